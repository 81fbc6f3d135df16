import { expect, it } from 'vitest';
import { compile, expectCss, expectError } from '../../support/compile';
import { useSmallBudget } from '../small-budget';

it('orders extenders by when they came', () => {
  expectCss('%p {x:y} .a {@extend %p} .b {@extend %p}', '.b,.a{x:y}');
  expectCss('.a {@extend %p} .b {@extend %p} %p {x:y}', '.a,.b{x:y}');
});

it('follows chains and loops', () => {
  expectCss('.a {x:y} .b {@extend .a} .c {@extend .b}', '.a,.b,.c{x:y}');
  expectCss('.c {@extend .b} .b {@extend .a} .a {x:y}', '.a,.b,.c{x:y}');
  expectCss('.a {x:y; @extend .b} .b {z:w; @extend .a}', '.a,.b{x:y}.b,.a{z:w}');
});

it('unifies and weaves', () => {
  expectCss('a.b .c {x:y} .d .e {@extend .c} f {@extend .b}', 'a.b .c,a.b .d .e,.d a.b .e{x:y}');
  expectCss('.a.b {x:y} .c {@extend .a} .d {@extend .b}', '.a.b,.a.d,.b.c,.c.d{x:y}');
});

it('trims only what keeps its specificity', () => {
  expectCss('.a.b, .c {x:y} .c {@extend .a}', '.a.b,.c{x:y}');
  expectCss('.a {x:y} .a.b {@extend .a}', '.a,.a.b{x:y}');
});

it('tells apart two runs of one rule', () => {
  expectCss('@mixin m { * { .c {x:y; @extend .c} } } .a { @include m } @include m;', '.a * .c{x:y}* .c,.a * .c{x:y}');
});

it('extends inside pseudo selectors', () => {
  expectCss(':not(.a) {x:y} .b, .c .d {@extend .a}', ':not(.a):not(.b){x:y}');
  expectCss(':is(.a.b) {x:y} .c {@extend .a}', ':is(.a.b,.b.c){x:y}');
  expectCss(':not(.a) {x:y} :is(.b, .c) {@extend .a}', ':not(.a):not(.b):not(.c){x:y}');
});

it('stays within media queries', () => {
  expectCss('@media x { .a {x:y} .b {@extend .a} }', '@media x{.a,.b{x:y}}');
  expectError('.a {x:y} @media x { .b {@extend .a} }', 'You may not @extend selectors across media queries.', {
    at: '@extend .a',
  });
  expectError(
    '@media x { .b {@extend .a} } @media y { .b {@extend .a} }',
    'You may not @extend the same selector from within different media queries.',
    { at: '@extend .a' },
  );
});

it('needs a simple target that exists', () => {
  expectError('a {@extend .b}', 'The target selector was not found.\nUse "@extend .b !optional" to avoid this error.', {
    at: '@extend .b',
  });
  expectCss('a {x:y; @extend .b !optional}', 'a{x:y}');
  expectError('a {@extend b c}', 'complex selectors may not be extended.', { at: 'b c' });
  expectError(
    'a {@extend b.c}',
    'compound selectors may no longer be extended.\nConsider `@extend b, .c` instead.\nSee https://sass-lang.com/d/extend-compound for details.\n',
    { at: 'b.c' },
  );
});

it('uses :is() inside :is() in edition 2', () => {
  expectCss(':is(.a.b) {x:y} .c {@extend .a}', '.b:is(.a,.c){x:y}', { edition: 2 });
  expectCss(':has(> .a) {x:y} .c {@extend .a}', ':has(>:is(.a,.c)){x:y}', { edition: 2 });
  expectCss(':where(.a .b) {x:y} .c .d {@extend .a}', ':where(:is(.a,.c .d) .b){x:y}', { edition: 2 });
  expectCss(':is(.a) {x:y} .a.b {@extend .a}', ':is(.a,.a.b){x:y}', { edition: 2 });
  expectCss('.c :is(.a) {x:y} .a.b {@extend .a}', '.c .a{x:y}', { edition: 2 });
});

it('extends upstream modules only', () => {
  const files = {
    up: '.a {x:y} %-p {x:z}',
    left: '@use "up"; .l {@extend .a}',
    right: '@use "up"; .r {@extend .l !optional} .s {@extend .a}',
  };
  expectCss('@use "left"; @use "right";', '.a,.s,.l{x:y}', { files });
  expectError(
    '@use "up"; a {@extend %-p}',
    'The target selector was not found.\nUse "@extend %-p !optional" to avoid this error.',
    { files },
  );
});

it('keeps the order in a list too long to trim', () => {
  const names = Array.from({ length: 300 }, (_, i) => `.i${300 - i}`);
  const extenders = '@for $i from 1 through 300 { .i#{$i} {@extend %p} }';
  expectCss(`%p {x:y} ${extenders} .z {@extend .i7}`, `${names.join().replace('.i7,', '.i7,.z,')}{x:y}`);
});

it('stops extensions that multiply', () => {
  useSmallBudget();
  const { error } = compile(
    '$t: p, li, dd, dt, td, th; #{$t} {x:y} @each $a in $t { @each $b in $t { #{$b}.like-#{$a} {@extend #{$a}} } }',
  );
  expect(error.message).toBe('The work done by @extend exceeds the limit of 100000.');
});

it('forgets what was an extender in CSS that is loaded again', () => {
  const files = { up: '.c { x:y; .c {@extend .c} }' };
  const source = '@use "up"; a {@extend .b} .b {@include meta.load-css("up")}';
  expectCss(source, '.c,.c .c{x:y}.b .c,a .c,.b .c .c{x:y}', { files });
});
