import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compile, expectCss, expectError } from '../support/compile';
import { stylesheets } from './stylesheets';

describe('expanded and compressed', () => {
  test.each([
    ['a {b: c; d {e: f}} g {h: i}', 'a {\n  b: c;\n}\na d {\n  e: f;\n}\n\ng {\n  h: i;\n}', 'a{b:c}a d{e:f}g{h:i}'],
    ['a {} %b {c: d} @media e {f {}}', '', ''],
    ['@a {%b {c: d}} @e; @f g;', '@a {}\n@e;\n@f g;', '@a{}@e;@f g'],
    ['@media a {b,\nc {d: e}}', '@media a {\n  b,\n  c {\n    d: e;\n  }\n}', '@media a{b,c{d:e}}'],
    ['@media (a) and (b), c {@d}', '@media (a) and (b), c {\n  @d;\n}', '@media(a)and (b),c{@d}'],
    ['@media (not (a)) {@b}', '@media not (a) {\n  @b;\n}', '@media not (a){@b}'],
    ['@supports (a: b) {@c}', '@supports (a: b) {\n  @c;\n}', '@supports(a: b){@c}'],
    ['@keyframes a {from, 5% {b: c}}', '@keyframes a {\n  from, 5% {\n    b: c;\n  }\n}', '@keyframes a{from,5%{b:c}}'],
    ['@import url(a), "b.css" c;', '@import url(a);\n@import "b.css" c;', '@import"a";@import"b.css"c'],
    ['a {b: c; /* d */}', 'a {\n  b: c; /* d */\n}', 'a{b:c}'],
    ['a {/*! b */}', 'a { /*! b */ }', 'a{/*! b */}'],
    ['a {\n    /* b\n      c\n  \n     */}', 'a {\n  /* b\n    c\n\n   */\n}', ''],
    ['/*# sourceMappingURL=a */', '', ''],
    ['a {\n    --b: {\n      c\n    }\n}', 'a {\n  --b: {\n    c\n  } ;\n}', 'a{--b: { c } }'],
  ])('%j', (source, expanded, compressed) => {
    expectCss(source, expanded, { style: 'expanded' });
    expectCss(source, compressed);
  });
});

test('CSS that is not ASCII declares its encoding when asked to', () => {
  expectCss('a {b: é}', '@charset "UTF-8";\na {\n  b: é;\n}', { charset: true, style: 'expanded' });
  expectCss('a {b: é}', '\ufeffa{b:é}', { charset: true });
  expectCss('a {b: é}', 'a{b:é}');
  expectCss('a {b: c} /* é */', 'a{b:c}', { charset: true });
});

test('a value that CSS cannot hold fails at its expression', () => {
  expectError('$m: (c: d); a {b: $m}', "(c: d) isn't a valid CSS value.", { at: '$m' });
});

test('output stops at its limit', () => {
  const source = '$s: a; @for $i from 1 through 25 {$s: $s + $s} a {@for $i from 1 through 9 {c: $s}}';
  expect(compile(source).error.message).toBe('Output length exceeds the limit of 268435456.');
});

test.each(['expanded', 'compressed'])('compiling %s output again changes nothing', (style) => {
  const again = (source) => {
    const { css, error } = compile(source, { style, charset: true });
    expect(error?.message).toBeUndefined();
    return css;
  };
  // Blank lines follow the top-level statements of the source, so they may move.
  const withoutBlankLines = (css) => css.replace(/\n+/g, '\n');
  fc.assert(
    fc.property(stylesheets, (source) => {
      const css = again(source);
      expect(withoutBlankLines(again(css.replace(/^\ufeff/, '')))).toBe(withoutBlankLines(css));
    }),
    { seed: 1, numRuns: 200 },
  );
});
