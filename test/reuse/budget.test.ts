import { expect, test } from 'vitest';
import { Compiler } from '../../src/compiler/compiler';
import { BoundedWeakMap } from '../../src/source/bounded-weak-map';
import { session, slow } from './session';

const mebibyte = 2 ** 20;
const lines = (count, line) => Array.from({ length: count }, (_, n) => line(n)).join('\n');
const numbered = (count, text) => Object.fromEntries(Array.from({ length: count }, (_, n) => [`p${n}.scss`, text(n)]));

/** What a compiler with no limit to speak of keeps after one compilation. */
function keptBytes(source, files, options) {
  const compiler = new Compiler({ cacheBytes: 2 ** 40 });
  expect(session(files, compiler)(source, options).error).toBeUndefined();
  return compiler.cachedBytes;
}

test('the cache stays within its size, and drops the least recently used first', () => {
  const cacheBytes = 1_000_000;
  const compiler = new Compiler({ cacheBytes });
  const files = { 'hot.scss': slow };
  const build = session(files, compiler);
  build('@use "hot";');
  for (let n = 0; n < 60; n++) {
    files[`m${n}.scss`] = `${slow} $a: "${'x'.repeat(5000)}";`;
    build(`@use "m${n}";`);
    expect(build('@use "hot";').ran).toBe(false);
    expect(compiler.cachedBytes).toBeLessThanOrEqual(cacheBytes);
  }
  expect(build('@use "m0";').ran).toBe(true);
});

test('what is kept of many imports grows in step with their number', () => {
  const bytesFor = (count) =>
    keptBytes(
      lines(count, (n) => `/* ${n} */ @import "p${n}";`),
      numbered(count, (n) => `$v${n}: 1; $w${n}: 2;`),
    );
  expect(bytesFor(400)).toBeLessThan(4.5 * bytesFor(100));
});

test('a file that every partial imports is not kept for each', () => {
  const files = { 'vars.scss': lines(200, (n) => `$v${n}: 1 !default;`) };
  const bytesFor = (count) =>
    keptBytes(
      lines(count, () => '@import "vars";'),
      files,
    );
  expect(bytesFor(100)).toBeLessThan(1.5 * bytesFor(10));
});

test('not every version of a large value is kept', () => {
  const registry =
    '$text: "x"; @for $i from 1 through 19 { $text: $text + $text } @mixin add { $text: $text + "y" !global }';
  const files = { 'registry.scss': registry, ...numbered(200, () => '@use "registry"; @include registry.add;') };
  // Each of the 200 versions counts as one mebibyte.
  expect(
    keptBytes(
      lines(200, (n) => `@use "p${n}";`),
      files,
    ),
  ).toBeLessThan(50 * mebibyte);
});

test('kept output and the results of @extend are counted', () => {
  const rules = lines(40, (n) => `.a .b${n} { c: d }`);
  const bytesFor = (target) =>
    keptBytes('@use "lib";', { 'lib.scss': rules + lines(40, (n) => `.e${n} { @extend ${target} !optional }`) });
  // 1,600 selectors, each as a tree and as text.
  expect(bytesFor('.a') - bytesFor('.z')).toBeGreaterThan(1600 * 200);
});

test('a bounded weak map keeps what is in use, and no more than its limit', () => {
  const map = new BoundedWeakMap();
  map.limit(100);
  const [hot, ...others] = Array.from({ length: 30 }, () => ({}));
  map.set(hot, { bytes: 10 });
  for (const key of others) {
    map.set(key, { bytes: 10 });
    expect(map.get(hot)).toBeDefined();
    expect(map.bytes).toBeLessThanOrEqual(100);
  }
  expect(map.get(others[0])).toBeUndefined();
});
