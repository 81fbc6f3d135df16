import type { FormatOptions } from './format';
import { fuzzyAsInt } from './fuzzy';

const precision = 10;
const zero = 0x30;
const five = 0x35;
const nine = 0x39;

/** A finite number in decimal notation: rounded to ten places, or in full when inspecting. */
export function formatNumber(value: number, options: FormatOptions): string {
  if (value === 0) return 1 / value < 0 ? '-0' : '0';
  const integer = fuzzyAsInt(value);
  if (integer !== undefined) return Number.isSafeInteger(integer) ? `${integer}` : formatWideInteger(integer);

  const text = withoutExponent(value);
  // A whole number too large for 64 bits shows that it is a double, unless its shortest form has an exponent.
  if (options.inspect) return Number.isInteger(value) && Math.abs(value) < 1e21 ? `${text}.0` : text;
  const compressed = options.style === 'compressed';
  // In compressed output the reference drops a leading zero only in these two cases: short and positive, or rounded.
  if (text.length < precision + 2) return compressed && text.charCodeAt(0) === zero ? text.slice(1) : text;
  const point = text.indexOf('.');
  if (point < 0 || text.length - point - 1 <= precision) return text;
  const isNegative = value < 0;
  const rounded = roundDigits(isNegative ? text.slice(1) : text, isNegative ? point - 1 : point);
  if (rounded === '0') return rounded;
  const digits = compressed && rounded.charCodeAt(0) === zero ? rounded.slice(1) : rounded;
  return isNegative ? `-${digits}` : digits;
}

/** The reference prints these exactly, as signed 64-bit integers. */
function formatWideInteger(integer: number): string {
  return integer === 2 ** 63 ? '9223372036854775807' : BigInt(integer).toString();
}

/** The shortest digits that identify `value`. */
function withoutExponent(value: number): string {
  const text = `${value}`;
  const magnitude = Math.abs(value);
  if (magnitude >= 1e-6 && magnitude < 1e21) return text;
  const marker = text.indexOf('e');
  const exponent = Number(text.slice(marker + 1));
  const sign = value < 0 ? '-' : '';
  const digits = text.slice(sign.length, marker).replace('.', '');
  return sign + (exponent > 0 ? digits.padEnd(exponent + 1, '0') : `0.${'0'.repeat(-exponent - 1)}${digits}`);
}

/** Rounds the decimal text of a positive number, not its binary value, so that a written 5 always goes up. */
function roundDigits(text: string, point: number): string {
  let last = point + precision;
  const goesUp = text.charCodeAt(last + 1) >= five;
  const dropped = goesUp ? nine : zero;
  while (last > point && text.charCodeAt(last) === dropped) last--;
  if (last === point) return `${Number(text.slice(0, point)) + (goesUp ? 1 : 0)}`;
  return goesUp ? text.slice(0, last) + String.fromCharCode(text.charCodeAt(last) + 1) : text.slice(0, last + 1);
}
