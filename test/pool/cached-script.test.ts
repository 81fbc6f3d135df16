import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { folderWith } from '../conformance/support/fixtures';

/** Runs `file` in a new process, since V8 also remembers what this one has compiled. */
function load(file, folder, then = '') {
  const code = `const script = new (require('./dist/cached-script.js').CachedScript)(${JSON.stringify(file)});
    const { answer } = script.run(); console.log(JSON.stringify([script.isCached, answer?.()])); ${then}`;
  const env = { ...process.env, NODE_OPTIONS: '', XDG_CACHE_HOME: folder.path('cache') };
  return JSON.parse(execFileSync(process.execPath, ['-e', code], { encoding: 'utf8', env }));
}

test("the build's cache of the engine is accepted", () => {
  expect(load(`${process.cwd()}/dist/engine.js`, folderWith({}))[0]).toBe(true);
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
  const bytes = fs.readFileSync(folder.path(`cache/sassd/${name}`));
  fs.writeFileSync(folder.path(`cache/sassd/${name}`), bytes.fill(7, bytes.length - 40));
  expect(load(file, folder)).toEqual([false, 2]);
});

test('a cache folder that cannot be written does no harm', () => {
  const folder = folderWith({ 'a.js': 'exports.answer = () => 1;', cache: 'a file' });
  expect(load(folder.path('a.js'), folder, 'script.save()')).toEqual([false, 1]);
});
