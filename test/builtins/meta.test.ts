import { test } from 'vitest';
import { expectCss, expectDeprecations, expectError, expectValue } from '../support/compile';

const files = { 'lib.scss': '$a: 1 !default; $-b: 2; @function f() { @return $a } @mixin m { @content } l { a: $a }' };

test('values describe themselves', () => {
  expectValue('meta.type-of(1) meta.type-of(()) meta.type-of(meta.get-module(meta))', 'number list module');
  expectValue('meta.inspect((a: null, b: ()))', '(a: null, b: ())');
  expectValue('meta.calc-name(min(1%, 2px)) meta.inspect(meta.calc-args(calc(1% + 2px)))', '"min" (1% + 2px,)');
});

test('names can be looked for', () => {
  expectCss(
    '$g: 1; a { $l: 2; b: meta.variable-exists(l) meta.global-variable-exists(l) meta.global-variable-exists(g) }',
    'a{b:true false true}',
  );
  expectValue('meta.function-exists(rgb) meta.function-exists(nope) meta.mixin-exists(apply, meta)', 'true false true');
  expectError('a { b: meta.function-exists(a, nope) }', 'There is no module with namespace "nope".');
  expectDeprecations('$a: meta.variable-exists("a b"); $b: meta.variable-exists(a\\ b);', [
    ['meta-escape', 'meta.variable-exists("a b")'],
  ]);
});

test('functions and mixins are values', () => {
  expectValue('meta.call(meta.get-function(max, $module: math), 1, 2) /* math. */', '2');
  expectValue('meta.call(meta.get-function(a, $css: true), 1, 2)', 'a(1, 2)');
  expectValue('meta.get-function(a, $css: true) == meta.get-function(a, $css: true)', 'true');
  expectCss(
    '@use "lib"; $m: meta.get-mixin(m, lib); a { b: meta.accepts-content($m); @include meta.apply($m) { c: d } }',
    'l{a:1}a{b:true;c:d}',
    { files },
  );
  expectCss('@mixin m { a { b: meta.content-exists() } @content } @include m; @include m {}', 'a{b:false}a{b:true}');
  expectError('a { b: meta.get-function(nope) }', 'Function not found: nope');
});

test('modules are values, and loading one writes no CSS', () => {
  expectCss(
    '$m: meta.load("lib", (a: 5)); x { y: meta.inspect($m) meta.inspect(meta.module-variables($m)) }',
    'x{y:get-module("lib") ("a": 5)}',
    { files },
  );
  expectCss('x { @include meta.css(meta.load("lib")) } y { @include meta.load-css("lib") }', 'x l{a:1}y l{a:1}', {
    files,
  });
  expectError('@include meta.load-css("lib", (c: 1));', '$c was not declared with !default in the @used module.', {
    files,
  });
});

test('get-function() checks $module before its conflict with $css', () => {
  expectError('a { b: meta.get-function(b, true, 0) }', '$module: 0 is neither a string nor a module reference.');
  expectError('a { b: meta.get-function(b, true, c) }', 'There is no module with namespace "c".');
  expectError('a { b: meta.get-function(b, true, meta) }', '$css and $module may not both be passed at once.');
});

test('a variable that is configured twice is spelled as it was written', () => {
  const files = { 'm.scss': '$a-b: 0 !default;' };
  expectError('@include meta.load-css("m", (a-b: 1, a_b: 2));', 'The variable $a_b was configured twice.', { files });
});
