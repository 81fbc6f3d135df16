import { List } from 'immutable';
import { ScriptError } from '../../source/errors';
import { SassNumber as CoreNumber } from '../../value/number';
import { Units } from '../../value/units';
import { describe } from '../describe';
import { Value } from './value';

type UnitList = string[] | List<string>;

/**
 * A number with units. To *convert* needs units that measure the same thing; to *coerce* also lets a unitless
 * number stand for any unit, and the other way round.
 */
export class SassNumber extends Value {
  private readonly core: CoreNumber;

  /** Numerators cancel against the denominators that they convert to. */
  constructor(value: number, unit?: string | { numeratorUnits?: UnitList; denominatorUnits?: UnitList }) {
    super();
    if (typeof value !== 'number') {
      throw new ScriptError(`The value of a SassNumber must be a number, was ${describe(value)}.`);
    }
    this.core =
      typeof unit === 'string'
        ? new CoreNumber(value, unit === '' ? Units.none : Units.single(unit))
        : CoreNumber.withUnits(value, [...(unit?.numeratorUnits ?? [])], [...(unit?.denominatorUnits ?? [])]);
  }

  /** @internal */
  toCore(): CoreNumber {
    return this.core;
  }

  get value(): number {
    return this.core.value;
  }

  /** Whether it is an integer to the precision with which Sass compares numbers. */
  get isInt(): boolean {
    return this.asInt !== null;
  }

  get asInt(): number | null {
    // The compiler's integers end at 64 bits, and JavaScript's do not.
    return this.core.asInt ?? (Number.isInteger(this.value) ? this.value : null);
  }

  get numeratorUnits(): List<string> {
    return List(this.core.units.numerators);
  }

  get denominatorUnits(): List<string> {
    return List(this.core.units.denominators);
  }

  get hasUnits(): boolean {
    return this.core.hasUnits;
  }

  /** Whether `unit` is its only unit. */
  hasUnit(unit: string): boolean {
    return this.core.hasUnit(unit);
  }

  /** Whether it has one unit, which converts to `unit`. */
  compatibleWithUnit(unit: string): boolean {
    return this.hasUnits && this.core.isCompatibleWithUnit(unit);
  }

  override assertNumber(_name?: string): SassNumber {
    return this;
  }

  assertInt(name?: string): number {
    return this.asInt ?? this.core.assertInt(name);
  }

  /** Returns the value, or the bound that it all but equals. */
  assertInRange(min: number, max: number, name?: string): number {
    return this.core.valueInRange(min, max, name);
  }

  assertNoUnits(name?: string): SassNumber {
    this.core.assertNoUnits(name);
    return this;
  }

  assertUnit(unit: string, name?: string): SassNumber {
    this.core.assertUnit(unit, name);
    return this;
  }

  convert(newNumerators: UnitList, newDenominators: UnitList, name?: string): SassNumber {
    const value = this.convertValue(newNumerators, newDenominators, name);
    return new SassNumber(value, { numeratorUnits: newNumerators, denominatorUnits: newDenominators });
  }

  convertToMatch(other: SassNumber, name?: string, otherName?: string): SassNumber {
    return new SassNumber(this.convertValueToMatch(other, name, otherName), other);
  }

  convertValue(newNumerators: UnitList, newDenominators: UnitList, name?: string): number {
    return this.core.convertValue(Units.of([...newNumerators], [...newDenominators]), name);
  }

  convertValueToMatch(other: SassNumber, name?: string, otherName?: string): number {
    return this.core.convertValueToMatch(other.core, name, otherName);
  }

  coerce(newNumerators: UnitList, newDenominators: UnitList, name?: string): SassNumber {
    const value = this.coerceValue(newNumerators, newDenominators, name);
    return new SassNumber(value, { numeratorUnits: newNumerators, denominatorUnits: newDenominators });
  }

  coerceToMatch(other: SassNumber, name?: string, otherName?: string): SassNumber {
    return new SassNumber(this.coerceValueToMatch(other, name, otherName), other);
  }

  coerceValue(newNumerators: UnitList, newDenominators: UnitList, name?: string): number {
    return this.core.coerceValue(Units.of([...newNumerators], [...newDenominators]), name);
  }

  coerceValueToMatch(other: SassNumber, name?: string, otherName?: string): number {
    return this.core.coerceValueToMatch(other.core, name, otherName);
  }
}
