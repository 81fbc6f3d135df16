// Text that is not SassScript, and is kept nearly as written: selectors, custom properties, at-rule parameters.

import * as Char from '../../source/characters';
import { identifierValue } from '../../source/identifiers';
import type { Parser } from '../parser';
import type { Interpolation } from '../tree/interpolation';
import { type Escapes, readInterpolatedIdentifier, readQuotedString, scanUrlArgument } from './interpolated';
import { InterpolationBuilder } from './interpolation-builder';

/** Reads a selector into `out`, up to the end of its statement or the start of its block. Text since `from` is kept. */
export function readSelectorText(
  parser: Parser,
  out: InterpolationBuilder,
  from: number,
  dropsComments: boolean,
): void {
  const text = parser.text;
  const codes = parser.codes;
  let closers: number[] | undefined;
  let at = parser.position;
  let nameEnd = 0;
  while (at < text.length) {
    const code = codes[at];
    if (code === Char.OPEN_BRACE || code === Char.SEMICOLON || code === Char.CLOSE_BRACE || code === Char.BANG) break;
    if (code === Char.SPACE || code === Char.DOT || code === Char.COMMA || code === Char.COLON) {
      at++;
      continue;
    }
    if (at >= nameEnd && Char.isName(code)) {
      nameEnd = parser.endOfName(at);
      const next = codes[nameEnd];
      if (next !== Char.BACKSLASH && (next !== Char.OPEN_PAREN || !text.slice(at, nameEnd).includes('url'))) {
        at = nameEnd;
        continue;
      }
    }
    parser.position = at;
    if (code === Char.OPEN_PAREN || code === Char.OPEN_BRACKET) {
      closers ??= [];
      closers.push(Char.closingBracket(code));
    } else if (code === Char.CLOSE_PAREN || code === Char.CLOSE_BRACKET) {
      parser.expectChar(closers?.pop() ?? parser.fail(`Unexpected "${text[at]}".`));
    } else if (Char.isNewline(code)) {
      if (parser.isIndented && !closers?.length) break;
    } else if (code === Char.SLASH && parser.scanComment()) {
      if (dropsComments) {
        out.text += text.slice(from, at);
        from = parser.position;
      }
      at = parser.position - 1;
    } else if (startsToken(parser, code)) {
      out.text += text.slice(from, at);
      readToken(parser, out, code, 'verbatim');
      from = parser.position;
      at = from - 1;
    }
    at++;
  }
  parser.position = at;
  out.text += text.slice(from, at);
}

// Options of `parseLooseValue`, as bits.
export const MAY_BE_EMPTY = 1;
export const PAST_SEMICOLON = 2;
export const UNTIL_COLON = 4;
export const UNTIL_BLOCK = 8;
/** `//` is ordinary text. */
export const NO_SILENT_COMMENTS = 16;
/** A line break does not end it, even in the indented syntax. */
export const MULTILINE = 32;
export const NORMALIZE_ESCAPES = 64;

/** Reads any tokens with balanced brackets, and collapses runs of whitespace except for indentation. */
export function parseLooseValue(parser: Parser, options: number): Interpolation {
  const start = parser.position;
  const out = new InterpolationBuilder();
  const escapes = options & NORMALIZE_ESCAPES ? 'normalized' : 'verbatim';
  const closers: number[] = [];
  let inIndentation = false;
  for (let code = parser.peek(); code !== Char.END; code = parser.peek()) {
    if (code === Char.OPEN_BRACE && options & UNTIL_BLOCK) break;
    if (closers.length === 0 && endsLooseValue(parser, code, options)) break;
    if (Char.isSpaceOrTab(code)) {
      if (inIndentation || !Char.isWhitespace(parser.peekAt(1))) out.text += code === Char.SPACE ? ' ' : '\t';
      parser.position++;
      continue;
    }
    const at = parser.position;
    inIndentation = Char.isNewline(code);
    if (inIndentation) {
      if (!Char.isNewline(parser.peekAt(-1))) out.text += '\n';
      parser.position++;
    } else if (code === Char.BACKSLASH || startsToken(parser, code)) {
      readToken(parser, out, code, escapes);
    } else if (code === Char.SLASH && parser.peekAt(1) === Char.STAR) {
      parser.loudComment();
      out.text += parser.textFrom(at);
    } else if (code !== Char.SLASH || options & NO_SILENT_COMMENTS || !parser.scanComment()) {
      if (Char.isOpeningBracket(code)) closers.push(Char.closingBracket(code));
      parser.expectChar(Char.isClosingBracket(code) ? (closers.pop() as number) : code);
      out.text += parser.text[at];
    }
  }
  if (closers.length > 0) parser.expectChar(closers[closers.length - 1]);
  if (out.isEmpty && !(options & MAY_BE_EMPTY)) parser.fail('Expected token.');
  return out.build(parser.spanFrom(start));
}

function endsLooseValue(parser: Parser, code: number, options: number): boolean {
  if (code === Char.SEMICOLON) return !(options & PAST_SEMICOLON);
  if (code === Char.COLON) return (options & UNTIL_COLON) !== 0;
  return Char.isClosingBracket(code) || (parser.isIndented && !(options & MULTILINE) && Char.isNewline(code));
}

function startsToken(parser: Parser, code: number): boolean {
  if (code === Char.HASH) return parser.looksAtInterpolation();
  return Char.isQuote(code) || parser.looksAtIdentifier();
}

/** Reads a string, an identifier, an interpolation or a URL. */
function readToken(parser: Parser, out: InterpolationBuilder, first: number, escapes: Escapes): void {
  if (Char.isQuote(first)) {
    readQuotedString(parser, out, 'verbatim');
  } else if (first === Char.HASH) {
    readInterpolatedIdentifier(parser, out, escapes);
  } else {
    const start = parser.position;
    const identifier = parser.identifierByCharacter();
    const name = escapes === 'normalized' ? identifier : parser.textFrom(start);
    const value = parser.peek() === Char.OPEN_PAREN ? identifierValue(identifier) : '';
    const url = value === 'url' || value === 'url-prefix' ? scanUrlArgument(parser, name, start) : undefined;
    if (url === undefined) out.text += name;
    else out.addInterpolation(url);
  }
}
