import type { CalculationOperation, CalculationValue, SassCalculation } from '../value/calculation';
import type { SassColor } from '../value/color/color';
import type { SassMap } from '../value/map';
import type { SassNumber } from '../value/number';
import type { SassString } from '../value/string';
import type { Value } from '../value/value';

/** A list may hold another many times over, or nest without end. Past these the answer is no, which is always safe. */
const maxItems = 200_000;
const maxDepth = 64;

/** Whether no Sass code could tell two values apart, which is far stricter than `==`. */
export function isSameValue(a: Value, b: Value): boolean {
  return a === b || compare(a, b, maxItems, maxDepth) >= 0;
}

type Part = Value | CalculationValue;

/** How many more `items` may be looked at, or -1 if the two differ. */
function compare(a: Part, b: Part, items: number, depth: number): number {
  if (a === b) return items;
  const type = a.typeName;
  if (type !== b.typeName || items <= 0 || depth === 0) return -1;
  switch (type) {
    case 'string':
      return isSameString(a as SassString, b as SassString) ? items : -1;
    case 'number':
      return compareNumbers(a as SassNumber, b as SassNumber, items, depth - 1);
    case 'color':
      return isSameColor(a as SassColor, b as SassColor) ? items : -1;
    case 'list':
      return compareLists(a as Value, b as Value, items, depth - 1);
    case 'map':
      return compareMaps(a as SassMap, b as SassMap, items, depth - 1);
    case 'calculation': {
      const [x, y] = [a as SassCalculation, b as SassCalculation];
      return x.name === y.name ? compareAll(x.args, y.args, items, depth - 1) : -1;
    }
    case 'operation': {
      const [x, y] = [a as CalculationOperation, b as CalculationOperation];
      return x.operator === y.operator ? compareAll([x.left, x.right], [y.left, y.right], items, depth - 1) : -1;
    }
    case 'function':
    case 'mixin':
    case 'module':
      return (a as Value).equals(b as Value) ? items : -1;
    default:
      // Reading the keywords of an argument list marks it.
      return -1;
  }
}

function isSameString(a: SassString, b: SassString): boolean {
  if (a.text !== b.text || a.quoted !== b.quoted) return false;
  // The same URL means another file where it is written in another folder.
  const { urls } = a;
  return urls === b.urls || (urls?.every(({ span }, i) => span === b.urls?.[i].span) ?? false);
}

function compareNumbers(a: SassNumber, b: SassNumber, items: number, depth: number): number {
  if (!Object.is(a.value, b.value) || a.units !== b.units) return -1;
  if (a.asSlash === undefined || b.asSlash === undefined) return a.asSlash === b.asSlash ? items : -1;
  return compareAll(a.asSlash, b.asSlash, items, depth);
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

function compareAll(a: readonly Part[], b: readonly Part[], items: number, depth: number): number {
  let left = a.length === b.length ? items : -1;
  for (let i = 0; i < a.length && left >= 0; i++) left = compare(a[i], b[i], left - 1, depth);
  return left;
}

function compareLists(a: Value, b: Value, items: number, depth: number): number {
  const length = a.listLength;
  let left = length === b.listLength && a.separator === b.separator && a.hasBrackets === b.hasBrackets ? items : -1;
  for (let i = 0; i < length && left >= 0; i++) left = compare(a.itemAt(i), b.itemAt(i), left - 1, depth);
  return left;
}

function compareMaps(a: SassMap, b: SassMap, items: number, depth: number): number {
  let left = a.size === b.size ? items : -1;
  for (let i = 0; i < a.size && left >= 0; i++) {
    left = compare(a.keyAt(i), b.keyAt(i), left - 1, depth);
    if (left >= 0) left = compare(a.valueAt(i), b.valueAt(i), left, depth);
  }
  return left;
}
