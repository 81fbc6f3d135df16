import { test } from 'vitest';
import { expectDeprecations, expectError, expectValue } from '../../support/compile';

test('channels take numbers and percentages, and are clamped as in CSS', () => {
  expectValue('rgb(300, 50%, -1, 150%)', 'rgb(100%, 50%, 0%)');
  expectValue('hsl(1turn -10% 120%)', 'hsl(0, 0%, 120%)');
  expectValue('hwb(0 90% 60%)', '#999999');
  expectValue('lab(120% 100% -100% / 50%)', 'lab(100% 125 -125 / 0.5)');
  expectValue('oklch(0.5 -1 1rad)', 'oklch(50% 0 57.2957795131deg)');
  expectValue('color(SRGB 10% 2 none)', 'color(srgb 0.1 2 none)');
  expectValue('color.hwb(10, 20%, 30%, 0.5)', 'hsla(10, 55.5555555556%, 45%, 0.5)');
});

test('what only the browser knows is left to it', () => {
  expectValue('rgb(var(--a))', 'rgb(var(--a))');
  expectValue('rgba(1 2 var(--a) / 0.5)', 'rgba(1, 2, var(--a), 0.5)');
  expectValue('rgba(#123, var(--a))', 'rgba(17, 34, 51, var(--a))');
  expectValue('hsl(var(--a), 2)', 'hsl(var(--a), 2)');
  expectValue('lab(1% 2 3 / var(--a))', 'lab(1% 2 3/var(--a))');
  expectValue('oklch(from red l c h)', 'oklch(from red l c h)');
  expectValue('color(var(--space) 1 2 3)', 'color(var(--space) 1 2 3)');
});

test('alpha follows any kind of slash', () => {
  expectValue('rgb(1 2 none / 0.4)', 'rgb(1 2 none / 0.4)');
  expectValue('rgb(1 2 3 / none)', 'rgb(1 2 3 / none)');
  expectValue('rgb(list.slash(1 2 3, 0.4))', 'rgba(1, 2, 3, 0.4)');
});

test('malformed components are errors', () => {
  expectError('a { b: rgb(1 2) }', '$channels: The rgb color space has 3 channels but (1 2) has 2.');
  expectError(
    'a { b: rgb([1, 2, 3]) }',
    '$channels: Expected an unbracketed, space- or slash-separated list, was [1, 2, 3]',
  );
  expectError('a { b: rgb(()) }', '$channels: Color component list may not be empty.');
  expectError('a { b: lab(1% c 3) }', '$channels: Expected a channel to be a number, was c.');
  expectError('a { b: lab(1px 2 3) }', '$lightness: Expected 1px to have unit "%" or no units.');
  expectError(
    'a { b: rgb(list.slash(1, 2, 3)) }',
    '$channels: Only 2 slash-separated elements allowed, but 3 were passed.',
  );
  expectError(
    'a { b: color(lab 1 2 3) }',
    "$description: The color() function doesn't support the color space lab. Use the lab() function instead.",
  );
  expectError('a { b: hsl(1, 2) }', 'Missing argument $lightness.');
});

test('hsl() tolerates wrong units', () => {
  expectDeprecations('a { b: hsl(1px, 2, 3%) }', [
    ['function-units', 'hsl(1px, 2, 3%)'],
    ['function-units', 'hsl(1px, 2, 3%)'],
  ]);
  expectDeprecations('a { b: hsl(1rad, 2%, 3%) }', []);
});

test('edition 2 has no such tolerance, and its slash separates', () => {
  expectError('a { b: hsl(1, 2, 3%) }', '$saturation: Expected 2 to have unit %.', { edition: 2 });
  expectError('a { b: hwb(1px 2% 3%) }', 'Expected 1px to have an angle unit (deg, grad, rad, turn).', { edition: 2 });
  expectValue('lab(1% 2 3 / var(--a))', 'lab(1% 2 3 / var(--a))', { edition: 2 });
  expectValue('rgb(1 2 3 / 0.5)', 'rgba(1, 2, 3, 0.5)', { edition: 2 });
});
