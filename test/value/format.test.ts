import { test } from 'vitest';
import { expectCss, expectError, expectValue } from '../support/compile';

test('numbers are rounded to ten places as written', () => {
  expectValue('1.00000000005 1.000000000049 0.99999999999 9.99999999996 0.19999999995', '1.0000000001 1 1 10 0.2');
  expectValue('-0.00000000004 -0.123456789012 0.0000001', '0 -0.123456789 0.0000001');
});

test('large numbers have no exponent', () => {
  expectValue('1e21 1.2345678912345e25', '1000000000000000000000 12345678912345000000000000');
  expectValue(
    '1234567890123456789 9223372036854775807 1e19',
    '1234567890123456768 9223372036854775807 10000000000000000000',
  );
});

test('zero keeps its sign', () => {
  expectValue('-0 0*-1px', '-0 -0px');
});

test('inspecting keeps every digit', () => {
  expectValue('meta.inspect(0.123456789012345)', '0.123456789012345');
  expectValue('meta.inspect(-0.00000000001)', '-0.00000000001');
  expectValue('meta.inspect(1e19) meta.inspect(1e21)', '10000000000000000000.0 1000000000000000000000');
});

test('compressed output drops a leading zero where the reference does', () => {
  expectCss(
    'a { b: 0.5 -0.5 0.1234567891 0.12345678912 -0.12345678912 }',
    'a{b:.5 -0.5 0.1234567891 .1234567891 -.1234567891}',
  );
});

test('numbers that CSS cannot write become calculations', () => {
  expectValue('math.div(1, 0) math.div(-1px, 0) math.div(0, 0)', 'calc(infinity) calc(-infinity * 1px) calc(NaN)');
  expectValue('math.div(1px * 1s, 1em)', 'calc(1px * 1s / 1em)');
  expectCss('a { b: math.div(1, 1px) }', 'a{b:calc(1/1px)}');
});

test('quoted strings take the quotes that need no escape', () => {
  expectValue('"a\\"b" "a\'b" "a\'b\\"c" "a\\\\b"', '\'a"b\' "a\'b" "a\'b\\"c" "a\\\\b"');
});

test('control characters are escaped, with a space where the next character needs it', () => {
  expectValue('"a\\a b\\a z\\7f "', '"a\\a b\\az\\7f"');
});

test('private-use characters are escaped only in expanded output', () => {
  expectValue('"\\e000 a\\f0000 " string.unquote("\\e000 z")', '"\\e000 a\\f0000" \\e000z');
  expectCss('a { b: "\\e000 " }', 'a{b:""}');
});

test('a line break in an unquoted string becomes one space', () => {
  expectValue('string.unquote("a\\a    b")', 'a b');
});

test('blank items of a list are left out', () => {
  expectValue('1, null, (), (null null), 2', '1, 2');
  expectValue('[null] [1 null]', '[] [1]');
});

test('inspecting shows how lists nest', () => {
  expectValue('meta.inspect(((1, 2), 3 4, (), (1,), [1,]))', '(1, 2), 3 4, (), (1,), [1,]');
  expectValue('meta.inspect((1, 2) (3 4) list.slash(1, 2))', '(1, 2) (3 4) (1 / 2)');
  expectValue('meta.inspect(list.append((), 1, slash))', '(1/)');
  expectValue('meta.inspect(((1, 2): (3, 4), 1 2: null))', '((1, 2): (3, 4), 1 2: null)');
});

test('an empty item between slashes takes no room in edition 2', () => {
  expectValue('1 / / / 2', '1 / / / 2', { edition: 2 });
  expectCss('a { b: 1 / / 2 }', 'a{b:1/ /2}', { edition: 2 });
  expectValue('meta.inspect(1 / / 2)', '1 / / 2', { edition: 2 });
  expectValue('list.slash(1, #{" "}, 2)', '1 /   / 2');
});

test('some values are not CSS', () => {
  expectError('a { b: () }', "() isn't a valid CSS value.");
  expectError('a { b: (a: 1) }', "(a: 1) isn't a valid CSS value.");
  expectError('a { b: meta.get-function("abs") }', 'get-function("abs") isn\'t a valid CSS value.');
  expectError('a { b: meta.get-module("meta") }', 'get-module("meta") isn\'t a valid CSS value.');
});

test('a message puts a list in parentheses', () => {
  expectError('a { b: math.abs(1 2) }', '$number: (1 2) is not a number.');
  expectError('a { b: math.abs([1 2]) }', '$number: [1 2] is not a number.');
});
