// The legacy API's values are mutable. Each holds an immutable value, which its setters replace.
import { OrderedMap } from 'immutable';
import { ScriptError } from '../../source/errors';
import { clamp } from '../../value/color/gamut';
import { fuzzyRound, roundHalfAway } from '../../value/fuzzy';
import { describe } from '../describe';
import { SassColor } from '../value/color';
import { SassList } from '../value/list';
import { SassMap } from '../value/map';
import { SassNumber } from '../value/number';
import { sassFalse, sassNull, sassTrue } from '../value/singletons';
import { SassString } from '../value/string';
import { Value } from '../value/value';
import type { LegacyValue } from './options';
import { FALSE, NULL, TRUE } from './singletons';

export class LegacyNumber {
  /** @internal */
  inner: SassNumber;

  /** Several units are written as in `px*em/s*s`. */
  constructor(value: number, unit = '') {
    const match = /^([^*/]+(?:\*[^*/]+)*)?(?:\/([^*/]+(?:\*[^*/]+)*))?$/.exec(unit ?? '');
    if (match === null) throw new ScriptError(`The unit "${unit}" is invalid.`);
    this.inner = new SassNumber(value, {
      numeratorUnits: match[1]?.split('*'),
      denominatorUnits: match[2]?.split('*'),
    });
  }

  getValue(): number {
    return this.inner.value;
  }

  setValue(value: number): void {
    this.inner = new SassNumber(value, this.inner);
  }

  getUnit(): string {
    const below = this.inner.denominatorUnits.join('*');
    return this.inner.numeratorUnits.join('*') + (below && `/${below}`);
  }

  setUnit(unit: string): void {
    this.inner = new LegacyNumber(this.inner.value, unit).inner;
  }
}

export class LegacyString {
  /** @internal */
  inner: SassString;

  /** Makes an unquoted string. */
  constructor(value: string) {
    this.inner = new SassString(value, { quotes: false });
  }

  getValue(): string {
    return this.inner.text;
  }

  /** Also takes away the quotes. */
  setValue(value: string): void {
    this.inner = new SassString(value, { quotes: false });
  }
}

/** A colour as red, green and blue, which are whole numbers up to 255, and alpha. */
export class LegacyColor {
  /** @internal */
  inner: SassColor;

  constructor(red: number, green: number, blue: number, alpha?: number);
  /** Takes all four channels as `0xAARRGGBB`. */
  constructor(argb: number);
  constructor(first: number, green?: number, blue?: number, alpha?: number) {
    this.inner =
      green === undefined || blue === undefined
        ? clampedRgb((first >> 16) & 0xff, (first >> 8) & 0xff, first & 0xff, (first >>> 24) / 0xff)
        : clampedRgb(first, green, blue, alpha ?? 1);
  }

  getR(): number {
    return this.rounded('red');
  }

  getG(): number {
    return this.rounded('green');
  }

  getB(): number {
    return this.rounded('blue');
  }

  getA(): number {
    return this.inner.alpha;
  }

  setR(value: number): void {
    this.inner = this.inner.change({ red: clampedChannel(value), space: 'rgb' });
  }

  setG(value: number): void {
    this.inner = this.inner.change({ green: clampedChannel(value), space: 'rgb' });
  }

  setB(value: number): void {
    this.inner = this.inner.change({ blue: clampedChannel(value), space: 'rgb' });
  }

  setA(value: number): void {
    this.inner = this.inner.change({ alpha: clamp(value, 0, 1) });
  }

  private rounded(channel: 'red' | 'green' | 'blue'): number {
    return roundHalfAway(this.inner.channel(channel, { space: 'rgb' }));
  }
}

export class LegacyList {
  /** @internal */
  inner: SassList;

  /** Makes a list of nulls. */
  constructor(length: number, commaSeparator = true) {
    this.inner = new SassList(new Array(length).fill(sassNull), { separator: commaSeparator ? ',' : ' ' });
  }

  getLength(): number {
    return this.inner.asList.size;
  }

  getValue(index: number): LegacyValue | undefined {
    return toLegacy(this.inner.get(checkIndex(index, this)) as Value);
  }

