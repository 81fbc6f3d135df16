import { describe, expect, test } from 'vitest';
import { parseSignature } from '../../src/syntax/parse';
import { compile, expectCss, expectDeprecations, expectError } from '../support/compile';

describe('a declaration or a rule', () => {
  test.each([
    ['a { b:c; d:e }', 'a{b:c;d:e}'],
    ['a { b:hover { c: d } }', 'a b:hover{c:d}'],
    ['a { b:not([c="d"]) { e: f } }', 'a b:not([c=d]){e:f}'],
    ['$a: c; a { b:not(.#{$a}) + d { e: f } }', 'a b:not(.c)+d{e:f}'],
    ['a { b: c { d: e } }', 'a{b:c;b-d:e}'],
    ['a { b::c { d: e } }', 'a b::c{d:e}'],
    ['a { *b: c; d/**/: e }', 'a{*b:c;d/**/:e}'],
    ['a { \\62 c: d }', 'a{\\62 c:d}'],
    ['a { --b: {c;d} #{1 + 1} $e // f\n}', 'a{--b: {c;d} 2 $e // f }'],
    ['@function --a() { RESULT: $b + 1 }', '@function --a(){RESULT: $b + 1 }'],
  ])('%s', (source, css) => expectCss(source, css));

  test('a semicolon shows that a faulty value was no selector', () => expectError('a { b:c(; }', 'expected ")".'));
});

describe('at-rules', () => {
  test.each([
    ['@media not (a) , (1px<=b<1px + 1) { c { d: e } }', '@media not (a),(1px <= b < 2px){c{d:e}}'],
    ['@supports not ((a:1 + 1) or b(c;) or (d e)) { f { g: h } }', '@supports not ((a: 2) or b(c;) or (d e)){f{g:h}}'],
    ['@import "a" b supports(c: 1 + 1) (d: e), f', '@import"a"b supports(c: 2) (d: e), f'],
    ['@a b   /* c */ url( d ) // e\n;', '@a b /* c */ url(d)'],
    ['@a \\62 url(\\62);', '@a \\62 url(\\62)'],
    ['@a url(\\62);', '@a url(b)'],
    ['@keyframes a { FROM, +1.5E1% { b: c } }', '@keyframes a{from,+1.5e1%{b:c}}'],
    ['@media a { b { @at-root (without: MEDIA) { c: d } } }', 'b{c:d}'],
    ['@if false {} /* a */ @else if false {} @else { b { c: d } }', 'b{c:d}'],
    ["@-moz-document url-prefix('') { a { b: c } }", "@-moz-document url-prefix(''){a{b:c}}"],
    ['\ufeff@charset "a"; b { c: d }', 'b{c:d}'],
  ])('%s', (source, css) => expectCss(source, css));

  test.each([
    ['a { b: c', 'expected end of rule.', ''],
    ['a {} }', 'unmatched "}".', '}'],
    ['a { !b c; }', 'unrecognized syntax', '!b c'],
    ['@else {}', 'This at-rule is not allowed here.', '@else '],
    ['a {} @use "b";', '@use rules must be written before any other rules.', '@use "b"'],
    ['@use "a b:c";', 'Invalid URL: Illegal scheme character', '"a b:c"'],
    ['@use "a" with ($b: 1, $b: 2);', 'The same variable may only be configured once.', '$b: 2'],
    ['@mixin a { @import "b"; }', 'This at-rule is not allowed here.', '@import "b"'],
    ['@mixin a($b_c, $b-c) {}', 'Duplicate parameter.', '$b_c'],
    ['@mixin a($b, $b...) {}', 'Duplicate parameter.', '$b'],
    ['@if a { @function b() {} }', 'Functions may not be declared in control directives.', '@function b()'],
    ['@function a() { b: c; }', '@function rules may not contain declarations.', 'b: c'],
    ['@function -a-element() {}', 'Invalid function name.', '-a-element'],
    ['a { b: { --c: d } }', 'Declarations whose names begin with "--" may not be nested.', '--c'],
    ['$a: b !c;', 'Invalid flag name.', '!c'],
    ['a #{"b %"}{ c: d }', 'Expected identifier.', '"b %"'],
  ])('%s fails', (source, message, at) => expectError(source, message, { at }));
});

test('something missing is reported at the end of the line before', () =>
  expect(compile('a { b: c(\n\n  ; }').error.span.start).toBe('a { b: c('.length));

test('an error after an interpolation in a selector points into the source', () =>
  expect(compile('#{"a long name"} b $c { d: e }').error.span.start).toBe('#{"a long name"} b '.length));

describe('syntax that edition 2 removes', () => {
  test.each([
    ['$a: 1 !default !default;', 'duplicate-var-flags', '!default', 'Only one !default is allowed per declaration.'],
    ['@function URL() {}', 'function-name', 'URL', 'Invalid function name.'],
    ['a { b: c(d..., e) }', 'misplaced-rest', 'e', 'Positional arguments must come before rest arguments.'],
    ['a { b: -c-progid:d() }', 'function-name', '-c-progid:d()', 'expected ";".'],
  ])('%s', (source, id, at, message) => {
    expectDeprecations(source, [[id, at]]);
    expectError(source, message, { edition: 2 });
  });

  test('@elseif becomes an unknown rule', () => {
    const source = '@if false {} @elseif a { b { c: d } }';
    expectCss(source, 'b{c:d}');
    expectCss(source, '@elseif a{b{c:d}}', { edition: 2 });
  });
});

describe('plain CSS', () => {
  test.each([
    ['a { b: not null and true; c: d//e }', 'a{b:not null and true;c:d//e}'],
    ['a { & b { c: calc(1px + 2px) } }', 'a{& b{c:3px}}'],
    ['a{b:0 0,-6px 0,-.5em}', 'a{b:0 0,-6px 0,-0.5em}'],
    ["@import 'a';", '@import"a"'],
  ])('%s', (source, css) => expectCss(source, css, { syntax: 'css' }));

  test.each([
    ['$a: b;', "Sass variables aren't allowed in plain CSS.", '$a'],
    ['// a\nb {}', "Silent comments aren't allowed in plain CSS.", '// a\n'],
    ['a { b: #{c} }', "Interpolation isn't allowed in plain CSS.", '#{c}'],
    ['a { b: c == d }', "Operators aren't allowed in plain CSS.", '=='],
    ['a { b: { c: d } }', "Nested declarations aren't allowed in plain CSS.", ''],
    ['a { b: nth(c, 1) }', "This function isn't allowed in plain CSS.", 'nth(c, 1)'],
    ['@include a;', "This at-rule isn't allowed in plain CSS.", '@include a'],
  ])('%s fails', (source, message, at) => expectError(source, message, { syntax: 'css', at }));
});

test("a host's signature", () => {
  const { name, parameters } = parseSignature('a_b($c_d, $e: 1, $f...)');
  expect([name, ...parameters.parameters.map((each) => each.name), parameters.rest]).toEqual(['a_b', 'c-d', 'e', 'f']);
  expect(() => parseSignature('a($b) c')).toThrow('Invalid signature "a($b) c": expected no more input.');
});
