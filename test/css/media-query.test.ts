import { expect, test } from 'vitest';
import { mergeMediaQueries, parseMediaQueries } from '../../src/css/media-query';
import { SourceFile } from '../../src/source/source-file';

const parse = (text) => parseMediaQueries(new SourceFile(text));
const print = (queries) => queries?.map((query) => query.key).join(', ');

test.each([
  ['ONLY  screen AND (a:  b),print', 'ONLY screen and (a: b), print'],
  ['(a) OR (b)', '(a) or (b)'],
  ['not  (a)', 'not (a)'],
  ['a and not (b)', 'a and not (b)'],
])('%s reads as %s', (text, css) => expect(print(parse(text))).toBe(css));

test.each([
  ['(a) and (b) or (c)', 'expected no more input.'],
  ['a and b', 'expected media condition in parentheses.'],
  ['a and(b)', 'Expected whitespace.'],
])('%s is no query', (text, message) => expect(() => parse(text)).toThrow(message));

test.each([
  ['screen, print', '(a)', 'screen and (a), print and (a)'],
  ['only screen', 'SCREEN and (a)', 'only screen and (a)'],
  ['(a)', 'all and (b)', '(a) and (b)'],
  ['all and (a)', 'all and (b)', 'all and (a) and (b)'],
  ['(a)', 'only all', 'only (a)'],
  ['screen', 'print', ''],
  ['not screen', 'print', 'print'],
  ['not screen and (a)', 'screen and (a) and (b)', ''],
  ['not screen and (a)', 'screen', undefined],
  ['not screen', '(a)', undefined],
  ['not screen', 'not print', undefined],
  ['not screen', 'not screen and (a)', 'not screen and (a)'],
  ['(a) or (b)', '(c)', undefined],
])('%s around %s gives %s', (outer, inner, merged) => {
  expect(print(mergeMediaQueries(parse(outer), parse(inner)))).toBe(merged);
});