  setValue(index: number, value: LegacyValue): void {
    const { asList, separator, hasBrackets } = this.inner;
    const items = asList.set(checkIndex(index, this), fromLegacy(value));
    this.inner = new SassList(items, { separator, brackets: hasBrackets });
  }

  /** Whether it is a comma. */
  getSeparator(): boolean {
    return this.inner.separator === ',';
  }

  setSeparator(isComma: boolean): void {
    this.inner = new SassList(this.inner.asList, { separator: isComma ? ',' : ' ', brackets: this.inner.hasBrackets });
  }
}

/** A map whose pairs are reached by position. */
export class LegacyMap {
  /** @internal */
  pairs: [Value, Value][];

  /** Makes a map from the numbers below `length` to null. */
  constructor(length: number) {
    this.pairs = Array.from({ length }, (_, index) => [new SassNumber(index), sassNull]);
  }

  getLength(): number {
    return this.pairs.length;
  }

  getKey(index: number): LegacyValue {
    return toLegacy(this.pairs[checkIndex(index, this)][0]);
  }

  getValue(index: number): LegacyValue {
    return toLegacy(this.pairs[checkIndex(index, this)][1]);
  }

  setKey(index: number, key: LegacyValue): void {
    const value = fromLegacy(key);
    if (this.pairs.some((pair, at) => at !== index && pair[0].equals(value))) {
      throw new ScriptError(`The key ${value} is already in the map.`);
    }
    this.pairs[checkIndex(index, this)][0] = value;
  }

  setValue(index: number, value: LegacyValue): void {
    this.pairs[checkIndex(index, this)][1] = fromLegacy(value);
  }
}

/** Returning one from a function fails the compilation. */
export class LegacyError extends Error {}

// Libraries written for Node Sass tell these apart by `constructor.name`.
for (const [name, type] of Object.entries({
  Number: LegacyNumber,
  String: LegacyString,
  Color: LegacyColor,
  List: LegacyList,
  Map: LegacyMap,
})) {
  Object.defineProperty(type, 'name', { value: `sass.types.${name}` });
}

/** @internal A value that the legacy API has no class for, such as a function, passes through as it is. */
export function toLegacy(value: Value): LegacyValue {
  const holding = (type: { prototype: object }, fields: object): LegacyValue =>
    Object.assign(Object.create(type.prototype), fields);
  if (value instanceof SassNumber) return holding(LegacyNumber, { inner: value });
  if (value instanceof SassString) return holding(LegacyString, { inner: value });
  if (value instanceof SassColor) return holding(LegacyColor, { inner: value });
  if (value instanceof SassList) return holding(LegacyList, { inner: value });
  if (value instanceof SassMap) return holding(LegacyMap, { pairs: [...value.contents] });
  return value === sassNull ? NULL : value === sassTrue ? TRUE : value === sassFalse ? FALSE : value;
}

/** @internal An error in place of a value fails the compilation. */
export function fromLegacy(value: unknown): Value {
  if (value instanceof Error) throw new ScriptError(value.message);
  if (value instanceof Value) return value;
  if (value instanceof LegacyMap) return new SassMap(OrderedMap(value.pairs));
  if ([LegacyNumber, LegacyString, LegacyColor, LegacyList].some((type) => value instanceof type)) {
    return (value as { inner: Value }).inner;
  }
  if (value === NULL) return sassNull;
  if (value === TRUE || value === FALSE) return value === TRUE ? sassTrue : sassFalse;
  throw new ScriptError(`${describe(value)} must be a Sass value type.`);
}

function clampedChannel(value: number): number {
  return fuzzyRound(clamp(value, 0, 255));
}

function clampedRgb(red: number, green: number, blue: number, alpha: number): SassColor {
  return new SassColor({
    red: clampedChannel(red),
    green: clampedChannel(green),
    blue: clampedChannel(blue),
    alpha: clamp(alpha, 0, 1),
  });
}

function checkIndex(index: number, collection: LegacyList | LegacyMap): number {
  const length = collection.getLength();
  if (Number.isInteger(index) && index >= 0 && index < length) return index;
  throw new ScriptError(`Invalid index ${index} for a length of ${length}.`);
}
