import { test } from 'vitest';
import { expectError, expectValue } from '../support/compile';

test('sums take the units of the left side', () => {
  expectValue('1in + 48px', '1.5in');
  expectValue('1 + 2px', '3px');
  expectValue('1cm - 1mm', '0.9cm');
  expectError('a { b: 1px + 1s }', '1px and 1s have incompatible units.');
});

test('products cancel units that convert', () => {
  expectValue('math.div(1px * 1s, 1in)', '0.0104166667s');
  expectValue('math.div(1, 1px) * 1in', '96');
  expectValue('1px * 1in', 'calc(1px * 1in)');
});

test('the remainder has the sign of the divisor', () => {
  expectValue('(-5 % 3) (5 % -3) (-6 % 3) (5 % 0)', '1 -1 0 calc(NaN)');
  expectValue('(5 % math.div(1, 0)) (5 % math.div(-1, 0))', '5 calc(NaN)');
});

test('numbers are compared to eleven places', () => {
  expectValue(
    '1 == 1.000000000004, 1 == 1.000000000006, 1 < 1.000000000004, 1 >= 1.000000000004',
    'true, false, false, true',
  );
  expectValue('1in == 96px, 1 == 1px, 1px * 1em == 1em * 1px, 1 < 2px', 'true, false, true, true');
  expectError('a { b: 1px < 1s }', '1px and 1s have incompatible units.');
  expectError('a { b: a < 1 }', 'Undefined operation "a < 1".');
});

test('other values are joined as text', () => {
  expectValue('"a" + b, a + "b", 1 + "a", true + 1', '"ab", ab, "1a", true1');
  expectValue('"a" - "b", -(a), +(a), (1 + 1) / a', '"a"-"b", -a, +a, 2/a');
});

test('a number with complex units is negated as text', () => {
  expectValue('-(2px) (-(2px * 1em))', '-2px -calc(2px * 1em)');
});

test('colours, calculations and modules refuse arithmetic', () => {
  expectError('a { b: red + 1 }', 'Undefined operation "red + 1".');
  expectError('a { b: 1 - red }', 'Undefined operation "1 - red".');
  expectError('a { b: (red / blue) }', 'Undefined operation "red / blue".');
  expectError('a { b: calc(1px + 1%) + 1 }', 'Undefined operation "calc(1px + 1%) + 1".');
  expectError('a { b: -(calc(1px + 1%)) }', 'Undefined operation "-calc(1px + 1%)".');
  expectValue('calc(1px + 1%) + ""', '"calc(1px + 1%)"');
  expectError('a { b: meta.get-module("meta") + a }', 'Undefined operation "get-module("meta") + a".');
  expectError('a { b: a - meta.get-module("meta") }', 'Undefined operation "a - get-module("meta")".');
});

test('an empty map equals an empty list', () => {
  expectValue(
    'map.remove((a: 1), a) == (), (a: 1, b: 2) == (b: 2, a: 1), (1 2) == (1, 2), [1] == (1,)',
    'true, true, false, false',
  );
});
