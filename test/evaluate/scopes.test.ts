import { test } from 'vitest';
import { expectCss, expectDeprecations, expectError } from '../support/compile';

test('a block shadows a global, and flow control at the top level assigns it', () => {
  expectCss('$a: 1; b { $a: 2; c: $a } d { e: $a }', 'b{c:2}d{e:1}');
  expectCss('$a: 1; @if true { @each $i in 1 { $a: 2 } } b { c: $a }', 'b{c:2}');
  expectCss('$a: 1; b { @if true { $a: 2 } c: $a }', 'b{c:1}');
  expectError('@if true { $a: 1 } b { c: $a }', 'Undefined variable.', { at: '$a' });
});

test('a nested block assigns the local around it', () => {
  expectCss('a { $b: 1; c { $b: 2 } d: $b }', 'a{d:2}');
  expectCss('@mixin m { @content } a { $b: 1; @include m { $b: 2 } c: $b }', 'a{c:2}');
});

test('a read before a local declaration sees the global', () => {
  expectCss('$a: 1; b { c: $a; $a: $a + 1; d: $a }', 'b{c:1;d:2}');
});

test('the iterations of a loop share a scope, and its inner scopes start afresh', () => {
  expectCss('$a: 0; b { @for $i from 1 through 2 { c: $a; $a: $i } }', 'b{c:0;c:1}');
  expectCss('a { @for $i from 1 through 2 { @if true { b: meta.variable-exists(c); $c: 1 } } }', 'a{b:false;b:false}');
  expectCss('$a: 0; b { @each $i in 1 2 { @each $j in 3 4 { c: $a; $a: $j } } }', 'b{c:0;c:3;c:0;c:3}');
});

test('a local callable sees what is declared after it', () => {
  expectCss('a { @function f() { @return $b + g() } $b: 1; @function g() { @return 2 } c: f() }', 'a{c:3}');
});

test('a default value sees earlier parameters only', () => {
  expectCss('$b: 9; @function f($a: $b, $b: $a + 1) { @return $a $b } x { y: f(); z: f($b: 0) }', 'x{y:9 10;z:9 0}');
});

test('!default fills in a missing or null variable', () => {
  expectCss('$a: null; $a: 1 !default; $a: 2 !default; b { $a: 3 !default; $c: 4 !default; d: $a $c }', 'b{d:1 4}');
});

test('!global reaches the top level', () => {
  expectCss('$a: 1; b { $a: 2; $a: 3 !global; c: $a } d { e: $a }', 'b{c:2}d{e:3}');
  expectDeprecations('a { $b: 1 !global; }', [['new-global', '$b: 1 !global']]);
});

test('a nested import declares into its block and sees its locals', () => {
  const files = { 'lib.scss': '$b: $a + 1; $a: 5; @mixin m { c: $b }' };
  expectCss('x { $a: 1; y { @import "lib"; @include m; } d: $a }', 'x y{c:2}x{d:5}', { files });
  expectError('x { $a: 1; @import "lib"; } y { @include m; }', 'Undefined mixin.', { files });
});

test('a call follows a later definition of its name', () => {
  expectCss('@mixin m { a { b: f() } } @include m; @function f() { @return 1 } @include m;', 'a{b:f()}a{b:1}');
  expectCss('@function min($a...) { @return x } a { b: min(1, 2) }', 'a{b:x}');
});

test('a nested import of a stylesheet with @use assigns to existing globals', () => {
  const files = { 'plain.scss': '$a: 2;', 'using.scss': '@use "sass:map"; $a: 3;' };
  expectCss('$a: 1; x { @import "plain"; } y { z: $a }', 'y{z:1}', { files });
  expectCss('$a: 1; x { @import "using"; } y { z: $a }', 'y{z:3}', { files });
});
