import * as Char from '../../source/characters';
import { identifierValue, toIdentifier } from '../../source/identifiers';
import { SassColor } from '../../value/color/color';
import type { Parser } from '../parser';
import { readInterpolatedIdentifier, unquotedString } from '../text/interpolated';
import { InterpolationBuilder } from '../text/interpolation-builder';
import type { Expression, NumberExpression } from '../tree/expressions';
import { plainInterpolation } from '../tree/interpolation';

/** Whole numbers of up to this many digits are exact in a double. */
const MAX_EXACT_DIGITS = 15;

export function parseNumber(parser: Parser): NumberExpression {
  const codes = parser.codes;
  const start = parser.position;
  let at = start;
  let value = 0;
  let next = codes[at];
  for (; next >= Char.ZERO && next <= Char.NINE; next = codes[++at]) value = value * 10 + (next - Char.ZERO);
  const isWhole = at > start && next !== Char.DOT && (next | 32) !== Char.LOWER_E && at - start <= MAX_EXACT_DIGITS;
  if (isWhole) parser.position = at;
  else value = readDecimal(parser);
  const unit = scanUnit(parser);
  return { kind: 'number', value, unit, span: parser.spanFrom(start) };
}

function readDecimal(parser: Parser): number {
  const start = parser.position;
  const first = parser.peek();
  if (first === Char.PLUS || first === Char.MINUS) parser.position++;
  const hasInteger = parser.scanDigits();
  // In `1...`, the dots make a rest argument.
  if (parser.peek() === Char.DOT && !(hasInteger && Char.isDigit(first) && parser.peekAt(1) === Char.DOT)) {
    parser.position++;
    if (!parser.scanDigits()) parser.fail('Expected digit.');
  }
  if ((parser.peek() | 32) === Char.LOWER_E) skipExponent(parser);
  return Number(parser.textFrom(start));
}

function skipExponent(parser: Parser): void {
  const second = parser.peekAt(1);
  const isSigned = second === Char.PLUS || second === Char.MINUS;
  if (!isSigned && !Char.isDigit(second)) return;
  parser.position += isSigned ? 2 : 1;
  if (!parser.scanDigits()) parser.fail('Expected digit.');
}

function scanUnit(parser: Parser): string | undefined {
  const codes = parser.codes;
  const start = parser.position;
  let end = start;
  while (codes[end] >= Char.LOWER_A && codes[end] <= Char.LOWER_Z) end++;
  if (end === start && parser.scanChar(Char.PERCENT)) return '%';
  if (Char.isName(codes[end]) || codes[end] === Char.BACKSLASH) return scanUnusualUnit(parser);
  parser.position = end;
  return end === start ? undefined : parser.text.slice(start, end);
}

function scanUnusualUnit(parser: Parser): string | undefined {
  if (!parser.looksAtIdentifier() || (parser.peek() === Char.MINUS && parser.peekAt(1) === Char.MINUS))
    return undefined;
  let escaped = '';
  let from = parser.position;
  for (let code = parser.peek(); ; code = parser.peek()) {
    if (code === Char.BACKSLASH) {
      escaped += parser.textFrom(from) + parser.escape();
      from = parser.position;
    } else if (Char.isName(code) && !(code === Char.MINUS && startsNumber(parser.peekAt(1)))) {
      parser.position++;
    } else {
      return escaped === '' ? parser.textFrom(from) : toIdentifier(identifierValue(escaped + parser.textFrom(from)));
    }
  }
}

function startsNumber(code: number): boolean {
  return code === Char.DOT || Char.isDigit(code);
}

/** Parses a hex colour, or an ID such as `#main`. */
export function parseHash(parser: Parser): Expression {
  const start = parser.position++;
  if (!Char.isDigit(parser.peek())) {
    const out = new InterpolationBuilder();
    out.text = '#';
    readInterpolatedIdentifier(parser, out, 'normalized');
    const id = out.build(parser.spanFrom(start));
    if (id.plain === undefined || !/^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(id.plain))
      return unquotedString(id);
    parser.position = start + 1;
  }
  let length = 0;
  for (; length < 8 && Char.isHexDigit(parser.peek()); length++) parser.position++;
  if (length < 3 || length === 5 || length === 7) parser.fail('Expected hex digit.');
  return { kind: 'color', value: SassColor.fromHex(parser.textFrom(start + 1)), span: parser.spanFrom(start) };
}

/** Parses `U+26`, `U+0-7F` or `U+4??`. */
export function parseUnicodeRange(parser: Parser): Expression {
  const start = parser.position;
  parser.position += 2;
  while (Char.isHexDigit(parser.peek())) parser.position++;
  const hasWildcard = parser.peek() === Char.QUESTION;
  while (parser.peek() === Char.QUESTION) parser.position++;
  if (parser.position === start + 2) parser.fail('Expected hex digit or "?".');
  if (parser.position > start + 8) parser.fail('Expected at most 6 digits.', start, parser.position);
  if (!hasWildcard) {
    if (parser.scanChar(Char.MINUS)) {
      const upper = parser.position;
      while (Char.isHexDigit(parser.peek())) parser.position++;
      if (parser.position === upper) parser.fail('Expected hex digit.');
      if (parser.position > upper + 6) parser.fail('Expected at most 6 digits.', upper, parser.position);
    }
    if (parser.looksAtIdentifierBody() || parser.looksAtInterpolation()) parser.fail('Expected end of identifier.');
  }
  return unquotedString(plainInterpolation(parser.textFrom(start), parser.spanFrom(start)));
}
