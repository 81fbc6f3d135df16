import { it } from 'vitest';
import { expectCss, expectError } from '../support/compile';

it('orders the product by parent', () => {
  expectCss('a, b { c, d {x:y} }', 'a c,a d,b c,b d{x:y}');
  expectCss('a, b { c, & + &, &-d {x:y} }', 'a c,a+a,a-d,b c,a+b,b-d,b+a,b+b{x:y}');
});

it('joins combinators across rules', () => {
  expectCss('a > { b {x:y} }', 'a>b{x:y}');
  expectCss('a { + { b {x:y} } }', 'a+b{x:y}');
  expectCss('> a { b & {x:y} }', 'b>a{x:y}');
});

it('resolves & in pseudo selectors', () => {
  expectCss('a, b { :not(&, c) d {x:y} }', ':not(a,c,b) d{x:y}');
  expectCss('a { &:is(&.b) {x:y} }', 'a:is(a.b){x:y}');
});

it('adds a suffix to any named selector', () => {
  expectCss('.a, #b, n|c, :d { &-e {x:y} }', '.a-e,#b-e,n|c-e,:d-e{x:y}');
});

it('rejects a parent that cannot be continued', () => {
  expectError('[a] { &-b {x:y} }', 'Selector "[a]" can\'t have a suffix', { at: '[a]' });
  expectError('a > { &.b {x:y} }', 'Selector "a >" can\'t be used as a parent in a compound selector.', { at: 'a >' });
  expectError('&-a {x:y}', 'A top-level selector may not contain a parent selector with a suffix.', { at: '&-a' });
});

it('makes no invalid selector in edition 2', () => {
  expectError('a > { > b {x:y} }', 'The selector "a > > b" is invalid CSS.', { at: '> b', edition: 2 });
  expectError('a > { :is(&) {x:y} }', 'The selector ":is(a >)" is invalid CSS.', { at: '&', edition: 2 });
  expectCss('a >, b { :is(&) {x:y} }', ':is(b){x:y}', { edition: 2 });
});

it('limits the length and size of the result', () => {
  expectError(
    `${'a, b, c, d, e, f {'.repeat(14)}${'}'.repeat(14)}`,
    'The length of a selector list exceeds the limit of 100000.',
  );
  expectError(
    `a {${':is(&, &) {'.repeat(40)}${'}'.repeat(41)}`,
    'The size of a selector exceeds the limit of 5000000.',
  );
});
