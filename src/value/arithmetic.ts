import { conversionFactor } from './conversions';
import { incompatibleUnits, SassNumber } from './number';
import { takeConvertible, Units } from './units';

/** The value of `right` in the units of `left`, where a unitless side fits anything. */
export function alignedValue(left: SassNumber, right: SassNumber): number {
  if (left.units === right.units || left.units === Units.none || right.units === Units.none) return right.value;
  const value = right.units.convert(right.value, left.units);
  if (value === undefined) throw incompatibleUnits(left, right);
  return value;
}

export function addNumbers(left: SassNumber, right: SassNumber): SassNumber {
  if (left.units === right.units) return new SassNumber(left.value + right.value, left.units);
  return new SassNumber(left.value + alignedValue(left, right), left.units === Units.none ? right.units : left.units);
}

export function subtractNumbers(left: SassNumber, right: SassNumber): SassNumber {
  if (left.units === right.units) return new SassNumber(left.value - right.value, left.units);
  return new SassNumber(left.value - alignedValue(left, right), left.units === Units.none ? right.units : left.units);
}

export function moduloNumbers(left: SassNumber, right: SassNumber): SassNumber {
  const value = flooredModulo(left.value, alignedValue(left, right));
  return new SassNumber(value, left.units === Units.none ? right.units : left.units);
}

export function multiplyNumbers(left: SassNumber, right: SassNumber): SassNumber {
  const value = left.value * right.value;
  if (right.units === Units.none) return new SassNumber(value, left.units);
  if (left.units === Units.none) return new SassNumber(value, right.units);
  return withProductOfUnits(value, left.units, right.units.numerators, right.units.denominators);
}

export function divideNumbers(left: SassNumber, right: SassNumber): SassNumber {
  const value = left.value / right.value;
  if (right.units === Units.none) return new SassNumber(value, left.units);
  if (left.units === right.units && !left.units.isComplex) return new SassNumber(value, Units.none);
  return withProductOfUnits(value, left.units, right.units.denominators, right.units.numerators);
}

/** The remainder that has the sign of the divisor. */
function flooredModulo(dividend: number, divisor: number): number {
  if (!Number.isFinite(dividend)) return NaN;
  if (Math.abs(divisor) === Infinity) return isNegative(dividend) === divisor < 0 ? dividend : NaN;
  const size = Math.abs(divisor);
  const truncated = dividend % size;
  if (truncated === 0) return 0;
  const positive = truncated < 0 ? truncated + size : truncated;
  return divisor > 0 ? positive : positive + divisor;
}

/** Whether the sign bit is set, as it is in -0. */
export function isNegative(value: number): boolean {
  return value < 0 || 1 / value < 0;
}

function withProductOfUnits(
  value: number,
  left: Units,
  numerators: readonly string[],
  denominators: readonly string[],
): SassNumber {
  const leftBelow = left.denominators.slice();
  const rightBelow = denominators.slice();
  const above: string[] = [];
  let amount = value;
  const cancel = (unit: string, below: string[]): void => {
    const partner = takeConvertible(below, unit);
    if (partner === undefined) above.push(unit);
    // The two ways to convert can differ in the last bit, and the reference picks by the left side's units.
    else if (left.isComplex) amount /= conversionFactor(partner, unit) as number;
    else amount *= conversionFactor(unit, partner) as number;
  };
  for (const unit of left.numerators) cancel(unit, rightBelow);
  for (const unit of numerators) cancel(unit, leftBelow);
  return new SassNumber(amount, Units.of(above, leftBelow.concat(rightBelow)));
}
