import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { sassdCommand } from '../conformance/support/compiler-process';
import { folderWith, source, startCompiler } from '../conformance/support/fixtures';

const environmentIn = (folder, more) => ({
  ...process.env,
  NODE_OPTIONS: '',
  XDG_CACHE_HOME: folder.path('cache'),
  TMPDIR: folder.path('tmp'),
  ...more,
});

/** Runs `file` in a new process, since V8 also remembers what this one has compiled. */
function load(file, folder, then = '') {
  const code = `const script = new (require('./dist/cached-script.js').CachedScript)(${JSON.stringify(file)});
    const { answer } = script.run(); console.log(JSON.stringify([!script.lacksCache, answer?.()])); ${then}`;
  return JSON.parse(
    execFileSync(process.execPath, ['-'], { input: code, encoding: 'utf8', env: environmentIn(folder) }),
  );
}

test.each(['engine', 'cli', 'daemon'])("the build's cache of %s.js is accepted", (name) => {
  expect(load(`${process.cwd()}/dist/${name}.js`, folderWith({}))[0]).toBe(true);
});

test('a cache is used until its source changes or it is damaged', () => {
  const folder = folderWith({ 'a.js': 'exports.answer = () => 1;' });
  const file = folder.path('a.js');
  expect(load(file, folder, 'script.save()')).toEqual([false, 1]);
  expect(load(file, folder)).toEqual([true, 1]);

  fs.writeFileSync(file, 'exports.answer = () => 2;');
  expect(load(file, folder, 'script.save()')).toEqual([false, 2]);

  const [name, ...others] = fs.readdirSync(folder.path('cache/sassd'));
  expect(others).toEqual([]);
  const cache = folder.path(`cache/sassd/${name}`);
  const whole = fs.readFileSync(cache);
  const withBitFlipped = (at) => whole.map((byte, index) => (index === at ? byte ^ 1 : byte));
  for (const damaged of [withBitFlipped(100), withBitFlipped(whole.length - 1), whole.subarray(0, -2), '']) {
    fs.writeFileSync(cache, damaged);
    expect(load(file, folder)).toEqual([false, 2]);
  }
});

test('without a home to write to, the cache goes to a private temporary folder', () => {
  const folder = folderWith({ 'a.js': 'exports.answer = () => 1;', cache: 'a file' });
  expect(load(folder.path('a.js'), folder, 'script.save()')).toEqual([false, 1]);
  expect(load(folder.path('a.js'), folder)).toEqual([true, 1]);

  fs.chmodSync(folder.path(`tmp/sassd-code-${process.getuid()}`), 0o777);
  expect(load(folder.path('a.js'), folder)).toEqual([false, 1]);
});

test('nowhere to write does no harm', () => {
  const folder = folderWith({ 'a.js': 'exports.answer = () => 1;', cache: 'a file', tmp: 'a file' });
  expect(load(folder.path('a.js'), folder, 'script.save()')).toEqual([false, 1]);
});

test("a Node that the build's cache does not suit has its own after one command, however small", () => {
  const folder = folderWith({ 'a.scss': 'a { b: c; }' });
  const env = environmentIn(folder, { NODE_OPTIONS: '--max-old-space-size=3000' });
  const command = () =>
    execFileSync(process.execPath, ['dist/sassd.js', folder.path('a.scss')], { encoding: 'utf8', env });
  const saved = () =>
    fs
      .readdirSync(folder.path('cache/sassd'))
      .map((name) => [name.split('.')[0], fs.statSync(folder.path(`cache/sassd/${name}`)).ino]);
  expect(command()).toBe('a {\n  b: c;\n}\n');
  const first = saved();
  expect(first.map(([bundle]) => bundle)).toEqual(['cli', 'engine']);
  expect(command()).toBe('a {\n  b: c;\n}\n');
  expect(saved()).toEqual(first);
});

test("a daemon's first worker takes the cache that was read for it, and replaces a damaged one", async () => {
  const folder = folderWith({});
  const env = environmentIn(folder, { NODE_OPTIONS: '--max-old-space-size=3000' });
  const cacheAfterCompiling = async () => {
    expect((await startCompiler({ env }, sassdCommand).compile(source('a {b: c}'))).css).toBe('a{b:c}');
    const name = fs.readdirSync(folder.path('cache/sassd')).find((each) => each.startsWith('engine.'));
    const file = folder.path(`cache/sassd/${name}`);
    const { ino, size } = fs.statSync(file);
    return { file, ino, size };
  };
  const first = await cacheAfterCompiling();
  expect(await cacheAfterCompiling()).toEqual(first);
  fs.truncateSync(first.file, 100);
  expect((await cacheAfterCompiling()).size).toBeGreaterThan(100);
});

test("the user's cache is used where the build's is for the same V8 under other flags", () => {
  const folder = folderWith({ 'a.js': 'exports.answer = () => 1;' });
  const file = folder.path('a.js');
  load(file, folder, 'script.save()');
  const [saved] = fs.readdirSync(folder.path('cache/sassd'));
  fs.copyFileSync(folder.path(`cache/sassd/${saved}`), `${file}.${process.versions.v8}.cache`);
  const code = `const vm = require('node:vm'), rejected = [];
    vm.Script = class extends vm.Script { constructor(...args) { super(...args); rejected.push(this.cachedDataRejected); } };
    const script = new (require('./dist/cached-script.js').CachedScript)(${JSON.stringify(file)});
    if (script.lacksCache) script.save();
    console.log(JSON.stringify(rejected));`;
  const env = environmentIn(folder, { NODE_OPTIONS: '--max-old-space-size=3000' });
  const rejections = () => JSON.parse(execFileSync(process.execPath, ['-'], { input: code, encoding: 'utf8', env }));
  expect(rejections()[0]).toBe(true);
  expect(rejections()).toEqual([false]);
});
