import fs from 'node:fs';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { sandbox } from '../api/support';
import { exercise, exercised, node, projectWith } from './support';

const printExercise = `(${exercise})(sass).then((css) => process.stdout.write(css));`;

test.each([
  ['cjs', 'server.cjs'],
  ['esm', 'server.mjs'],
])('bundled into a server as %s, it needs no other file', (format, name) => {
  const source = projectWith({ 'main.js': `import * as sass from 'sass'; ${printExercise}` });
  // A file of the server's own that has the name of one of ours.
  const server = sandbox({ ...exercised.files, 'worker.js': 'throw 1' });
  const { warnings } = buildSync({
    entryPoints: [source('main.js')],
    outfile: server(name),
    bundle: true,
    platform: 'node',
    format,
  });
  expect(warnings).toEqual([]);
  expect(node(server(), name)).toBe(exercised.css);
});

test('it works where Node is not allowed to start threads', () => {
  const at = projectWith({ ...exercised.files, 'main.js': `const sass = require('sass'); ${printExercise}` });
  const flag = process.allowedNodeEnvironmentFlags.has('--permission') ? '--permission' : '--experimental-permission';
  expect(node(at(), flag, '--allow-fs-read=*', 'main.js')).toBe(exercised.css);
});

test('under the browser condition and the globals of jsdom, as in Jest, it still has files', () => {
  const main = `
    const vm = require('vm'), { createRequire } = require('module');
    const realm = vm.createContext({ process, Buffer, URL, setTimeout: () => 1, setInterval: () => 1 });
    function load(file) {
      const resolve = createRequire(file).resolve;
      const module = { exports: {}, require: (name) => load(resolve(name)) };
      const names = ['module', 'exports', 'require', '__filename', '__dirname'];
      const code = vm.compileFunction(require('fs').readFileSync(file, 'utf8'), names, { parsingContext: realm });
      code(module, module.exports, (name) => (name.startsWith('node:') ? require(name) : module.require(name)), file, require('path').dirname(file));
      return module.exports;
    }
    const sass = load(require.resolve('./node_modules/sass/' + require('sass/package.json').exports['.'].browser.require));
    (${exercise})(sass).then((css) => process.stdout.write(css));`;
  expect(node(projectWith({ ...exercised.files, 'main.js': main })(), 'main.js')).toBe(exercised.css);
});

test.each([
  ['sass', 'node_modules/sass', 'dart-sass'],
  ['sass', 'store/sassd', 'dart-sass'],
  ['sass-embedded', 'store/sassd', 'sass-embedded'],
])('installed as %s in %s, info says %s', (name, folder, implementation) => {
  const at = projectWith({}, folder);
  if (folder.startsWith('store')) {
    fs.mkdirSync(at('node_modules'));
    fs.symlinkSync(at(folder), at(`node_modules/${name}`), 'junction');
  }
  const [first, version] = node(at(), '-p', `require('${name}').info`).split('\t');
  expect(first).toBe(implementation);
  expect(version).toMatch(name === 'sass' ? /^1\.\d+\.\d+$/ : /^1\.\d+\.\d+\nsassd$/);
});
