// What `require` gets under the `browser` condition. Jest's jsdom environment asks for that too, but runs on Node,
// where there are files. Only there does a module have its own `require`, which bundlers must not see.
const requireOnNode = typeof process === 'object' && process.versions?.node && Reflect.get(module, 'require');
module.exports = requireOnNode ? requireOnNode.call(module, './index.js') : require('./browser.mjs');
