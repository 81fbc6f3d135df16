import { ScriptError } from '../source/errors';
import { roundHalfAway } from './fuzzy';
import { SassNumber } from './number';
import { acos, asin, atan2, cos, log, pow, sin, tan } from './rounded-math';
import { Units } from './units';

// The mathematics that sass:math and CSS calculations share. `name` is the argument that an error blames.

export function squareRoot(number: SassNumber, name?: string): SassNumber {
  return new SassNumber(Math.sqrt(unitless(number, name)));
}

export function power(base: SassNumber, exponent: SassNumber, baseName?: string, exponentName?: string): SassNumber {
  return new SassNumber(raise(unitless(base, baseName), unitless(exponent, exponentName)));
}

export function logarithm(number: SassNumber, base?: SassNumber, name?: string, baseName?: string): SassNumber {
  const natural = log(unitless(number, name));
  return new SassNumber(base === undefined ? natural : natural / log(unitless(base, baseName)));
}

export function sine(angle: SassNumber): SassNumber {
  return new SassNumber(sin(radians(angle)));
}

export function cosine(angle: SassNumber): SassNumber {
  return new SassNumber(cos(radians(angle)));
}

export function tangent(angle: SassNumber): SassNumber {
  return new SassNumber(tan(radians(angle)));
}

export function arcsine(number: SassNumber, name?: string): SassNumber {
  return degrees(asin(unitless(number, name)));
}

export function arccosine(number: SassNumber, name?: string): SassNumber {
  return degrees(acos(unitless(number, name)));
}

export function arctangent(number: SassNumber, name?: string): SassNumber {
  return degrees(atan2(unitless(number, name), 1));
}

/** The angle of the point (x, y). */
export function direction(y: SassNumber, x: SassNumber): SassNumber {
  return degrees(atan2(y.value, x.convertValueToMatch(y, 'x', 'y')));
}

/** The length of a vector, in the units of its first component. */
export function hypotenuse(numbers: readonly SassNumber[]): SassNumber {
  let sum = 0;
  for (let i = 0; i < numbers.length; i++) {
    const value = numbers[i].convertValueToMatch(numbers[0], `numbers[${i + 1}]`, 'numbers[1]');
    sum += value * value;
  }
  return numbers[0].withValue(Math.sqrt(sum));
}

export function absolute(number: SassNumber): SassNumber {
  return number.withValue(Math.abs(number.value));
}

export function nearestInteger(value: number): number {
  return asInteger(roundHalfAway(value));
}

export function floor(value: number): number {
  return asInteger(Math.floor(value));
}

export function ceiling(value: number): number {
  return asInteger(Math.ceil(value));
}

/** The reference rounds to 64-bit integers, which saturate and have no -0. */
function asInteger(whole: number): number {
  if (!Number.isFinite(whole)) throw new ScriptError('Unsupported operation: Infinity or NaN toInt');
  return Math.max(-(2 ** 63), Math.min(whole, 2 ** 63)) + 0;
}

/** IEEE 754's `pow`, which unlike JavaScript's gives 1 for every power of 1. */
function raise(base: number, exponent: number): number {
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  // The reference multiplies these out, which can change the last bit.
  if (exponent === 2) return base * base;
  if (exponent === 3) return base * base * base;
  if (base < 0 && Number.isInteger(exponent)) return (exponent % 2 === 0 ? 1 : -1) * pow(-base, exponent);
  return pow(base, exponent);
}

function unitless(number: SassNumber, name: string | undefined): number {
  number.assertNoUnits(name);
  return number.value;
}

function radians(angle: SassNumber): number {
  return angle.coerceValueToUnit('rad', 'number');
}

function degrees(angleInRadians: number): SassNumber {
  return new SassNumber(angleInRadians * (180 / Math.PI), Units.single('deg'));
}
