import type { SassColor } from '../value/color/color';
import type { SassMap } from '../value/map';
import type { SassNumber } from '../value/number';
import type { SassString } from '../value/string';
import type { Value } from '../value/value';

/** Whether no Sass code could tell two values apart, which is far stricter than `==`. */
export function isSameValue(a: Value, b: Value): boolean {
  if (a === b) return true;
  const type = a.typeName;
  if (type !== b.typeName) return false;
  switch (type) {
    case 'string':
      return (a as SassString).text === (b as SassString).text && (a as SassString).quoted === (b as SassString).quoted;
    case 'number':
      return isSameNumber(a as SassNumber, b as SassNumber);
    case 'color':
      return isSameColor(a as SassColor, b as SassColor);
    case 'list':
      return isSameList(a, b);
    case 'map':
      return isSameMap(a as SassMap, b as SassMap);
    case 'function':
    case 'mixin':
    case 'module':
      return a.equals(b);
    default:
      // Reading the keywords of an argument list marks it, and the numbers of calculations compare loosely.
      return false;
  }
}

function isSameNumber(a: SassNumber, b: SassNumber): boolean {
  return Object.is(a.value, b.value) && a.units === b.units && a.asSlash === undefined && b.asSlash === undefined;
}

function isSameColor(a: SassColor, b: SassColor): boolean {
  return (
    a.space === b.space &&
    Object.is(a.channel0, b.channel0) &&
    Object.is(a.channel1, b.channel1) &&
    Object.is(a.channel2, b.channel2) &&
    Object.is(a.alpha, b.alpha) &&
    a.spelling === b.spelling
  );
}

function isSameList(a: Value, b: Value): boolean {
  const length = a.listLength;
  if (length !== b.listLength || a.separator !== b.separator || a.hasBrackets !== b.hasBrackets) return false;
  for (let i = 0; i < length; i++) if (!isSameValue(a.itemAt(i), b.itemAt(i))) return false;
  return true;
}

function isSameMap(a: SassMap, b: SassMap): boolean {
  if (a.size !== b.size) return false;
  for (let i = 0; i < a.size; i++) {
    if (!isSameValue(a.keyAt(i), b.keyAt(i)) || !isSameValue(a.valueAt(i), b.valueAt(i))) return false;
  }
  return true;
}
