import { test } from 'vitest';
import { expectDeprecations, expectError, expectValue } from '../support/compile';

test('rounding keeps units and loses the sign of zero', () => {
  expectValue(
    'math.round(2.5px) math.round(-2.5) math.round(-0.4) math.ceil(-0.4) math.floor(2.99999999999999)',
    '3px -3 0 0 2',
  );
  expectError('a { b: math.ceil(math.div(1, 0)) }', 'Unsupported operation: Infinity or NaN toInt');
});

test('bounds', () => {
  expectValue(
    'math.max(1in, 97px) math.min(1, 2px) math.clamp(1px, 1in, 2px) math.clamp(3px, 4px, 1px)',
    '97px 1 2px 3px',
  );
  expectError('a { b: math.max() }', 'At least one argument must be passed.');
  expectError(
    'a { b: math.clamp(1, 1px, 2px) }',
    "$number: 1px and $min: 1 have incompatible units (one has units and the other doesn't).",
  );
  expectValue('math.hypot(3px, 4px)', '5px');
  expectError('a { b: math.hypot(1px, 1s) }', '$numbers[2]: 1s and $numbers[1]: 1px have incompatible units.');
});

test('powers and angles', () => {
  expectValue(
    'math.pow(-2, 5) math.pow(-8, 0.5) math.log(0) math.log(100, 10) math.sqrt(2)',
    '-32 calc(NaN) calc(-infinity) 2 1.4142135624',
  );
  expectValue(
    'math.sin(0.25turn) math.cos(math.$pi) math.tan(45deg) math.asin(1) math.atan2(-1px, 0in)',
    '1 -1 1 90deg -90deg',
  );
  expectError('a { b: math.pow(1px, 2) }', '$base: Expected 1px to have no units.');
});

test('units', () => {
  expectValue(
    'math.unit(math.div(1px * 1s, 1em * 1deg)) math.unit(math.div(1, 1em)) math.unit(1)',
    '"px*s/(em*deg)" "em^-1" ""',
  );
  expectValue(
    'math.compatible(1px, 1in) math.compatible(1px, 1em) math.is-unitless(1%) math.percentage(0.25)',
    'true false false 25%',
  );
});

test('random ignores units in edition 1 and keeps them in edition 2', () => {
  expectValue('math.random(1px)', '1');
  expectDeprecations('a { b: math.random(1px) }', [['function-units', 'math.random(1px)']]);
  expectValue('math.random(1px)', '1px', { edition: 2 });
  expectDeprecations('a { b: math.random(1px) }', [], { edition: 2 });
  expectError('a { b: math.random(0) }', '$limit: Must be greater than 0, was 0.');
});

test('div joins other values as text, but edition 2 refuses a colour', () => {
  expectValue('math.div(a, 1) math.div(1, red)', 'a/1 1/red');
  expectError('a { b: math.div(1, red) }', 'Undefined operation "1 / red".', { edition: 2 });
});

test('the global abs reports one deprecation', () => {
  expectValue('abs($number: -1px)', '1px');
  expectDeprecations('a { b: abs($number: -1px) }', [['global-builtin', 'abs($number: -1px)']]);
  expectValue('abs($number: -1%)', '1%');
  expectDeprecations('a { b: abs($number: -1%) }', [['abs-percent', 'abs($number: -1%)']]);
  expectValue('abs($number: -1%)', 'abs(-1%)', { edition: 2 });
  expectDeprecations('a { b: abs($number: -1%) }', [], { edition: 2 });
});
