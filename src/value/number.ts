import { ScriptError } from '../source/errors';
import { conversionFactor, convertibleUnit } from './conversions';
import { inspect } from './format';
import { fuzzyAsInt, fuzzyCheckRange, fuzzyEquals, fuzzyHash } from './fuzzy';
import { takeConvertible, Units } from './units';
import { Value } from './value';

/**
 * A number with units. To *convert* needs units that measure the same thing; to *coerce* also lets a unitless
 * number stand for any unit, and the other way round.
 */
export class SassNumber extends Value {
  declare readonly typeName: 'number';

  // Numbers are most of what arithmetic allocates, and these two lines make each a third smaller. The type name lives
  // on the prototype, and a field that has held a non-number keeps small integers inline instead of boxing them.
  static {
    Object.assign(SassNumber.prototype, { typeName: 'number' });
    new SassNumber(undefined as never);
  }

  constructor(
    readonly value: number,
    readonly units: Units = Units.none,
    /** The two sides of the `/` that this number still prints as. */
    readonly asSlash: readonly [SassNumber, SassNumber] | undefined = undefined,
  ) {
    super();
  }

  /** A number whose numerators have been cancelled against its denominators. */
  static withUnits(value: number, numerators: readonly string[], denominators: readonly string[]): SassNumber {
    const above = numerators.slice();
    const below: string[] = [];
    let amount = value;
    for (const unit of denominators) {
      const partner = takeConvertible(above, unit);
      if (partner === undefined) below.push(unit);
      else amount *= conversionFactor(partner, unit) as number;
    }
    return new SassNumber(amount, Units.of(above, below));
  }

  get hasUnits(): boolean {
    return this.units !== Units.none;
  }

  get asInt(): number | undefined {
    return fuzzyAsInt(this.value);
  }

  /** Whether `unit` is its only unit. */
  hasUnit(unit: string): boolean {
    return this.units.name === unit;
  }

  /** Whether it can be coerced to `unit`. */
  isCompatibleWithUnit(unit: string): boolean {
    const name = this.units.name;
    return name === undefined ? !this.hasUnits : conversionFactor(name, unit) !== undefined;
  }

  /** Whether it can be converted to the units of `other`. */
  hasCompatibleUnits(other: SassNumber): boolean {
    return this.units.convert(1, other.units) !== undefined;
  }

  /** Whether it can be coerced to the units of `other`. */
  isComparableTo(other: SassNumber): boolean {
    return !this.hasUnits || !other.hasUnits || this.hasCompatibleUnits(other);
  }

  withValue(value: number): SassNumber {
    return new SassNumber(value, this.units);
  }

  withSlash(numerator: SassNumber, denominator: SassNumber): SassNumber {
    return new SassNumber(this.value, this.units, [numerator, denominator]);
  }

  override withoutSlash(): SassNumber {
    return this.asSlash === undefined ? this : new SassNumber(this.value, this.units);
  }

  override assertNumber(_name?: string): SassNumber {
    return this;
  }

  assertInt(name?: string): number {
    const integer = fuzzyAsInt(this.value);
    if (integer === undefined) throw this.isNot('an int', name);
    return integer;
  }

  assertUnit(unit: string, name?: string): void {
    if (this.units.name !== unit) throw new ScriptError(`Expected ${this} to have unit "${unit}".`, name);
  }

  assertNoUnits(name?: string): void {
    if (this.units !== Units.none) throw new ScriptError(`Expected ${this} to have no units.`, name);
  }

  /** The value, which must lie in the range. The error writes the bounds with `unit`, by default the number's own. */
  valueInRange(min: number, max: number, name?: string, unit?: string): number {
    const value = fuzzyCheckRange(this.value, min, max);
    if (value !== undefined) return value;
    const suffix = unit ?? this.units.toString();
    throw new ScriptError(`Expected ${this} to be within ${min}${suffix} and ${max}${suffix}.`, name);
  }

  coerceValueToUnit(unit: string, name?: string): number {
    return this.units === Units.none || this.units.name === unit
      ? this.value
      : this.convertValue(Units.single(unit), name);
  }

  coerceValue(units: Units, name?: string): number {
    return this.units === Units.none || units === Units.none ? this.value : this.convertValue(units, name);
  }

  convertValue(units: Units, name?: string): number {
    const value = this.units.convert(this.value, units);
    if (value === undefined) throw new ScriptError(`Expected ${this} to have ${describeExpected(units)}.`, name);
    return value;
  }

  coerceValueToMatch(other: SassNumber, name?: string, otherName?: string): number {
    if (this.units === Units.none || other.units === Units.none) return this.value;
    return this.convertValueToMatch(other, name, otherName);
  }

  convertValueToMatch(other: SassNumber, name?: string, otherName?: string): number {
    const value = this.units.convert(this.value, other.units);
    if (value === undefined) throw incompatibleUnits(this, other, name, otherName);
    return value;
  }

  equals(other: Value): boolean {
    if (other.typeName !== 'number') return false;
    const that = other as SassNumber;
    if (this.units === that.units) return fuzzyEquals(this.value, that.value);
    const converted = this.units.convert(this.value, that.units);
    if (converted === undefined) return false;
    if (!this.units.isComplex) return fuzzyEquals(converted, that.value);
    return fuzzyEquals(this.units.canonicalAmount(this.value), that.units.canonicalAmount(that.value));
  }

  hashCode(): number {
    return fuzzyHash(this.units === Units.none ? this.value : this.units.canonicalAmount(this.value));
  }

  toString(): string {
    return inspect(this);
  }
}

export function incompatibleUnits(
  number: SassNumber,
  other: SassNumber,
  name?: string,
  otherName?: string,
): ScriptError {
  const label = otherName === undefined ? '' : `$${otherName}: `;
  const reason = number.hasUnits && other.hasUnits ? '' : " (one has units and the other doesn't)";
  return new ScriptError(`${number} and ${label}${other} have incompatible units${reason}.`, name);
}

function describeExpected(units: Units): string {
  if (units === Units.none) return 'no units';
  const dimension = units.name === undefined ? undefined : convertibleUnit(units.name)?.dimension;
  if (dimension !== undefined) return `${dimension.description} unit (${dimension.units.join(', ')})`;
  return `${units.numerators.length + units.denominators.length === 1 ? 'unit' : 'units'} ${units}`;
}
