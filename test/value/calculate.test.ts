import { test } from 'vitest';
import { expectCss, expectDeprecations, expectError, expectValue } from '../support/compile';

test('arithmetic is done where the units allow', () => {
  expectValue('calc(1in + 48px) calc(2 * 3px + 1%) calc(1px - -1%)', '1.5in calc(6px + 1%) calc(1px + 1%)');
  expectError('a { b: calc(1px + 1) }', '1px and 1 are incompatible.');
  expectError('a { b: calc(1cqw + 1s) }', '1cqw and 1s are incompatible.');
  expectError('a { b: calc(1px * 1px + 1%) }', "Number calc(1px * 1px) isn't compatible with CSS calculations.");
});

test('parentheses stay only where they matter', () => {
  expectValue(
    'calc((1px + 1%) * var(--a)) calc(1px - (1% - 1em)) calc(1px + (1% - 1em))',
    'calc((1px + 1%) * var(--a)) calc(1px - (1% - 1em)) calc(1px + 1% - 1em)',
  );
  expectValue(
    'calc(var(--a) / (infinity * 1px)) calc(2 * calc(var(--a))) calc(2 * calc(a))',
    'calc(var(--a) / (infinity * 1px)) calc(2 * (var(--a))) calc(2 * a)',
  );
  expectCss('a { b: calc(1px + 1% * var(--a)) min(1px, 1%) }', 'a{b:calc(1px + 1%*var(--a)) min(1px,1%)}');
});

test('min, max and clamp', () => {
  expectValue(
    'min(1in, 95px) max(1, 2px) min(1px, 1%) clamp(1px, 1in, 2px) clamp(1px, var(--a))',
    '95px 2px min(1px, 1%) 2px clamp(1px, var(--a))',
  );
  expectError('a { b: clamp(1px, 2px) }', '3 arguments required, but only 2 were passed.');
  expectError('a { b: min(1px, 2, 3em) }', '1px and 2 are incompatible.');
  expectValue('min(1px + 2)', '3px');
  expectDeprecations('a { b: min(1px + 2) }', [['global-builtin', '1px + 2']]);
});

test('round follows its strategy', () => {
  expectValue(
    'round(5px, 3px) round(up, 4, 3) round(down, 5, -3) round(to-zero, -5, 3) round(-4.5, 3)',
    '6px 6 3 -3 -6',
  );
  expectValue(
    'round(up, 5, infinity) round(-5, infinity) round(1, 0) round(up, 1px, 1%)',
    'calc(infinity) -0 calc(NaN) round(up, 1px, 1%)',
  );
  expectError('a { b: round(sideways, 1, 2) }', 'sideways must be either nearest, up, down or to-zero.');
  expectError('a { b: round(up, 1px) }', 'If strategy is not null, step is required.');
  expectValue('round(1.5px)', '2px');
  expectDeprecations('a { b: round(1.5px) }', [['global-builtin', 'round(1.5px)']]);
});

test('mod and rem differ in sign', () => {
  expectValue(
    'mod(-5, 3) rem(-5, 3) rem(5, -3) rem(-6, 3) rem(-5, infinity) mod(5px, 3%)',
    '1 -2 2 -0 -5 mod(5px, 3%)',
  );
});

test('a percentage may stand for a negative number', () => {
  expectValue(
    'sign(-2px) sign(2%) hypot(3px, 4px) hypot(3%, 4%) atan2(1%, 1%)',
    '-1px sign(2%) 5px hypot(3%, 4%) atan2(1%, 1%)',
  );
  expectValue('abs(-1%)', '1%');
  expectDeprecations('a { b: abs(-1%) }', [['abs-percent', 'abs(-1%)']]);
  expectValue('abs(-1%)', 'abs(-1%)', { edition: 2 });
  expectDeprecations('a { b: abs(-1%) }', [], { edition: 2 });
});

test('powers and angles', () => {
  expectValue(
    'pow(2, 3) sqrt(4) exp(1) log(8, 2) sin(90deg) acos(-1) atan2(1px, 1px) pow(1, infinity)',
    '8 2 2.7182818285 3 1 180deg 45deg 1',
  );
  expectValue('pow(calc(1px + 1%), 2) sqrt(calc(1px + 1%))', 'pow(calc(1px + 1%), 2) sqrt(1px + 1%)');
  expectError('a { b: sqrt(4px) }', 'Expected 4px to have no units.');
  expectError('a { b: sin(1px) }', '$number: Expected 1px to have an angle unit (deg, grad, rad, turn).');
});

test('the number of arguments is checked', () => {
  expectError('a { b: sqrt(1, 2) }', 'Only 1 argument allowed, but 2 were passed.');
  expectError('a { b: calc-size(1px) }', '2 arguments required, but only 1 was passed.');
  expectValue('calc-size(auto, 1px + 2px)', 'calc-size(auto, 3px)');
});
