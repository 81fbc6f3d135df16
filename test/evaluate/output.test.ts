import { describe, test } from 'vitest';
import { expectCss, expectDeprecations, expectError, expectValue } from '../support/compile';

test('declarations keep their order around nested rules', () => {
  expectCss('a { b: 1; c { d: 2 } e: { f: 3 } }', 'a{b:1}a c{d:2}a{e-f:3}');
  expectError('@mixin m { a: b } @include m;', 'Declarations may only be used within style rules.');
});

test('at-rules bubble, and media queries merge', () => {
  expectCss('a { @media screen { @media (color) { b: c } } }', '@media screen and (color){a{b:c}}');
  expectCss('@media screen { @media print { a { b: c } } }', '');
  expectCss('a { @supports (b: calc(1 + 1)) { c: d } }', '@supports(b: calc(1 + 1)){a{c:d}}');
  expectCss('a { @keyframes k { from { b: c } } }', '@keyframes k{from{b:c}}');
});

test('@at-root leaves what its query names', () => {
  expectCss('a { @at-root b & { c: d } }', 'b a{c:d}');
  expectCss('@media print { a { @at-root (without: media) { b: c } } }', 'a{b:c}');
});

test('a slash divides only once it is stored or computed with', () => {
  expectValue('1/2', '1/2');
  expectDeprecations('$a: 1/2; b { c: $a/2; d: 1/2 }', [
    ['slash-div', '1/2'],
    ['slash-div', '$a/2'],
  ]);
});

test('if() is decided as far as Sass can', () => {
  expectValue('if(sass(false): a; else: b)', 'b');
  expectValue('if(sass(true) and media(print): a; sass(false): b; else: c)', 'if(media(print): a; else: c)');
  expectValue('if(true, a, $undefined)', 'a');
});

test('calculations simplify, and say what cannot be in one', () => {
  expectValue('calc(1px + 2px * 3) calc((1% + 2px) * 2)', '7px calc((1% + 2px) * 2)');
  expectError('a { b: calc(1 % 2) }', "This operation can't be used in a calculation.", { at: '%' });
  expectError('a { b: calc(1px 2px) }', 'Missing math operator.');
});

describe('plain imports move to the top', () => {
  test('after leading comments', () => {
    expectCss('/*! a */ b { c: d } @import "e.css";', '/*! a */@import"e.css";b{c:d}');
  });

  test('but stay behind a @layer statement, also one of another module', () => {
    expectCss('@layer a, b; c { d: e } @import "f.css";', '@layer a, b;@import"f.css";c{d:e}');
    expectCss('@use "layers"; @import "f.css";', '@layer a, b;@import"f.css"', {
      files: { 'layers.scss': '@layer a, b;' },
    });
  });

  test('which never ends up between two of them', () => {
    expectCss(
      '@import "a.css"; @layer b; @import "c.css"; @layer d;',
      '@layer b;@import"a.css";@import"c.css";@layer d',
    );
  });
});
