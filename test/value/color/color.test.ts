import { expect, test } from 'vitest';
import { SassColor } from '../../../src/value/color/color';

test('checks a colour that comes from outside', () => {
  expect(`${SassColor.checked('XYZ-D65', 0.1, null, 0.3, 0.5)}`).toBe('color(xyz 0.1 none 0.3 / 0.5)');
  expect(() => SassColor.checked('cmyk', 0, 0, 0, 1)).toThrow('Unknown color space "cmyk".');
  expect(() => SassColor.checked('rgb', 0, 0, 0, 1.5)).toThrow('$alpha: Expected 1.5 to be within 0 and 1.');
});
