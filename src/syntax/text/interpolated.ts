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
  if (!parser.looksAtInterpolation()) parser.expect('#{');
  parser.position += 2;
  parser.openerEnd = parser.position;
  parser.whitespace();
  const expression = parseExpression(parser, ACROSS_LINES);
  parser.expectChar(Char.CLOSE_BRACE);
  if (parser.isPlainCss) parser.fail("Interpolation isn't allowed in plain CSS.", start, parser.position);
  out.addExpression(expression, parser.spanFrom(start));
}

export function parseInterpolatedIdentifier(parser: Parser, escapes: Escapes): Interpolation {
  const start = parser.position;
  const simple = parser.scanSimpleIdentifier();
  if (simple !== undefined) return plainInterpolation(simple, parser.spanFrom(start));
  const out = new InterpolationBuilder();
  readInterpolatedIdentifier(parser, out, escapes);
  return out.build(parser.spanFrom(start));
}

export function readInterpolatedIdentifier(parser: Parser, out: InterpolationBuilder, escapes: Escapes): void {
  const start = parser.position;
  if (!parser.looksAtInterpolation()) {
    const end = parser.endOfName(start);
    if (parser.codes[end] !== Char.BACKSLASH && parser.looksAtInterpolatedIdentifier()) {
      out.text += parser.text.slice(start, end);
      parser.position = end;
    } else {
      const identifier = parser.identifierByCharacter();
      out.text += escapes === 'normalized' ? identifier : parser.textFrom(start);
    }
  }
  while (parser.looksAtInterpolation()) {
    readInterpolation(parser, out);
    const from = parser.position;
    parser.position = parser.endOfName(from);
    const normalized = parser.codes[parser.position] === Char.BACKSLASH ? parser.nameCharacters(from) : undefined;
    if (parser.position > from) out.text += escapes === 'normalized' && normalized ? normalized : parser.textFrom(from);
  }
}

export function parseQuotedString(parser: Parser): StringExpression {
  const start = parser.position;
  const end = endOfOrdinaryText(parser, start + 1);
  if (end < parser.text.length && parser.codes[end] === parser.codes[start] && Char.isQuote(parser.codes[end])) {
    parser.position = end + 1;
    const span = parser.spanFrom(start);
    return { kind: 'string', text: plainInterpolation(parser.text.slice(start + 1, end), span), quoted: true, span };
  }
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
    at = endOfOrdinaryText(parser, at);
    const code = at < text.length ? parser.codes[at] : Char.LF;
    if (code === quote) break;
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

/** Skips the characters that mean nothing special in any string. */
function endOfOrdinaryText(parser: Parser, start: number): number {
  const codes = parser.codes;
  for (let at = start; ; at++) {
    const code = codes[at];
    if (code > Char.SINGLE_QUOTE ? code === Char.BACKSLASH : code !== Char.SPACE) return at;
  }
}

function readStringEscape(parser: Parser): string {
  const second = parser.peekAt(1);
  if (!Char.isNewline(second)) return String.fromCodePoint(parser.escapedCodePoint());
  parser.position += 2;
  if (second === Char.CR) parser.scanChar(Char.LF);
  return '';
}

/** Reads the parentheses of an unquoted URL, if they are that. The result starts with `name`, which is at `start`. */
export function scanUrlArgument(parser: Parser, name: string, start: number): Interpolation | undefined {
  const open = parser.position;
  if (!parser.scanChar(Char.OPEN_PAREN)) return undefined;
  parser.whitespaceWithoutComments();
  const out = new InterpolationBuilder();
  out.text = `${name}(`;
  let from = parser.position;
  for (let code = parser.peek(); Char.isUrlCharacter(code); code = parser.codes[parser.position]) {
    if (code !== Char.BACKSLASH && (code !== Char.HASH || !parser.looksAtInterpolation())) {
      parser.position++;
      continue;
    }
    out.text += parser.textFrom(from);
    if (code === Char.HASH) readInterpolation(parser, out);
    else out.text += parser.escape();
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
