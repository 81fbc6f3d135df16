// The build puts these in place of the globals of the same names, which a test environment may hide or fake.
export { performance } from 'node:perf_hooks';
export { clearInterval, clearTimeout, setImmediate, setInterval, setTimeout } from 'node:timers';
export { TextDecoder } from 'node:util';
