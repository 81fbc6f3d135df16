import { pow } from '../rounded-math';
import type { ColorSpace } from './space';

/** Undoes the gamma encoding of one channel of an RGB or XYZ space. Curves are mirrored below zero. */
export function toLinearLight(space: ColorSpace, value: number): number {
  const magnitude = Math.abs(value);
  switch (space.name) {
    case 'rgb':
    case 'hsl':
    case 'hwb':
    case 'srgb':
    case 'display-p3':
      return magnitude <= 0.04045 ? value / 12.92 : Math.sign(value) * pow((magnitude + 0.055) / 1.055, 2.4);
    case 'a98-rgb':
      return Math.sign(value) * pow(magnitude, 563 / 256);
    case 'prophoto-rgb':
      return magnitude <= 16 / 512 ? value / 16 : Math.sign(value) * pow(magnitude, 1.8);
    case 'rec2020':
      return Math.sign(value) * pow(magnitude, 2.4);
    default:
      return value;
  }
}

/** The inverse of `toLinearLight`. */
export function fromLinearLight(space: ColorSpace, value: number): number {
  const magnitude = Math.abs(value);
  switch (space.name) {
    case 'rgb':
    case 'hsl':
    case 'hwb':
    case 'srgb':
    case 'display-p3':
      return magnitude <= 0.0031308 ? value * 12.92 : Math.sign(value) * (1.055 * pow(magnitude, 1 / 2.4) - 0.055);
    case 'a98-rgb':
      return Math.sign(value) * pow(magnitude, 256 / 563);
    case 'prophoto-rgb':
      return magnitude >= 1 / 512 ? Math.sign(value) * pow(magnitude, 1 / 1.8) : 16 * value;
    case 'rec2020':
      return Math.sign(value) * pow(magnitude, 1 / 2.4);
    default:
      return value;
  }
}
