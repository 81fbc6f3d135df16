// The tokens that may hold `#{}`: identifiers, quoted strings and unquoted URLs.

import * as Char from '../../source/characters';
import { ACROSS_LINES, parseExpression } from '../expressions/lists';
import type { Parser } from '../parser';
import type { StringExpression } from '../tree/expressions';
import { type Interpolation, plainInterpolation } from '../tree/interpolation';
import { InterpolationBuilder } from './interpolation-builder';

/** SassScript values hold escapes in normal form; names and parameters that go straight to CSS keep their spelling. */
export type Escapes = 'normalized' | 'verbatim';

/** Reads one `#{...}` into `out`. */
export function readInterpolation(parser: Parser, out: InterpolationBuilder): void {
  const start = parser.position;
  parser.expect('#{');
  parser.openerEnd = parser.position;
  parser.whitespace();
  const expression = parseExpression(parser, ACROSS_LINES);
  parser.expectChar(Char.CLOSE_BRACE);
  if (parser.isPlainCss) parser.fail("Interpolation isn't allowed in plain CSS.", start, parser.position);
  out.addExpression(expression, parser.spanFrom(start));
}

/** Reads an identifier if one comes next that has neither escapes nor interpolation, as nearly all do. */
export function scanSimpleIdentifier(parser: Parser): string | undefined {
  const text = parser.text;
  const start = parser.position;
  const end = Char.endOfName(text, start);
  if (end === start) return undefined;
  let first = text.charCodeAt(start);
  if (first === Char.MINUS) {
    if (end === start + 1) return undefined;
    first = text.charCodeAt(start + 1);
  }
  if (Char.isDigit(first)) return undefined;
  if (end < text.length) {
    const next = text.charCodeAt(end);
    if (next === Char.BACKSLASH || (next === Char.HASH && text.startsWith('{', end + 1))) return undefined;
  }
  parser.position = end;
  return text.slice(start, end);
}

export function parseInterpolatedIdentifier(parser: Parser, escapes: Escapes): Interpolation {
  const start = parser.position;
  const simple = scanSimpleIdentifier(parser);
  if (simple !== undefined) return plainInterpolation(simple, parser.spanFrom(start));
  const out = new InterpolationBuilder();
  readInterpolatedIdentifier(parser, out, escapes);
  return out.build(parser.spanFrom(start));
}

export function readInterpolatedIdentifier(parser: Parser, out: InterpolationBuilder, escapes: Escapes): void {
  const start = parser.position;
  if (parser.scan('-#{')) {
    out.text += '-';
    parser.position = start + 1;
  } else if (!parser.looksAtInterpolation()) {
    const identifier = parser.identifierByCharacter();
    out.text += escapes === 'normalized' ? identifier : parser.textFrom(start);
  }
  while (parser.looksAtInterpolation()) {
    readInterpolation(parser, out);
    const from = parser.position;
    const characters = parser.nameCharacters(from);
    out.text += escapes === 'normalized' ? characters : parser.textFrom(from);
  }
}

export function parseQuotedString(parser: Parser): StringExpression {
  const start = parser.position;
  const out = new InterpolationBuilder();
  readQuotedString(parser, out, 'normalized');
  const span = parser.spanFrom(start);
  return { kind: 'string', text: out.build(span), quoted: true, span };
}

/** Reads a quoted string into `out`: either its contents with the escapes resolved, or all of it as it is written. */
export function readQuotedString(parser: Parser, out: InterpolationBuilder, escapes: Escapes): void {
  const text = parser.text;
  const isVerbatim = escapes === 'verbatim';
  const quote = parser.read();
  if (!Char.isQuote(quote)) parser.fail('Expected string.', parser.position - 1);
  let at = parser.position;
  let from = isVerbatim ? at - 1 : at;
  for (;;) {
    const code = at < text.length ? text.charCodeAt(at) : Char.LF;
    if (code === quote) break;
    if (code > Char.HASH && code !== Char.BACKSLASH) {
      at++;
      continue;
    }
    parser.position = at;
    if (Char.isNewline(code)) parser.fail(`Expected ${String.fromCharCode(quote)}.`, at);
    if (code === Char.BACKSLASH) {
      const value = readStringEscape(parser);
      out.text += isVerbatim ? parser.textFrom(from) : text.slice(from, at) + value;
    } else if (parser.looksAtInterpolation()) {
      out.text += text.slice(from, at);
      readInterpolation(parser, out);
    } else {
      at++;
      continue;
    }
    at = parser.position;
    from = at;
  }
  out.text += text.slice(from, isVerbatim ? at + 1 : at);
  parser.position = at + 1;
}

function readStringEscape(parser: Parser): string {
  const second = parser.peekAt(1);
  if (!Char.isNewline(second)) return String.fromCodePoint(parser.escapedCodePoint());
  parser.position += 2;
  if (second === Char.CR) parser.scanChar(Char.LF);
  return '';
}

/** Reads the parentheses of an unquoted URL, if they are that. The result starts with `name`, which is at `start`. */
export function scanUrlArgument(
  parser: Parser,
  name: string,
  start: number,
  escapes: Escapes,
): Interpolation | undefined {
  const open = parser.position;
  if (!parser.scanChar(Char.OPEN_PAREN)) return undefined;
  parser.whitespaceWithoutComments();
  const out = new InterpolationBuilder();
  out.text = `${name}(`;
  let from = parser.position;
  for (let code = parser.peek(); Char.isUrlCharacter(code); code = parser.peek()) {
    if (code !== Char.BACKSLASH && !parser.looksAtInterpolation()) {
      parser.position++;
      continue;
    }
    const at = parser.position;
    out.text += parser.textFrom(from);
    if (code === Char.HASH) {
      readInterpolation(parser, out);
    } else {
      const normalized = parser.escape();
      out.text += escapes === 'normalized' ? normalized : parser.textFrom(at);
    }
    from = parser.position;
  }
  out.text += `${parser.textFrom(from)})`;
  parser.whitespaceWithoutComments();
  if (parser.scanChar(Char.CLOSE_PAREN)) return out.build(parser.spanFrom(start));
  parser.rewind(open);
  return undefined;
}

export function unquotedString(text: Interpolation): StringExpression {
  return { kind: 'string', text, quoted: false, span: text.span };
}
