import { test } from 'vitest';
import { expectDeprecations, expectError, expectValue } from '../support/compile';

test('positions count code points', () => {
  expectValue(
    'string.length("a😀b") string.index("😀😀b", "b") string.slice("a😀b😀", 2, -2) string.insert("😀😀", "a", 2)',
    '3 3 "😀b" "😀a😀"',
  );
});

test('slice clamps its range', () => {
  expectValue(
    'string.slice("abc", 0) string.slice("abc", -10, 1) string.slice("abc", 3, 1) string.slice(abc, 2, 10)',
    '"abc" "a" "" bc',
  );
  expectError('a { b: string.slice("abc", 1px) }', '$start-at: Expected 1px to have no units.');
  expectError('a { b: string.slice("abc", 1.5) }', '1.5 is not an int.');
});

test('the insertion ends up at the index', () => {
  expectValue(
    'string.insert("abc", "d", -1) string.insert("abc", "d", -9) string.insert(abc, "d", 0) string.insert("abc", d, 9)',
    '"abcd" "dabc" dabc "abcd"',
  );
});

test('split', () => {
  expectValue('string.split("a,,b,", ",")', '["a", "", "b", ""]');
  expectValue('string.split(a-b-c, "-", 1)', '[a, b-c]');
  expectValue('string.split("a😀", "") string.split("", ",")', '["a", "😀"] []');
  expectError('a { b: string.split("a", "b", 0) }', '$limit: Must be 1 or greater, was 0.');
});

test('only ASCII letters change case', () => {
  expectValue('string.to-upper-case("éa") string.to-lower-case(ÉA)', '"éA" Éa');
});

test('quotes', () => {
  expectValue('string.quote(a) string.unquote("a b")', '"a" a b');
  expectError('a { b: string.unquote(1) }', '$string: 1 is not a string.');
});

test('unique ids differ', () => {
  expectValue('string.unique-id() == string.unique-id()', 'false');
});

test('global names', () => {
  expectValue('str-length("abc")', '3');
  expectDeprecations('a { b: str-length("abc") }', [['global-builtin', 'str-length("abc")']]);
});
