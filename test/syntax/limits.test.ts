import { expect, test } from 'vitest';
import { SourceFile } from '../../src/source/source-file';
import { parseStylesheet } from '../../src/syntax/parse';

const parse = (text) => parseStylesheet(new SourceFile(text), 'scss', 1);
const nested = (open, inner, close, depth) => open.repeat(depth) + inner + close.repeat(depth);

test.each([
  ['parentheses', `$a: ${nested('(', '1', ')', 100_000)}`],
  ['calls', `a { b:${nested('c(', '1', ')', 100_000)} }`],
  ['signs', `$a: ${'- '.repeat(100_000)}1`],
  ['interpolations', `$a: ${nested('"#{', '1', '}"', 100_000)}`],
  ['rules', nested('a {', '', '}', 100_000)],
  ['media conditions', `@media ${nested('(', 'a', ')', 100_000)} {}`],
  ['@supports conditions', `@supports ${nested('(', 'a: b', ')', 100_000)} {}`],
  ['if() conditions', `$a: if(${nested('(', 'a()', ')', 100_000)}: b)`],
])('deep %s are a Sass error', (_name, text) => expect(() => parse(text)).toThrow(/^Nesting exceeds the limit/));

test.each([
  ['url()', nested('url(#{', '1', '} a)', 60)],
  ['if()', nested('if(a(#{', '1', '}): b)', 60)],
])('nested ambiguities of %s are a Sass error rather than exponential work', (_name, value) =>
  expect(() => parse(`$a: ${value}`)).toThrow('Rereading of ambiguous syntax exceeds the limit of 50.'),
);

test('nested lists in parentheses are read once', () =>
  expect(parse(`$a: ${nested('(', '1/2', ' 3)', 200)}`).children).toHaveLength(1));

test('long chains need no stack', () => {
  expect(parse(`$a: 1${' + 2 * 3'.repeat(50_000)}`).children[0].value.operator).toBe('+');
  expect(parse(`@if a {}${' @else if a {}'.repeat(50_000)}`).children[0].clauses).toHaveLength(50_001);
});
