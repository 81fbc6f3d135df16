import { type Edition, follows } from '../source/edition';
import { ScriptError } from '../source/errors';
import type { SassCalculation } from './calculation';
import type { SassColor } from './color/color';
import { formatColor } from './color/format';
import { formatCalculation, formatNumberAsCalculation } from './format-calculation';
import { formatNumber } from './format-number';
import { formatQuoted, formatUnquoted } from './format-string';
import type { SassMap } from './map';
import type { SassNumber } from './number';
import { checkStringLength, type SassString } from './string';
import type { ListSeparator, Value } from './value';

export interface FormatOptions {
  readonly style: 'expanded' | 'compressed';
  /** Whether quoted strings keep their quotes. Interpolation drops them. */
  readonly quote: boolean;
  /** Whether to show the value as Sass sees it, which every value allows, instead of as CSS. */
  readonly inspect: boolean;
  readonly edition: Edition;
}

/**
 * The text of the lists, maps and calculations met so far inside one value. Parts are shared, so a small value can
 * stand for an exponentially long text; writing each part once reaches the limit on its length at once.
 */
export type WrittenParts = Map<object, string>;

export const cssOptions: FormatOptions = { style: 'expanded', quote: true, inspect: false, edition: 1 };
export const interpolationOptions: FormatOptions = { style: 'expanded', quote: false, inspect: false, edition: 1 };
export const inspectOptions: FormatOptions = { style: 'expanded', quote: true, inspect: true, edition: 1 };

/** The text of a value. Unless inspecting, throws `ScriptError` for one that CSS cannot hold, such as a map. */
export function toCss(value: Value, options: FormatOptions = cssOptions, written?: WrittenParts): string {
  switch (value.typeName) {
    case 'string': {
      const string = value as SassString;
      const compressed = options.style === 'compressed';
      return string.quoted && options.quote
        ? formatQuoted(string.text, compressed)
        : formatUnquoted(string.text, compressed);
    }
    case 'number':
      return formatSassNumber(value as SassNumber, options);
    case 'color':
      return formatColor(value as SassColor, options);
    case 'list':
    case 'arglist':
      return options.inspect ? inspectList(value, options, written) : formatList(value, options, written);
    case 'null':
      return options.inspect ? 'null' : '';
    case 'calculation':
      return formatCalculation(value as SassCalculation, options, written);
    case 'bool':
      return value.toString();
    default:
      if (!options.inspect) throw invalidCss(value);
      return value.typeName === 'map' ? inspectMap(value as SassMap, options, written) : value.toString();
  }
}

/** What `meta.inspect()` gives. */
export function inspect(value: Value): string {
  return toCss(value, inspectOptions);
}

function invalidCss(value: Value): ScriptError {
  return new ScriptError(`${value} isn't a valid CSS value.`);
}

function formatSassNumber(number: SassNumber, options: FormatOptions): string {
  const slash = number.asSlash;
  if (slash !== undefined) return `${formatSassNumber(slash[0], options)}/${formatSassNumber(slash[1], options)}`;
  const units = number.units;
  if (units.isComplex || !Number.isFinite(number.value)) return `calc(${formatNumberAsCalculation(number, options)})`;
  const digits = formatNumber(number.value, options);
  return units.name === undefined ? digits : digits + unlikeExponent(units.name);
}

/** Escapes the start of a unit such as `e3`, which CSS would read as part of the number. */
function unlikeExponent(unit: string): string {
  return (unit.charCodeAt(0) | 32) === 0x65 && /^e-?\d/i.test(unit) ? `\\65 ${unit.slice(1)}` : unit;
}

function separatorBetween(before: Value, separator: ListSeparator, after: Value, options: FormatOptions): string {
  if (separator === 'comma') return options.style === 'compressed' ? ',' : ', ';
  if (separator !== 'slash') return ' ';
  if (options.style === 'compressed') return '/';
  if (!follows('empty-slash-item', options.edition)) return ' / ';
  return `${isSingleSpace(before) ? '' : ' '}/${isSingleSpace(after) ? '' : ' '}`;
}

function isSingleSpace(item: Value): boolean {
  return item.typeName === 'string' && !(item as SassString).quoted && (item as SassString).text === ' ';
}

/** `text`, if it is within the limit on strings. */
export function checkedText(text: string): string {
  checkStringLength(text.length);
  return text;
}

function isCollection(value: Value): boolean {
  return value.typeName === 'list' || value.typeName === 'map' || value.typeName === 'arglist';
}

function formatPart(part: Value, options: FormatOptions, written: WrittenParts): string {
  if (!isCollection(part)) return toCss(part, options, written);
  const text = written.get(part) ?? toCss(part, options, written);
  written.set(part, text);
  return text;
}

function formatList(list: Value, options: FormatOptions, written: WrittenParts | undefined): string {
  const length = list.listLength;
  if (length === 0 && !list.hasBrackets) throw invalidCss(list);
  const separator = list.separator;
  let text = '';
  let previous: Value | undefined;
  for (let i = 0; i < length; i++) {
    const item = list.itemAt(i);
    if (item.isBlank) continue;
    if (previous !== undefined) text += separatorBetween(previous, separator, item, options);
    if (written === undefined && isCollection(item)) written = new Map();
    text = checkedText(text + (written === undefined ? toCss(item, options) : formatPart(item, options, written)));
    previous = item;
  }
  return list.hasBrackets ? `[${text}]` : text;
}

function inspectList(list: Value, options: FormatOptions, written: WrittenParts = new Map()): string {
  const length = list.listLength;
  const separator = list.separator;
  let text = '';
  for (let i = 0; i < length; i++) {
    const item = list.itemAt(i);
    if (i > 0) text += separatorBetween(list.itemAt(i - 1), separator, item, options);
    const itemText = formatPart(item, options, written);
    text = checkedText(text + (needsParentheses(item, separator) ? `(${itemText})` : itemText));
  }
  const showsSeparator = length === 1 && (separator === 'comma' || separator === 'slash');
  if (showsSeparator) text += separator === 'comma' ? ',' : '/';
  if (list.hasBrackets) return `[${text}]`;
  return showsSeparator || length === 0 ? `(${text})` : text;
}

function isBareList(value: Value): boolean {
  return (value.typeName === 'list' || value.typeName === 'arglist') && !value.hasBrackets;
}

/** Whether `item` would run into the list around it. */
function needsParentheses(item: Value, outer: ListSeparator): boolean {
  if (!isBareList(item) || item.listLength < 2) return false;
  const inner = item.separator;
  if (outer === 'comma') return inner === 'comma';
  return outer === 'slash' ? inner === 'comma' || inner === 'slash' : inner !== 'undecided';
}

function inspectMap(map: SassMap, options: FormatOptions, written: WrittenParts = new Map()): string {
  let text = '';
  for (let i = 0; i < map.size; i++) {
    const entry = `${inspectMapPart(map.keyAt(i), options, written)}: ${inspectMapPart(map.valueAt(i), options, written)}`;
    text = checkedText(i === 0 ? entry : `${text}, ${entry}`);
  }
  return `(${text})`;
}

function inspectMapPart(value: Value, options: FormatOptions, written: WrittenParts): string {
  const text = formatPart(value, options, written);
  return isBareList(value) && value.separator === 'comma' ? `(${text})` : text;
}
