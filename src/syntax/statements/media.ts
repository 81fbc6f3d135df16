// Media queries, as text in a regular form with the expressions left in. They are parsed again once evaluated.

import * as Char from '../../source/characters';
import { ACROSS_LINES, parseExpression, UNTIL_COMPARISON } from '../expressions/lists';
import type { Parser } from '../parser';
import { parseInterpolatedIdentifier, readInterpolation } from '../text/interpolated';
import { InterpolationBuilder } from '../text/interpolation-builder';
import type { MediaRule } from '../tree/statements';
import { parseBlock } from './blocks';
import { parseStatement } from './statement';

export function parseMedia(parser: Parser, start: number): MediaRule {
  parser.whitespaceInLine();
  const queryStart = parser.position;
  const out = new InterpolationBuilder();
  readMediaQueries(parser, out);
  const query = out.build(parser.spanFrom(queryStart));
  const children = parseBlock(parser, parseStatement, 0);
  return { kind: 'media', query, children, span: parser.spanFrom(start) };
}

export function readMediaQueries(parser: Parser, out: InterpolationBuilder): void {
  for (;;) {
    parser.whitespaceInLine();
    if (parser.peek() === Char.OPEN_PAREN) readCondition(parser, out, !parser.isIndented);
    else readTypedQuery(parser, out);
    parser.whitespaceInLine();
    if (!parser.scanChar(Char.COMMA)) return;
    out.text += ', ';
  }
}

/** Reads a query that starts with a word, such as `only screen and (color)` or `not (color)`. */
function readTypedQuery(parser: Parser, out: InterpolationBuilder): void {
  const crossesLines = !parser.isIndented;
  const first = parseInterpolatedIdentifier(parser, 'verbatim');
  if (first.plain?.toLowerCase() === 'not') {
    expectGap(parser, crossesLines);
    if (!parser.looksAtInterpolatedIdentifier()) {
      out.text += 'not ';
      readOperand(parser, out);
      return;
    }
  }
  parser.whitespaceInLine();
  out.addInterpolation(first);
  if (!parser.looksAtInterpolatedIdentifier()) return;
  const second = parseInterpolatedIdentifier(parser, 'verbatim');
  out.text += ' ';
  if (second.plain?.toLowerCase() !== 'and') {
    parser.whitespaceInLine();
    out.addInterpolation(second);
    if (!parser.scanIdentifier('and')) return;
  }
  expectGap(parser, crossesLines);
  out.text += ' and ';
  if (!scanNegation(parser, out, crossesLines)) readOperands(parser, out, 'and');
}

function expectGap(parser: Parser, crossesLines: boolean): void {
  if (!Char.isWhitespace(parser.peek()) && !parser.scanComment()) parser.fail('Expected whitespace.');
  parser.skipWhitespace(crossesLines);
}

function scanNegation(parser: Parser, out: InterpolationBuilder, crossesLines: boolean): boolean {
  if (!parser.scanIdentifier('not')) return false;
  expectGap(parser, crossesLines);
  out.text += 'not ';
  readOperand(parser, out);
  return true;
}

/** Reads parentheses, and any others that `and` or `or` joins to them. */
function readCondition(parser: Parser, out: InterpolationBuilder, crossesLines: boolean): void {
  readParentheses(parser, out);
  parser.skipWhitespace(crossesLines);
  const operator = parser.scanIdentifier('and') ? 'and' : parser.scanIdentifier('or') ? 'or' : undefined;
  if (operator === undefined) return;
  expectGap(parser, crossesLines);
  out.text += ` ${operator} `;
  readOperands(parser, out, operator);
}

function readOperands(parser: Parser, out: InterpolationBuilder, operator: 'and' | 'or'): void {
  for (;;) {
    readOperand(parser, out);
    parser.whitespaceInLine();
    if (!parser.scanIdentifier(operator)) return;
    expectGap(parser, !parser.isIndented);
    out.text += ` ${operator} `;
  }
}

function readOperand(parser: Parser, out: InterpolationBuilder): void {
  if (parser.peek() === Char.HASH) readInterpolation(parser, out);
  else readParentheses(parser, out);
}

function readParentheses(parser: Parser, out: InterpolationBuilder): void {
  parser.expectChar(Char.OPEN_PAREN, 'media condition in parentheses');
  parser.enter();
  parser.whitespace();
  out.text += '(';
  if (parser.peek() === Char.OPEN_PAREN) readCondition(parser, out, true);
  else if (!scanNegation(parser, out, true)) readFeature(parser, out);
  parser.expectChar(Char.CLOSE_PAREN);
  parser.leave();
  parser.whitespaceInLine();
  out.text += ')';
}

/** Reads `name`, `name: value`, or a range with one or two comparisons. */
function readFeature(parser: Parser, out: InterpolationBuilder): void {
  out.addExpression(parseExpression(parser, ACROSS_LINES | UNTIL_COMPARISON));
  const next = parser.peek();
  if (parser.scanChar(Char.COLON)) {
    parser.whitespace();
    out.text += ': ';
    out.addExpression(parseExpression(parser, ACROSS_LINES));
  } else if (next === Char.LESS || next === Char.GREATER || next === Char.EQUALS) {
    readComparison(parser, out);
    if (next !== Char.EQUALS && parser.peek() === next) readComparison(parser, out);
  }
}

function readComparison(parser: Parser, out: InterpolationBuilder): void {
  const start = parser.position;
  if (parser.read() !== Char.EQUALS) parser.scanChar(Char.EQUALS);
  out.text += ` ${parser.textFrom(start)} `;
  parser.whitespace();
  out.addExpression(parseExpression(parser, ACROSS_LINES | UNTIL_COMPARISON));
}
