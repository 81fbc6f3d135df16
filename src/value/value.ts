import { ScriptError } from '../source/errors';
import type { SassCalculation } from './calculation';
import type { SassColor } from './color/color';
import type { SassFunction, SassMixin } from './first-class';
import type { SassMap } from './map';
import type { SassNumber } from './number';
import type { SassString } from './string';

export type ListSeparator = 'comma' | 'space' | 'slash' | 'undecided';

/** What `meta.type-of()` answers. */
export type TypeName =
  | 'arglist'
  | 'bool'
  | 'calculation'
  | 'color'
  | 'function'
  | 'list'
  | 'map'
  | 'mixin'
  | 'module'
  | 'null'
  | 'number'
  | 'string';

/**
 * An immutable SassScript value. Every value is also a list, by default of itself alone.
 * The `name` that an assertion takes is that of the argument being checked, without `$`.
 */
export abstract class Value {
  abstract readonly typeName: TypeName;

  /** Sass's `==`. */
  abstract equals(other: Value): boolean;

  /** A 32-bit integer on which equal values agree. */
  abstract hashCode(): number;

  /** The value as a message shows it. */
  abstract toString(): string;

  /** A later append may grow this array, so take its length first if Sass code runs while you iterate. */
  get asList(): readonly Value[] {
    return [this];
  }

  get listLength(): number {
    return 1;
  }

  /** The item of `asList` at a valid index that counts from 0. */
  itemAt(_index: number): Value {
    return this;
  }

  /** The position in `asList` of the first item that equals `item`, or -1. */
  positionOf(item: Value): number {
    for (let i = 0; i < this.listLength; i++) if (this.itemAt(i).equals(item)) return i;
    return -1;
  }

  get separator(): ListSeparator {
    return 'undecided';
  }

  get hasBrackets(): boolean {
    return false;
  }

  /** Whether its CSS is empty. */
  get isBlank(): boolean {
    return false;
  }

  /** Whether a browser may turn it into a number, as with `calc()` or `var()`. */
  get isSpecialNumber(): boolean {
    return false;
  }

  /** Whether a browser may turn it into several arguments, as with `var()`. */
  get isSpecialVariable(): boolean {
    return false;
  }

  /** This value, or the quotient if it is a number that still prints as `1/2`. */
  withoutSlash(): Value {
    return this;
  }

  /** This value as a map, which an empty list also is. */
  tryMap(): SassMap | undefined {
    return undefined;
  }

  assertCalculation(name?: string): SassCalculation {
    throw this.isNot('a calculation', name);
  }

  assertColor(name?: string): SassColor {
    throw this.isNot('a color', name);
  }

  assertFunction(name?: string): SassFunction {
    throw this.isNot('a function reference', name);
  }

  assertMap(name?: string): SassMap {
    throw this.isNot('a map', name);
  }

  assertMixin(name?: string): SassMixin {
    throw this.isNot('a mixin reference', name);
  }

  assertNumber(name?: string): SassNumber {
    throw this.isNot('a number', name);
  }

  assertString(name?: string): SassString {
    throw this.isNot('a string', name);
  }

  protected isNot(expected: string, name: string | undefined): ScriptError {
    return new ScriptError(`${this} is not ${expected}.`, name);
  }
}
