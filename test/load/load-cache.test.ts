import { statSync, utimesSync } from 'node:fs';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { LoadCache } from '../../src/load/load-cache';
import { nodeFileSystem } from '../../src/node/file-system';
import { project } from './project';

afterEach(() => vi.restoreAllMocks());

/** Makes every timestamp on disk look a minute old. */
const ageFiles = () => vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 60_000);

function cached(files, fileSystem) {
  const folder = project(files);
  const cache = new LoadCache();
  const importers = ['high', 'low'].map((name) => ({ kind: 'path', path: folder.path(name) }));
  return { ...folder, cache, next: (options) => folder.start({ cache, importers, fileSystem, ...options }) };
}

function countingFileSystem() {
  const calls = [];
  const counted = Object.entries(nodeFileSystem).map(([name, method]) => [
    name,
    (path) => {
      calls.push(name);
      return method(path);
    },
  ]);
  return { calls, fileSystem: Object.fromEntries(counted) };
}

test('the same stylesheet comes back until its contents or edition change', () => {
  const { next, write } = cached({ 'low/a.scss': '// 1' });
  const first = next().load('a');
  write({ 'low/a.scss': '// 1', 'low/other.scss': '' });
  expect(next({ entry: 'elsewhere/main.scss' }).load('a')).toBe(first);
  expect(next({ edition: 2 }).load('a').stylesheet.edition).toBe(2);
  expect(next().load('a')).toBe(first);
  write({ 'low/a.scss': '// 2' });
  expect(next().read('a')).toBe('// 2');
});

describe('nothing is stale after', () => {
  test.each([
    ['a file in an earlier load path', { 'high/_a.scss': '// new' }, '// new'],
    ['a file beside the entry', { 'a/index.scss': '// new' }, '// new'],
    ['a deletion', { 'low/a.scss': null }, undefined],
    ['a link that leads elsewhere', { 'low/a.scss': { link: '../two.txt' } }, '// 2'],
    ['a change behind a link', { 'one.txt': '// 3' }, '// 3'],
    ['a broken link that is mended', { 'three.txt': '// 3' }, '// 3'],
  ])('%s', (_name, changes, expected) => {
    const links = { 'low/a.scss': { link: '../one.txt' }, 'a.scss': { link: 'three.txt' } };
    const { next, write } = cached({ 'one.txt': '// 1', 'two.txt': '// 2', ...links });
    expect([next().read('a'), next().read('a')]).toEqual(['// 1', '// 1']);
    write(changes);
    expect(next().read('a')).toBe(expected);
  });

  test('a file that makes the load ambiguous', () => {
    const { next, write } = cached({ 'low/a.scss': '' });
    next().load('a');
    write({ 'low/_a.scss': '' });
    expect(() => next().load('a')).toThrow("It's not clear which file to import.");
  });

  test('a write that keeps the size and the modification time', () => {
    const status = (path) => Object.assign(statSync(path), { ctimeMs: statSync(path).ctimeMs + writes });
    let writes = 0;
    const { next, write, path } = cached(
      { 'a.scss': '// 1' },
      { ...nodeFileSystem, status: (at) => nodeFileSystem.status(at) && status(at) },
    );
    ageFiles();
    utimesSync(path('a.scss'), 1, 1);
    next().load('a');
    write({ 'a.scss': '// 2' });
    utimesSync(path('a.scss'), 1, 1);
    writes++;
    expect(next().read('a')).toBe('// 2');
  });

  test('a write within the tick of the timestamps', () => {
    const now = Date.now();
    vi.spyOn(Date, 'now').mockReturnValue(now);
    const status = (path) => Object.assign(nodeFileSystem.status(path), { mtimeMs: now, ctimeMs: now });
    const { next, write } = cached({ 'a.scss': '// 1' }, { ...nodeFileSystem, status });
    next().load('a');
    write({ 'a.scss': '// 2' });
    expect(next().read('a')).toBe('// 2');
  });

  test('an overlay, or its end', () => {
    const { next, url } = cached({ 'a.scss': '// disk' });
    const overlays = new Map([[url('a.scss'), '// buffer']]);
    expect([{}, { overlays }, {}].map((options) => next(options).read('a'))).toEqual([
      '// disk',
      '// buffer',
      '// disk',
    ]);
  });

  test('an overlay that changes, or that stands for a new file', () => {
    const { next, url } = cached({ 'low/a.scss': '// disk' });
    const given = [
      ['low/a.scss', '// disk'],
      ['low/a.scss', '// 1'],
      ['low/a.scss', '// 2'],
      ['high/a.scss', '// new'],
    ];
    expect(next().read('a')).toBe('// disk');
    for (const [name, text] of given) expect(next({ overlays: new Map([[url(name), text]]) }).read('a')).toBe(text);
    expect(next().read('a')).toBe('// disk');
  });

  test('a restriction on reading', () => {
    const { next, path } = cached({ 'low/a.scss': '' });
    expect([next().find('a'), next({ allowRead: [path('high')] }).find('a')]).toEqual(['low/a.scss', undefined]);
  });
});

test('an unchanged load costs one status check for each file and folder, and none for a queued request', () => {
  const { calls, fileSystem } = countingFileSystem();
  const { next } = cached({ 'a.scss': '', 'b.scss': '' }, fileSystem);
  const loadAll = ({ load }) => {
    for (const url of ['a', 'b', 'a']) load(url);
    return calls.splice(0);
  };
  ageFiles();
  loadAll(next());
  const receivedAt = process.hrtime.bigint();
  expect(loadAll(next())).toEqual(['status', 'status', 'status']);
  expect(loadAll(next({ receivedAt }))).toEqual([]);
  const afterCallback = next({ receivedAt });
  afterCallback.loader.noteHostCallback();
  expect(loadAll(afterCallback)).toHaveLength(3);
});

test('without a cache, a folder is listed once and its files are only read', () => {
  const { calls, fileSystem } = countingFileSystem();
  const { load } = project({ 'a.scss': '', '_b.scss': '' }).start({ fileSystem });
  for (const url of ['a', 'b', 'a']) load(url, true);
  expect(calls).toEqual(['status', 'list', 'readUtf8', 'readUtf8']);
});

test('trimming drops what was used longest ago', () => {
  const text = `// ${'x'.repeat(10_000)}`;
  const { next, cache } = cached({ 'a.scss': text, 'b.scss': text, 'c.scss': text });
  const [a, b] = ['a', 'b', 'c', 'a'].map((url) => next().load(url));
  const limit = cache.bytes * 0.8;
  cache.trim(limit);
  expect(cache.bytes).toBeLessThanOrEqual(limit);
  expect(next().load('a')).toBe(a);
  expect(next().load('b')).not.toBe(b);
  cache.trim(0);
  expect(cache.bytes).toBe(0);
});
