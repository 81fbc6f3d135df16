// chokidar is an ES module, which Node before 22.12 cannot `require`, and the bundles have no `import()` of their own.
module.exports = import('chokidar');
