import { test } from 'vitest';
import { expectDeprecations, expectError, expectValue } from '../../support/compile';

test('a legacy colour takes the channels of any legacy space', () => {
  expectValue('color.adjust(#123456, $red: 10, $alpha: -0.5)', 'rgba(28, 52, 86, 0.5)');
  expectValue('color.scale(#123456, $lightness: 50%)', 'rgb(34.1704374057%, 60.1960784314%, 86.221719457%)');
  expectValue('color.change(hsl(10 20% 30%), $blackness: 10%)', 'hsl(10, 76.7441860465%, 57%)');
  expectValue('color.adjust(gray, $hue: 10)', 'gray');
});

test('$space picks the channels and the result keeps its space', () => {
  expectValue('color.adjust(red, $chroma: -0.1, $space: oklch)', 'rgb(84.3088163579%, 36.1849266016%, 30.3391041006%)');
  expectValue('color.scale(lab(50% 10 10), $a: -50%)', 'lab(50% -57.5 10)');
  expectValue('color.change(oklch(50% 0.1 10), $hue: none, $alpha: 50%)', 'oklch(50% 0.1 none / 0.5)');
});

test('adjust() stops at the limits of clamped channels', () => {
  expectValue('color.adjust(red, $red: 10, $green: -10)', 'red');
  expectValue(
    'color.adjust(color.change(lab(50 0 0), $lightness: 120), $lightness: 10) == color.change(lab(50 0 0), $lightness: 120)',
    'true',
  );
  expectValue('color.adjust(color(srgb 1 0 0), $red: 1)', 'color(srgb 2 0 0)');
});

test('bad amounts are errors', () => {
  expectError(
    'a { b: color.adjust(red, $red: 1, $hue: 1) }',
    "$hue: Color space rgb doesn't have a channel with this name.",
  );
  expectError(
    'a { b: color.adjust(rgb(none 0 0), $red: 1) }',
    "$red: Because the CSS working group is still deciding on the best behavior, Sass doesn't currently support modifying missing channels (color: rgb(none 0 0)).",
  );
  expectError('a { b: color.scale(red, $hue: 1%) }', "$hue: Channel isn't scalable.");
  expectError('a { b: color.scale(red, $red: 101%) }', '$red: Expected 101% to be within -100% and 100%.');
  expectError('a { b: color.change(red, $red: c) }', '$red: c is not a number or unquoted "none".');
  expectError('a { b: color.change(red, $alpha: 2) }', '$alpha: Expected 2 to be within 0 and 1.');
});

test('units on alpha', () => {
  expectDeprecations('a { b: color.adjust(red, $alpha: -10%) }', [
    ['function-units', 'color.adjust(red, $alpha: -10%)'],
  ]);
  expectDeprecations('a { b: change-color(red, $alpha: 10%) }', [['global-builtin', 'change-color(red, $alpha: 10%)']]);
});

test('edition 2 takes a percentage of alpha', () => {
  expectValue('color.adjust(red, $alpha: -10%)', 'rgba(255, 0, 0, 0.9)', { edition: 2 });
  expectError('a { b: color.adjust(red, $lightness: 3) }', '$lightness: Expected 3 to have unit "%".', { edition: 2 });
});
