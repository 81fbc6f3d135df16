import fs from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';
import { distFile } from './dist-file';
import type * as engine from './engine';

/** Loads the bundle that holds the compiler. Each call makes a new copy of it. */
export function loadEngine(): typeof engine {
  const filename = distFile('engine.js');
  const source = `(function (module, exports, require, __filename, __dirname) {${fs.readFileSync(filename, 'utf8')}\n})`;
  const module = { exports: {} };
  const load = process.getBuiltinModule('node:module').createRequire(filename);
  new vm.Script(source, { filename }).runInThisContext()(module, module.exports, load, filename, path.dirname(filename));
  return module.exports as typeof engine;
}
