import fs from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { Compiler } from '../../src/compiler/compiler';
import { Loader } from '../../src/load/loader';
import { nodePlatform } from '../../src/node/platform';
import { folderWith } from '../conformance/support/fixtures';

const library = {
  'lib/_index.scss': '@forward "a"; @forward "b";',
  'lib/_a.scss': '@use "sass:math"; @use "base"; base.$count: base.$count + 1; $size: 1px !default; a { b: $size }',
  'lib/_b.scss': '@use "base"; @use "deep"; @function count() { @return base.$count } b { c: deep.$z }',
  'lib/_base.scss': '$count: 0; $tone: red !default; base { d: $tone }',
  'lib/deep/_index.scss': '$z: 1;',
};

afterEach(() => vi.restoreAllMocks());

/** A compiler that has compiled `opening` often enough to have its digest. Each build is compared with a fresh one. */
function primed(opening, files = library) {
  const folder = folderWith(files);
  const cached = new Compiler({}, nodePlatform);
  const load = vi.spyOn(Loader.prototype, 'load');
  const observe = (compiler, source, options) => {
    const logs = [];
    const importers = [{ kind: 'path', path: folder.path('.') }];
    const { css, error, loadedUrls } = compiler.compile(
      { input: { source }, importers, style: 'compressed', ...options },
      { log: ({ message }) => logs.push(message) },
    );
    return { css: css ?? error.message, loadedUrls, logs };
  };
  const build = (source, options) => {
    const expected = observe(new Compiler({ cacheBytes: 0 }, nodePlatform), source, options);
    load.mockClear();
    expect(observe(cached, source, options)).toEqual(expected);
    return { ...expected, loads: load.mock.calls.length };
  };
  build(opening);
  build(opening);
  return { build, folder };
}

test('a library takes one load, and its modules have what they assigned to each other', () => {
  const { build } = primed('@use "lib";');
  const css = 'base{d:red}a{b:1px}b{c:1}x{y:1}';
  expect(build('@use "lib"; x { y: lib.count() }')).toMatchObject({ css, loads: 1 });
});

test('a configured library takes one load, and cannot be configured again', () => {
  const { build } = primed('@use "lib" with ($size: 2px);');
  expect(build('@use "lib" with ($size: 2px);')).toMatchObject({ css: 'base{d:red}a{b:2px}b{c:1}', loads: 1 });
  expect(build('@use "lib" with ($size: 2px); @use "lib/a" with ($size: 2px);').css).toMatch('already loaded');
});

test('a module that the entry file has loaded and changed is taken as it is', () => {
  const { build, folder } = primed('@use "lib";');
  fs.writeFileSync(folder.path('_early.scss'), '@use "lib/base"; base.$count: 5;');
  expect(build('@use "early"; @use "lib"; x { y: lib.count() }').css).toMatch('x{y:6}');
});

test('a module that has since run with other values runs again', () => {
  const { build } = primed('@use "lib";');
  build('@use "lib/base" with ($tone: blue);');
  expect(build('@use "lib";').css).toMatch('base{d:red}');
});

test.each([
  ['an edited file', 'lib/deep/_index.scss'],
  ['a new file that shadows a loaded one', 'lib/_deep.scss'],
])('%s is noticed', (_, name) => {
  const { build, folder } = primed('@use "lib";');
  fs.writeFileSync(folder.path(name), '$z: 2;');
  expect(build('@use "lib";').css).toMatch('b{c:2}');
});

test('an unsaved buffer is noticed', () => {
  const { build } = primed('@use "lib";');
  const url = build('@use "lib";').loadedUrls.find((each) => each.includes('deep'));
  expect(build('@use "lib";', { overlays: new Map([[url, '$z: 3;']]) }).css).toMatch('b{c:3}');
});

test('a warning is said each time', () => {
  const { build } = primed('@use "lib";', { ...library, 'lib/deep/_index.scss': '$z: 1; @warn "deep";' });
  expect(build('@use "lib";').logs).toEqual(['deep']);
});
