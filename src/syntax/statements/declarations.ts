import * as Char from '../../source/characters';
import { SassError } from '../../source/errors';
import { identifierValue } from '../../source/identifiers';
import { Span } from '../../source/span';
import { parseExpression } from '../expressions/lists';
import { IN_CSS_FUNCTION, type Parser } from '../parser';
import { readInterpolatedIdentifier, unquotedString } from '../text/interpolated';
import { InterpolationBuilder } from '../text/interpolation-builder';
import { NO_SILENT_COMMENTS, parseLooseValue, readSelectorText } from '../text/unparsed';
import type { Expression } from '../tree/expressions';
import { type Interpolation, leadingText, plainInterpolation } from '../tree/interpolation';
import type { Declaration, Statement } from '../tree/statements';
import { expectStatementEnd, isAtStatementEnd, looksAtBlock, parseBlock } from './blocks';
import { parsePropertyChild } from './statement';
import { finishStyleRule } from './style-rules';
import { looksAtModuleVariable, parseModuleVariableDeclaration } from './variables';

/** Parses what may be `a:b {}`, `a: b` or `a.$b: c`. */
export function parseDeclarationOrStyleRule(parser: Parser): Statement {
  const start = parser.position;
  const simple = parser.scanSimpleIdentifier();
  if (simple !== undefined && parser.codes[parser.position] === Char.COLON) {
    return parseAfterName(parser, plainInterpolation(simple, parser.spanFrom(start)), parser.position);
  }
  parser.position = start;
  const out = new InterpolationBuilder();
  if (!scanHackPrefix(parser, out) && looksAtModuleVariable(parser)) return parseModuleVariableDeclaration(parser);
  if (!parser.looksAtInterpolatedIdentifier()) return finishStyleRule(parser, start, out, parser.position);
  readInterpolatedIdentifier(parser, out, 'verbatim');
  if (parser.peek() === Char.SLASH && parser.peekAt(1) === Char.STAR) {
    const commentStart = parser.position;
    parser.loudComment();
    out.text += parser.textFrom(commentStart);
  }
  const nameEnd = parser.position;
  parser.whitespaceInLine();
  if (parser.peek() === Char.COLON) return parseAfterName(parser, out.build(parser.spanFrom(start)), nameEnd);
  if (parser.position > nameEnd) out.text += ' ';
  return finishStyleRule(parser, start, out, parser.position);
}

/** Reads the punctuation that old browser hacks put before a property, as in `*zoom: 1`. */
function scanHackPrefix(parser: Parser, out: InterpolationBuilder): boolean {
  const first = parser.peek();
  const isHash = first === Char.HASH && !parser.looksAtInterpolation();
  if (first !== Char.DOT && first !== Char.COLON && first !== Char.STAR && !isHash) return false;
  const start = parser.position++;
  parser.whitespaceInLine();
  out.text += parser.textFrom(start);
  return true;
}

/** Parses from the colon on. */
function parseAfterName(parser: Parser, name: Interpolation, nameEnd: number): Statement {
  const afterColon = ++parser.position;
  if (parser.codes[name.span.start] === Char.MINUS && leadingText(name).startsWith('--'))
    return parseVerbatimValue(parser, name, 'custom property');
  if (parser.context & IN_CSS_FUNCTION && identifierValue(name.plain ?? '').toLowerCase() === 'result') {
    return parseVerbatimValue(parser, name, '@function result');
  }
  if (
    parser.codes[afterColon] === Char.SPACE ||
    !(parser.peek() === Char.COLON || parser.looksAtInterpolatedIdentifier())
  ) {
    return parseValue(parser, name);
  }
  if (!parser.isIndented && parser.peek() !== Char.COLON && !looksAtSimpleSelector(parser)) {
    const value = scanValueInPlaceOfSelector(parser);
    if (value !== undefined) return finishDeclaration(parser, name, value);
    parser.rewind(afterColon);
  }
  const out = new InterpolationBuilder();
  out.addInterpolation(name);
  return finishStyleRule(parser, name.span.start, out, nameEnd);
}

/** Whether a block follows after nothing but characters that are common in selectors, as it does in `a:hover {`. */
function looksAtSimpleSelector(parser: Parser): boolean {
  const codes = parser.codes;
  for (let at = parser.endOfName(parser.position); ; at = parser.endOfName(at + 1)) {
    const code = codes[at];
    const next = codes[at + 1];
    if (code === Char.OPEN_BRACE) return true;
    if (code === Char.HASH && next === Char.OPEN_BRACE && codes[at + 2] === Char.DOLLAR) {
      at = parser.endOfName(at + 3);
      if (codes[at] !== Char.CLOSE_BRACE) return false;
    } else if (code === Char.PLUS || Char.isWhitespace(code)) {
      // What could be an ambiguous sign is reported even in a selector, so it takes the long way.
      if (code === Char.PLUS ? next !== Char.SPACE : next === Char.MINUS) return false;
    } else if (!'.,:>()[]~*'.includes(String.fromCharCode(code))) {
      return false;
    }
  }
}

/** `a:b` is a declaration if it parses as one and has no block. If it ends in `;`, it can be nothing else. */
function scanValueInPlaceOfSelector(parser: Parser): Expression | undefined {
  const value = parser.attempt(parseValueWithoutBlock);
  if (!(value instanceof SassError)) return value;
  readSelectorText(parser, new InterpolationBuilder(), parser.position, false);
  if (parser.peek() === Char.SEMICOLON) throw value;
  return undefined;
}

function parseValueWithoutBlock(parser: Parser): Expression | undefined {
  const value = parseExpression(parser);
  if (looksAtBlock(parser)) return undefined;
  expectStatementEnd(parser);
  return value;
}

function parseVerbatimValue(parser: Parser, name: Interpolation, description: string): Declaration {
  const text = isAtStatementEnd(parser)
    ? plainInterpolation('', parser.spanFrom(parser.position))
    : parseLooseValue(parser, NO_SILENT_COMMENTS);
  expectStatementEnd(parser, description);
  const span = parser.spanFrom(name.span.start);
  return { kind: 'declaration', name, value: unquotedString(text), children: undefined, isVerbatim: true, span };
}

function parseValue(parser: Parser, name: Interpolation): Declaration {
  parser.whitespaceInLine();
  return finishDeclaration(parser, name, looksAtBlock(parser) ? undefined : parseExpression(parser));
}

function finishDeclaration(parser: Parser, name: Interpolation, value: Expression | undefined): Declaration {
  let children: readonly Statement[] | undefined;
  if (looksAtBlock(parser)) {
    if (parser.isPlainCss) parser.fail("Nested declarations aren't allowed in plain CSS.");
    children = parseBlock(parser, parsePropertyChild, 0);
  } else {
    expectStatementEnd(parser);
  }
  const span = new Span(parser.file, name.span.start, parser.position);
  return { kind: 'declaration', name, value, children, isVerbatim: false, span };
}

/** Parses a declaration in the block of another, where there can be no selector. */
export function parseNestedProperty(parser: Parser): Statement {
  const start = parser.position;
  const out = new InterpolationBuilder();
  if (!scanHackPrefix(parser, out) && looksAtModuleVariable(parser)) return parseModuleVariableDeclaration(parser);
  readInterpolatedIdentifier(parser, out, 'verbatim');
  const name = out.build(parser.spanFrom(start));
  parser.whitespaceInLine();
  parser.expectChar(Char.COLON);
  if (leadingText(name).startsWith('--')) {
    parser.failAt('Declarations whose names begin with "--" may not be nested.', name.span);
  }
  return parseValue(parser, name);
}
