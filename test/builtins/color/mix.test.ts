import { test } from 'vitest';
import { expectError, expectValue } from '../../support/compile';

test('legacy mixing favours the more opaque colour', () => {
  expectValue('color.mix(#91e16f, #0144bf, 25%)', 'rgb(14.5098039216%, 42.0588235294%, 67.0588235294%)');
  expectValue('color.mix(rgba(red, 0.2), blue)', 'rgba(10%, 0%, 90%, 0.6)');
});

test('a method picks the space and the way round the hues', () => {
  expectValue('color.mix(oklch(50% 0.1 30), oklch(70% 0.2 300), $method: oklch)', 'oklch(60% 0.15 345deg)');
  expectValue('color.mix(oklch(50% 0.1 30), oklch(70% 0.2 300), $method: oklch longer hue)', 'oklch(60% 0.15 165deg)');
  expectValue('color.mix(lch(50% 10 300), lch(70% 20 30), $method: lch increasing hue)', 'lch(60% 15 345deg)');
  expectValue('color.mix(lch(50% 10 30), lch(70% 20 60), $method: lch decreasing hue)', 'lch(60% 15 225deg)');
  expectValue(
    'color.mix(lab(none 10 none / 0.5), lab(70% 20 none), $method: lab)',
    'lab(70% 16.6666666667 none / 0.75)',
  );
});

test('bad methods are errors', () => {
  expectError(
    'a { b: color.mix(lab(1 2 3), red) }',
    '$color1: To use color.mix() with non-legacy color lab(1% 2 3), you must provide a $method.',
  );
  expectError(
    'a { b: color.mix(red, blue, $method: lch longer) }',
    '$method: Expected unquoted string "hue" after (lch longer).',
  );
  expectError(
    'a { b: color.mix(red, blue, $method: lch sideways hue) }',
    '$method: Unknown hue interpolation method sideways.',
  );
});

test('inverts, complements and greys', () => {
  expectValue('color.invert(#123456, 80%)', 'rgb(75.7647058824%, 67.7647058824%, 59.7647058824%)');
  expectValue('color.invert(lab(20% 10 -10), $space: lab)', 'lab(80% -10 10)');
  expectValue('color.invert(hwb(10 20% 30%), $space: hwb)', 'hsl(190, 55.5555555556%, 55%)');
  expectValue('color.complement(#123456)', '#563412');
  expectValue('color.complement(oklch(50% 0.1 30), oklch)', 'oklch(50% 0.1 210deg)');
  expectValue('color.grayscale(lch(50 20 20))', 'lch(50.6177078227% 0 none)');
});
