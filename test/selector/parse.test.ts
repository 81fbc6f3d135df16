import { it } from 'vitest';
import { expectCss, expectDeprecations, expectError } from '../support/compile';

it('reads every kind of simple selector', () => {
  expectCss('a.b#c[d]:e::f, *|a, a|*, |a {x:y}', 'a.b#c[d]:e::f,*|a,a|*,|a{x:y}');
  expectCss(
    ':nth-child( 2N + 1 of a , b), :nth-last-child(-n - 02), :nth-child(ODD) {x:y}',
    ':nth-child(2n+1 of a,b),:nth-last-child(-n-02),:nth-child(odd){x:y}',
  );
  expectCss(':a( b  c ), ::d( e ), :-moz-any(a , b) {x:y}', ':a(b c),::d(e ),:-moz-any(a,b){x:y}');
  expectCss('.\\61 b, .\\31 a {x:y}', '.ab,.\\31 a{x:y}');
});

it('quotes an attribute value only where it must', () => {
  expectCss(
    '[a="b"], [a="b c" i], [a=--b], [a=\\31], [a|="-"] {x:y}',
    '[a=b],[a="b c"i],[a="--b"],[a="1"],[a|="-"]{x:y}',
  );
  expectCss(
    "[a='\"'], [a=\\e000], [*|a$=b s], [a='b c' i] {x:y}",
    '[a=\'"\'], [a="\\e000"], [*|a$=b s], [a="b c" i] {\n  x: y;\n}',
    { style: 'expanded' },
  );
});

it('skips empty items', () => {
  expectCss('a, , b,, {x:y}', 'a,b{x:y}');
});

it('keeps a line break after a comma', () => {
  expectCss('a,\nb, c\n, d {x:y}', 'a,\nb, c,\nd {\n  x: y;\n}', { style: 'expanded' });
  expectCss('@media x { a,\nb:is(c,\nd) {x:y} }', '@media x {\n  a,\n  b:is(c,\n  d) {\n    x: y;\n  }\n}', {
    style: 'expanded',
  });
});

it('drops what can match nothing', () => {
  expectCss('%a, b:not(%c), :not(%c), :is(%d), :is(%d, e) {x:y}', 'b,*,:is(e){x:y}');
  expectCss('a > > b, c +, :is(> d), :has(> e), f {x:y}', ':has(>e),f{x:y}');
});

it('says what is wrong and where', () => {
  expectError(',a {x:y}', 'expected selector.', { at: '' });
  expectError('[a b] {x:y}', 'Expected "]".', { at: '' });
  expectError('[a=b ii] {x:y}', 'expected "]".', { at: '' });
  expectError(':nth-child(2n+) {x:y}', 'Expected a number.', { at: '' });
  expectError(':nth-child(2n a) {x:y}', 'Expected "of".', { at: '' });
  expectError(':not() {x:y}', 'expected selector.', { at: '' });
  expectError('a { b& {x:y} }', '"&" may only used at the beginning of a compound selector.', { at: '' });
  expectError('a { @extend & }', "Parent selectors aren't allowed here.", { at: '&' });
});

it('rejects bogus combinators in edition 2', () => {
  expectError('a > > b {x:y}', 'expected selector.', { at: '', edition: 2 });
  expectError(':is(> a) {x:y}', 'expected selector.', { at: '', edition: 2 });
  expectError(':has(a >) {x:y}', 'expected selector.', { at: '', edition: 2 });
  expectCss(':has(> a) {x:y}', ':has(>a){x:y}', { edition: 2 });
});

it('reports compound selectors that touch', () => {
  expectDeprecations('[a]b {x:y}', [['adjacent-compounds', '[a]b']]);
});

it('limits how deep arguments nest', () => {
  expectError(`a { b: selector.parse("${':is('.repeat(1001)}") }`, '$selector: Nesting exceeds the limit of 1000.', {
    edition: 2,
  });
});

it('reads a lone class as it reads one among others', () => {
  expectCss('.a-1_b \n { x: y; &-c { x: y } } .d { @extend .a-1_b }', '.a-1_b,.d{x:y}.a-1_b-c{x:y}');
  expectError('.a1. {x:y}', 'Expected identifier.');
});
