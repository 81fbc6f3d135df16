import { expect, test } from 'vitest';
import { compile, expectDeprecations, expectError, expectValue } from '../../support/compile';

test('reads and shifts channels', () => {
  expectValue('red(rgb(1.5, 2, 3))', '2');
  expectValue('hue(#123)', '210deg');
  expectValue('color.whiteness(#333)', '20%');
  expectValue('lighten(#123456, 10%)', 'rgb(10.520361991%, 30.3921568627%, 50.2639517345%)');
  expectValue('desaturate(hsl(10 20% 30%), 50%)', 'hsl(10, 0%, 30%)');
  expectValue('adjust-hue(red, 0.5turn)', 'aqua');
  expectValue('fade-out(red, 0.25)', 'rgba(255, 0, 0, 0.75)');
  expectError('a { b: darken(red, 101) }', '$amount: Expected 101 to be within 0 and 100.');
});

test('a filter is plain CSS', () => {
  expectValue('saturate(50%)', 'saturate(50%)');
  expectValue('invert(var(--a))', 'invert(var(--a))');
  expectValue('alpha(opacity=50)', 'alpha(opacity=50)');
});

test('only use on a colour is deprecated', () => {
  expectDeprecations('a { b: saturate(50%) }', []);
  expectDeprecations('a { b: opacity(0.5) }', []);
  expectDeprecations('a { b: saturate(red, 1%) }', [
    ['global-builtin', 'saturate(red, 1%)'],
    ['color-functions', 'saturate(red, 1%)'],
  ]);
  expectDeprecations('a { b: alpha(red) }', [['color-opacity', 'alpha(red)']]);
  expectDeprecations('a { b: opacity(red) }', [['global-builtin', 'opacity(red)']]);
  expectDeprecations('a { b: color.opacity(red) }', [['color-opacity', 'color.opacity(red)']]);
  expectDeprecations('a { b: color.grayscale(1) }', [['color-module-compat', 'color.grayscale(1)']]);
});

test('channel() and its kin replace them', () => {
  expectValue('color.channel(oklab(0.25 0 0), "lightness")', '25%');
  expectValue('color.channel(blue, "hue", hsl)', '240deg');
  expectValue('color.is-missing(rgb(1 2 3 / none), "alpha")', 'true');
  expectValue('color.is-powerless(gray, "hue", lch)', 'true');
  expectValue('color.space(color(xyz-d65 0 0 0))', 'xyz');
  expectError('a { b: color.channel(red, "hue") }', '$channel: Color red has no channel named hue.');
});

test('edition 2 has removed them', () => {
  expectValue('lighten(red, 10%)', 'lighten(red, 10%)', { edition: 2 });
  expectValue('red(#123)', 'red(#123)', { edition: 2 });
  expectError(
    'a { b: color.red(#123) }',
    'color.red() is no longer supported. Suggestion:\n\ncolor.channel($color, "red", $space: rgb)\n\nMore info: https://sass-lang.com/d/color-functions',
    { edition: 2 },
  );
  expectError('a { b: color.opacity(1) }', '$color: 1 is not a color.', { edition: 2 });
});

test('a place warns again only when its advice differs', () => {
  const count = (expression, items) =>
    compile(`@use "sass:color"; @each $x in ${items} { a { b: ${expression} } }`).logs.filter(
      (log) => log.deprecation !== 'global-builtin',
    ).length;
  expect(count('darken($x, 10%)', 'red, #123')).toBe(2);
  expect(count('darken($x, 10%)', 'red, blue')).toBe(1);
  expect(count('lighten($x, 10%)', 'white, #fefefe')).toBe(1);
  expect(count('adjust-hue($x, 10deg)', 'red, #123')).toBe(1);
  expect(count('color.adjust(red, $alpha: $x)', '0.1px, 0.2px, 0.1em')).toBe(2);
});

test('the advice that replaces darken() has its numbers rounded as in CSS', () => {
  const { message } = compile('a { b: darken(#3498db, 10%) }').logs.find(
    (log) => log.deprecation === 'color-functions',
  );
  expect(message).toContain('color.scale($color, $lightness: -18.8191881919%)');
});
