import { expect, test } from 'vitest';
import { SourceFile } from '../../src/source/source-file';
import { parseStylesheetWithRecovery } from '../../src/syntax/parse';
import { isSkipped } from '../../src/syntax/statements/recovery';

/** Each error as `line: message`. */
function errorsIn(lines, syntax = 'scss') {
  const file = new SourceFile(lines.join('\n'));
  const { errors } = parseStylesheetWithRecovery(file, syntax, 1);
  return errors.map(({ span, message }) => `${file.lineAt(span.start) + 1}: ${message}`);
}

test('a sound stylesheet has no errors', () => expect(errorsIn(['a { b: c }'])).toEqual([]));

test('goes on after a declaration, a rule and a stray brace', () =>
  expect(errorsIn(['a { b: 1 +; c: d; e: ( }', '@mixin ($f) { g: h }', '}', '$i: ;'])).toEqual([
    '1: Expected expression.',
    '1: expected ")".',
    '2: Expected identifier.',
    '3: unmatched "}".',
    '4: Expected expression.',
  ]));

test('a faulty @if takes its @else with it', () =>
  expect(errorsIn(['@if { a: b }', '@else { c: d }', '$e: ;'])).toEqual([
    '1: Expected expression.',
    '3: Expected expression.',
  ]));

test('an open string ends with its line', () =>
  expect(errorsIn(['a {', '  b: "c;', '  d: ;', '}'])).toEqual(['2: Expected ".', '3: Expected expression.']));

test('an open interpolation does not swallow the block', () =>
  expect(errorsIn(['a {', '  b: #{c;', '  d: ;', '}'])).toEqual(['2: expected "}".', '3: Expected expression.']));

test('blocks that are left open are one error', () =>
  expect(errorsIn(['a { b { c: ; d: e'])).toEqual(['1: Expected expression.', '1: expected end of rule.']));

test('goes on at the next line of the indented syntax that is no deeper', () =>
  expect(errorsIn(['a', '  b: 1 )', '    c: d', '  e: ]', '@mixin 1', '  f: g', '$h: )'], 'indented')).toEqual([
    '2: expected newline.',
    '4: Expected expression.',
    '5: Expected identifier.',
    '7: Expected expression.',
  ]));

test('a rule in a function is one error, whatever it holds', () =>
  expect(errorsIn(['@function a() { b { @return 1 } }'])).toEqual(['1: expected ".".']));

test('the tree keeps the place of a faulty statement', () => {
  const { stylesheet } = parseStylesheetWithRecovery(new SourceFile('a { b: 1 +; c: d }'), 'scss', 1);
  expect(stylesheet.children[0].children.map((each) => [isSkipped(each), each.span.text.trim()])).toEqual([
    [true, 'b: 1 +'],
    [false, 'c: d'],
  ]);
});
