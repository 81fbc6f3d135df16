import { describe, expect, test } from 'vitest';
import { compile, expectCss, expectError } from '../support/compile';

describe('arguments', () => {
  const f =
    '@function f($a, $b-c: 2, $rest...) { @return $a $b-c meta.inspect($rest) meta.inspect(meta.keywords($rest)) }';

  test('by position, by name and spread', () => {
    expectCss(`${f} x { y: f(1) }`, 'x{y:1 2 () ()}');
    expectCss(`${f} x { y: f($b_c: 3, $a: 1, $d: 4) }`, 'x{y:1 3 () (d: 4)}');
    expectCss(`${f} x { y: f((1 2 3 4)..., (e: 5)...) }`, 'x{y:1 2 3 4 (e: 5)}');
  });

  test.each([
    ['m()', 'Missing argument $a.'],
    ['m(1, 2)', 'Only 1 argument allowed, but 2 were passed.'],
    ['m(1, 2, $b: 3)', 'Only 1 positional argument allowed, but 2 were passed.'],
    ['m(1, $a: 2)', 'Argument $a was passed both by position and by name.'],
    ['m(1, $b: 2, $c: 3)', 'No parameters named $b or $c.'],
  ])('%s', (call, message) => expectError(`@mixin m($a) {} @include ${call};`, message, { at: `@include ${call}` }));

  test('keywords that nothing reads are an error', () => {
    expectError('@mixin m($a...) {} @include m($b: 1);', 'No parameter named $b.');
  });
});

test('content blocks take arguments and nest', () => {
  expectCss('@mixin m { @content(1); @content(2) } a { @include m using ($b) { c: $b } }', 'a{c:1;c:2}');
  expectCss(
    '@mixin inner { i { @content } } @mixin outer { @include inner { @content } } @include outer { a: b }',
    'i{a:b}',
  );
  expectError('@mixin m {} @include m { a: b }', "Mixin doesn't accept a content block.", { at: '@include m' });
});

test('a function must return', () => {
  expectError('@function f() {} a { b: f() }', 'Function finished without @return.', { at: '@function f() {}' });
});

test('an error carries the stack', () => {
  const { error } = compile('@function f() { @return $x } @mixin m { @content; } @include m { a { b: f() } }');
  expect(error.trace.map(({ span, member }) => [span.text, member])).toEqual([
    ['$x', 'f()'],
    ['f()', '@content'],
    ['@content', 'm()'],
    ['@include m', 'root stylesheet'],
  ]);
});

test('@error points at the call that it complains of', () => {
  expectError('@function f() { @error "x"; } a { b: f() }', '"x"', { at: 'f()' });
});

test('endless recursion is a Sass error, whatever the size of the stack', () => {
  expect(compile('@function f() { @return f() } a { b: f() }').error.message).toMatch(/exceeds the limit/);
});

describe('a remembered result is not used when', () => {
  test('a global that it read has changed', () => {
    expectCss(
      '$a: 1; @function g() { @return $a } @function f() { @return g() } x { y: f(); $a: 2 !global; z: f() }',
      'x{y:1;z:2}',
    );
  });

  test('a function that it called was defined again', () => {
    expectCss(
      '@function g() { @return 1 } @function f() { @return g() } a { b: f() } @function g() { @return 2 } a { b: f() }',
      'a{b:1}a{b:2}',
    );
  });

  test('a variable that it missed now exists', () => {
    expectCss(
      '@function f() { @return meta.global-variable-exists(v) } a { b: f() } $v: 1; a { b: f() }',
      'a{b:false}a{b:true}',
    );
    expectCss('@function f() { $v: 0 !default; @return $v } a { b: f() } $v: 1; a { b: f() }', 'a{b:0}a{b:1}');
  });

  test('the arguments are equal but can be told apart', () => {
    expectCss(
      '@function f($a) { @return meta.inspect($a) } x { y: f(a) f("a") f(1in) f(96px) f(red) f(#f00) }',
      'x{y:a "a" 1in 96px red #f00}',
    );
  });

  test('the call had an effect', () => {
    expectCss('$n: 0; @function f() { $n: $n + 1 !global; @return $n } a { b: f() f() }', 'a{b:1 2}');
    expect(compile('@function f() { @warn "w"; @return 1 } a { b: f() f() }').logs).toHaveLength(2);
    expectCss('@function f() { @return string.unique-id() } a { b: f() == f() }', 'a{b:false}');
  });

  test('it depends on the place of the call', () => {
    expectCss('@function f() { @return & } a { b: f() } c { d: f() }', 'a{b:a}c{d:c}');
  });
});
