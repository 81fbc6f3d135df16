import { List, type ValueObject } from 'immutable';
import { ScriptError } from '../../source/errors';
import type { Value as CoreValue } from '../../value/value';
import { describe } from '../describe';
import type { SassCalculation } from './calculation';
import type { SassColor } from './color';
import type { SassFunction, SassMixin, SassModule } from './first-class';
import type { SassMap } from './map';
import type { SassNumber } from './number';
import type { SassBoolean } from './singletons';
import type { SassString } from './string';

/** `null` is for a list too short to have a separator yet. */
export type ListSeparator = ',' | '/' | ' ' | null;

/**
 * An immutable Sass value. Every value is also a list, by default of itself alone.
 * The `name` that a method takes is that of the argument being checked, without `$`, and goes into its error.
 */
export abstract class Value implements ValueObject {
  /** @internal The compiler's own form of this value, which decides equality, hashing and text. */
  abstract toCore(): CoreValue;

  get asList(): List<Value> {
    return List([this]);
  }

  get hasBrackets(): boolean {
    return false;
  }

  get separator(): ListSeparator {
    return null;
  }

  /** Whether `@if` takes it as true. */
  get isTruthy(): boolean {
    return true;
  }

  /** JavaScript's `null` for Sass's `null`, and otherwise the value itself. */
  get realNull(): Value | null {
    return this;
  }

  /** The position in `asList` of a Sass index, which counts from 1, or from -1 at the end. */
  sassIndexToListIndex(sassIndex: Value, name?: string): number {
    return positionOf(sassIndex, this.asList.size, 'list', name);
  }

  /** The item of `asList` at a position that counts from 0, or from -1 at the end. */
  get(index: number): Value | undefined {
    return this.asList.get(Math.floor(index));
  }

  /** This value as a map, which an empty list also is. */
  tryMap(): SassMap | null {
    return null;
  }

  assertBoolean(name?: string): SassBoolean {
    throw mismatch(this, 'a boolean', name);
  }

  assertCalculation(name?: string): SassCalculation {
    throw mismatch(this, 'a calculation', name);
  }

  assertColor(name?: string): SassColor {
    throw mismatch(this, 'a color', name);
  }

  assertFunction(name?: string): SassFunction {
    throw mismatch(this, 'a function reference', name);
  }

  assertMap(name?: string): SassMap {
    const map = this.tryMap();
    if (map === null) throw mismatch(this, 'a map', name);
    return map;
  }

  assertMixin(name?: string): SassMixin {
    throw mismatch(this, 'a mixin reference', name);
  }

  assertModule(name?: string): SassModule {
    throw mismatch(this, 'a module reference', name);
  }

  assertNumber(name?: string): SassNumber {
    throw mismatch(this, 'a number', name);
  }

  assertString(name?: string): SassString {
    throw mismatch(this, 'a string', name);
  }

  /** Sass's `==`. */
  equals(other: unknown): boolean {
    return other instanceof Value && this.toCore().equals(other.toCore());
  }

  hashCode(): number {
    return this.toCore().hashCode();
  }

  toString(): string {
    return this.toCore().toString();
  }
}

function mismatch(value: Value, expected: string, name: string | undefined): ScriptError {
  return new ScriptError(`${value} is not ${expected}.`, name);
}

/** @internal */
export function checkValue(candidate: unknown): Value {
  if (candidate instanceof Value) return candidate;
  throw new ScriptError(`${describe(candidate)} is not a sass.Value.`);
}

/** @internal Where a Sass index points among `length` items, counting from 0. */
export function positionOf(sassIndex: Value, length: number, kind: 'list' | 'string', name?: string): number {
  const index = sassIndex.assertNumber(name).assertInt(name);
  if (index === 0) throw new ScriptError(`${kind === 'list' ? 'List' : 'String'} index may not be 0.`, name);
  if (Math.abs(index) > length) {
    const items = kind === 'list' ? 'elements' : 'characters';
    throw new ScriptError(`Invalid index ${sassIndex} for a ${kind} with ${length} ${items}.`, name);
  }
  return index < 0 ? length + index : index - 1;
}
