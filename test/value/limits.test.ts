import { test } from 'vitest';
import { limitMessage, limits } from '../../src/source/limits';
import { expectCss, expectError } from '../support/compile';

const doubled = (start, step, use) => `$a: ${start}; @for $i from 1 through 64 { $a: ${step}; } a { b: ${use} }`;
const tooLong = limitMessage('String length', limits.stringLength);

test('a string cannot grow without bound', () => {
  expectError(doubled('x', '$a + $a', '$a'), tooLong);
});

test('a small value that stands for a huge text fails at once', () => {
  expectError(doubled('x', '($a y $a)', '$a'), tooLong);
  expectError(doubled('x', '($a y $a)', 'meta.inspect($a)'), tooLong);
  expectError(doubled('x', '(k: $a, l: $a)', 'meta.inspect($a)'), tooLong);
  expectError(doubled('var(--x)', 'calc($a + $a)', '$a'), tooLong);
  expectError(doubled('var(--x)', 'min($a, $a)', '$a'), tooLong);
});

test('a list of exponentially many nulls is blank', () => {
  expectCss(doubled('null', '($a $a)', '$a'), '');
});

test('a number cannot gather units without bound', () => {
  expectError(doubled('1px', '$a * $a', '$a'), limitMessage('Number of units', limits.unitCount));
});
