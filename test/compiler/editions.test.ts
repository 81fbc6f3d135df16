import { describe, expect, test } from 'vitest';
import { Compiler } from '../../src/compiler/compiler';
import { compile, expectCss, expectDeprecations } from '../support/compile';

const files = {
  'old.scss': `
    $size: 8 !default;
    $ratio: null !default;
    @function half($n) { @return $n / 2 }
    @mixin box($n) { half: $n / 2; @content($n) }
    .old { size: $size / 2; ratio: $ratio; color: lighten(#000, 20%) }`,
};
const mixed = { files, edition: 2, dependencyEdition: 1 };
const oldCss = '.old{size:4;color:#333}';

describe.each(['@use "old" as *;', '@import "old";'])('an edition 2 file with %s of edition 1', (load) => {
  test('keeps its own operators and functions, and so does the library', () => {
    const source = `${load} a { b: $size / 2; c: half(6); d: lighten(#000, 20%) }`;
    expectCss(source, `${oldCss}a{b:8/2;c:3;d:lighten(#000, 20%)}`, mixed);
  });

  test('passes content blocks that are edition 2 code', () => {
    expectCss(`${load} a { @include box(6) using ($n) { b: $n / 2 } }`, `${oldCss}a{half:3;b:6/2}`, mixed);
  });

  test('extends the rules of the library', () => {
    expectCss(`${load} a { @extend .old }`, '.old,a{size:4;color:#333}', mixed);
  });
});

test('configuration is evaluated in the edition of the file that gives it', () => {
  const css = '.old{size:10;ratio:16/9;color:#333}';
  expectCss('$w: 16; @use "old" with ($size: 20, $ratio: $w / 9);', css, mixed);
  expectCss('$w: 16; $size: 20; $ratio: $w / 9; @import "old";', css, mixed);
});

test('an edition 1 file can use an edition 2 dependency', () => {
  const options = { files, edition: 1, dependencyEdition: 2 };
  expectCss('@use "old"; a { b: old.$size / 2 }', '.old{size:8/2;color:lighten(#000, 20%)}a{b:4}', options);
});

test('deprecations follow the edition of their file', () => {
  const options = { ...mixed, files: { 'old.scss': '$a: 4; $b: $a / 2;' } };
  expectDeprecations('@use "old"; $c: old.$a / 3;', [['slash-div', '$a / 2']], options);
});

describe('the hint at --dependency-edition', () => {
  const library = { 'old.scss': '@function area($n) { @return ($n / 2) * $n }' };
  const call = '@use "old"; a { b: old.area(4) }';
  const errorOf = (source, options) => compile(source, { files: library, ...options }).error;

  test('comes with an error in an edition 2 dependency, and following it helps', () => {
    expect(errorOf(call, { edition: 2 }).details.hint).toContain('--dependency-edition 1');
    expectCss(call, 'a{b:8}', { ...mixed, files: library });
  });

  test('does not come with an error in the entry file', () => {
    expect(errorOf('@use "old"; a { b: $missing }', { edition: 2 }).details.hint).toBeUndefined();
  });

  test('does not come when dependencies are in edition 1', () => {
    const failing = '@use "old"; a { b: old.area(c) }';
    expect(errorOf(failing, { edition: 2, dependencyEdition: 1 }).details.hint).toBeUndefined();
    expect(errorOf(failing, { edition: 1 }).details.hint).toBeUndefined();
  });
});

test.each(['@use "old" as *;', '@import "old";'])('a compiler that caches %s keeps editions apart', (load) => {
  const compiler = new Compiler({ cacheBytes: 64 * 1024 * 1024 });
  const source = `${load} a { b: $size / 2; c: half(6) }`;
  const newCss = '.old{size:8/2;color:lighten(#000, 20%)}';
  const cases = [
    [1, 1, `${oldCss}a{b:4;c:3}`],
    [2, 1, `${oldCss}a{b:8/2;c:3}`],
    [2, 2, `${newCss}a{b:8/2;c:6/2}`],
    [1, 2, `${newCss}a{b:4;c:6/2}`],
  ];
  // Every pair of settings, so that each follows each other and itself.
  for (const [edition, dependencyEdition, css] of cases.flatMap((first) => cases.flatMap((next) => [first, next]))) {
    expectCss(source, css, { files, compiler, edition, dependencyEdition });
  }
  expect(compiler.cachedBytes).toBeGreaterThan(0);
});
