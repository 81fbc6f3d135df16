import { test } from 'vitest';
import { expectError, expectValue } from '../../support/compile';

test('clip limits each channel', () => {
  expectValue('color.to-gamut(color(srgb 1.2 none -0.1), $method: clip)', 'color(srgb 1 none 0)');
  expectValue('color.to-gamut(hsl(20 150% 50%), $method: clip)', 'hsl(20, 100%, 50%)');
});

test('local-minde gives up chroma', () => {
  expectValue(
    'color.to-gamut(oklch(70% 0.35 150), rgb, local-minde)',
    'oklch(70.9142991744% 0.2103908787 147.0649459543deg)',
  );
  expectValue('color.to-gamut(color(display-p3 2 2 2), $method: local-minde)', 'color(display-p3 1 1 1)');
  expectValue('color.to-gamut(color(display-p3 -1 -1 -1), $method: local-minde)', 'color(display-p3 0 0 0)');
  expectValue('ie-hex-str(lab(50 200 0 / 0.3))', '#4DFF0089');
});

test('an unbounded space holds every colour', () => {
  expectValue('color.to-gamut(color(xyz 5 5 5), $method: clip)', 'color(xyz 5 5 5)');
  expectValue('color.is-in-gamut(oklch(70% 0.35 150))', 'true');
  expectValue('color.is-in-gamut(oklch(70% 0.35 150), srgb)', 'false');
});

test('the method must be known', () => {
  expectError('a { b: color.to-gamut(red, lab, nearest) }', 'Unknown gamut map method "nearest".');
});
