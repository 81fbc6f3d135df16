import { expect, test } from 'vitest';
import { compile, expectCss, expectError } from '../support/compile';

const syntax = 'indented';

test.each([
  ['a\n  b: c\n\n  d:\n    e: f', 'a{b:c;d-e:f}'],
  ['a\r\n\tb: c;\r\n\td: e; // f\r\n', 'a{b:c;d:e}'],
  ['a,\nb, // c\nd\n  e: f', 'a,b,d{e:f}'],
  ['a\n  b:c\n    d: e', 'a b:c{d:e}'],
  ['a[\nb]\n  c: d', 'a[b]{c:d}'],
  ['=a($b)\n  c: $b\nd\n  +a(\n1\n)', 'd{c:1}'],
  ['$a:\n  1 +\n  2\nb\n  c: $a', 'b{c:3}'],
  ['@if false\n  a\n    b: c\n@else\n  d\n    e: f', 'd{e:f}'],
  ['// a\n  b: c\nd\n  e: f', 'd{e:f}'],
  ['@import a.css', '@import"a.css"'],
])('%j', (source, css) => expectCss(source, css, { syntax }));

test('a loud comment is closed and lined up', () =>
  expectCss('/* a\n   b\n\n     c', '/* a\n * b\n *\n *   c */', { syntax, style: 'expanded' }));

test('a selector with nothing beneath it earns a warning', () =>
  expect(compile('a\nb\n  // c', { syntax }).logs.map((log) => log.span.text)).toEqual(['a']));

test.each([
  [' a\n  b: c', 'Indenting at the beginning of the document is illegal.', ' '],
  ['a\n  b: c\n d: e', 'Inconsistent indentation, expected 2 spaces.', ' '],
  ['a\n\t b: c', 'Tabs and spaces may not be mixed.', '\t '],
  ['a\n\tb: c\n d: e', 'Expected tabs, was spaces.', ' '],
  ['$a: b\n  c', 'Nothing may be indented beneath a variable declaration.', ''],
  ['a\n  b: c; d: e', 'multiple statements on one line are not supported in the indented syntax.', ''],
  ['a {\n}', 'Expected newline.', ''],
  ['/* a */ b', 'Unexpected text after end of comment', 'b'],
])('%j fails', (source, message, at) => expectError(source, message, { syntax, at }));
