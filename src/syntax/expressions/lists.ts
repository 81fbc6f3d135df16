// The loosest levels of an expression: commas, slashes (edition 2) and spaces.

import * as Char from '../../source/characters';
import { Span } from '../../source/span';
import type { Parser } from '../parser';
import { unquotedString } from '../text/interpolated';
import type { Expression, ListExpression, MapEntry } from '../tree/expressions';
import { plainInterpolation } from '../tree/interpolation';
import { noItems, withItem } from '../tree/items';
import { looksAtExpression, parseOperand } from './operands';
import { parseOperandAfterSeparator, parseOperations } from './operators';

// Where an expression stands, as bits.
/** A line break does not end it, even in the indented syntax. */
export const ACROSS_LINES = 1;
const UNTIL_COMMA = 2;
/** A single `=` is an operator. */
export const WITH_SINGLE_EQUALS = 4;
/** It ends at `<`, `>` or `=`, as in a media range. */
export const UNTIL_COMPARISON = 8;
/** It ends at `to` or `through`. */
export const UNTIL_FOR_KEYWORD = 16;
/** It is one item between parentheses. */
export const AS_ITEM = ACROSS_LINES | UNTIL_COMMA;

/** Parses an expression and the whitespace after it. */
export function parseExpression(parser: Parser, mode: number = 0): Expression {
  if (mode >= UNTIL_COMPARISON) assertNotAtLimit(parser, mode);
  const { position, inExpression, slashes } = parser;
  const wasInParentheses = slashes.inParentheses;
  const undecidedCount = slashes.undecided.length;
  parser.inExpression = true;
  parser.enter();
  let result = parseOperand(parser);
  const next = parser.codes[parser.position];
  // Most expressions are a single operand.
  if (next !== Char.CLOSE_PAREN && next !== Char.SEMICOLON && next !== Char.COLON && next !== Char.CLOSE_BRACE) {
    if (next !== Char.COMMA) result = parseCommaItem(parser, result, mode, undecidedCount);
    if (!(mode & UNTIL_COMMA) && parser.codes[parser.position] === Char.COMMA) {
      slashes.foundList(result, undecidedCount);
      result = list(parseCommaItems(parser, result, mode), 'comma', false, parser.spanFrom(position));
      slashes.inParentheses = wasInParentheses;
    }
  }
  parser.depth--;
  parser.inExpression = inExpression;
  return result;
}

/** Whether what comes next belongs to the syntax around the expression. */
export function isAtLimit(parser: Parser, mode: number): boolean {
  const next = parser.peek();
  if (mode & UNTIL_COMMA) return next === Char.COMMA;
  if (mode & UNTIL_FOR_KEYWORD) return parser.looksAtKeyword('to') || parser.looksAtKeyword('through');
  if (!(mode & UNTIL_COMPARISON)) return false;
  return next === Char.LESS || next === Char.GREATER || (next === Char.EQUALS && parser.peekAt(1) !== Char.EQUALS);
}

function assertNotAtLimit(parser: Parser, mode: number): void {
  if (!isAtLimit(parser, mode)) return;
  if (mode & UNTIL_FOR_KEYWORD) parser.identifier();
  parser.fail('Expected expression.');
}

export function skipWhitespace(parser: Parser, mode: number): void {
  parser.skipWhitespace(!parser.isIndented || (mode & ACROSS_LINES) !== 0);
}

function list(
  items: readonly Expression[],
  separator: ListExpression['separator'],
  bracketed: boolean,
  span: Span,
): Expression {
  return { kind: 'list', items, separator, bracketed, span };
}

function listOf(items: readonly Expression[], separator: 'space' | 'slash'): Expression {
  const first = items[0].span;
  return list(items, separator, false, new Span(first.file, first.start, items[items.length - 1].span.end));
}

function parseCommaItems(parser: Parser, first: Expression, mode: number): readonly Expression[] {
  let items: readonly Expression[] = [first];
  while (parser.scanChar(Char.COMMA)) {
    skipWhitespace(parser, mode);
    if (isAtLimit(parser, mode)) break;
    const operand = parseOperandAfterSeparator(parser);
    if (operand === undefined) break;
    items = withItem(items, parseCommaItem(parser, operand, mode, 0));
  }
  return items;
}

function parseCommaItem(parser: Parser, operand: Expression, mode: number, undecidedCount: number): Expression {
  const first = parseSpaceList(parser, operand, mode, undecidedCount);
  if (!parser.slashSeparates || parser.peek() !== Char.SLASH) return first;
  const items = [first];
  while (parser.scanChar(Char.SLASH)) {
    skipWhitespace(parser, mode);
    if (parser.peek() === Char.SLASH) {
      // Nothing between two slashes is an item too, and one that prints.
      items.push(unquotedString(plainInterpolation(' ', parser.spanFrom(parser.position))));
    } else {
      assertNotAtLimit(parser, mode);
      const next = parseOperandAfterSeparator(parser);
      items.push(parseSpaceList(parser, next ?? parser.fail('Expected expression.'), mode, 0));
    }
  }
  return listOf(items, 'slash');
}

function parseSpaceList(parser: Parser, operand: Expression, mode: number, undecidedCount: number): Expression {
  const first = parseOperations(parser, operand, mode);
  if (!looksAtSpaceItem(parser, mode)) return first;
  const second = parseSpaceOperand(parser);
  parser.slashes.foundList(first, undecidedCount);
  let items: readonly Expression[] = [first, parseOperations(parser, second, mode)];
  while (looksAtSpaceItem(parser, mode)) {
    items = withItem(items, parseOperations(parser, parseSpaceOperand(parser), mode));
  }
  return listOf(items, 'space');
}

/** A `%` here was first tried as an operator, so a line break after it does not end the statement. */
function parseSpaceOperand(parser: Parser): Expression {
  const isPercent = parser.peek() === Char.PERCENT;
  const operand = parseOperand(parser);
  if (isPercent) parser.whitespace();
  return operand;
}

function looksAtSpaceItem(parser: Parser, mode: number): boolean {
  const next = parser.codes[parser.position];
  if (next === Char.SEMICOLON || next === Char.COMMA || next === Char.CLOSE_PAREN || next === Char.SLASH) return false;
  return looksAtExpression(parser) && !(mode & UNTIL_FOR_KEYWORD && isAtLimit(parser, mode));
}

export function parseBracketedList(parser: Parser): Expression {
  const start = parser.position++;
  parser.whitespace();
  if (parser.scanChar(Char.CLOSE_BRACKET)) return list(noItems, 'undecided', true, parser.spanFrom(start));
  const inner = parseExpression(parser, ACROSS_LINES);
  parser.expectChar(Char.CLOSE_BRACKET);
  const span = parser.spanFrom(start);
  // A bracketed list, or the `()` that has no items, is one item of this list rather than its contents.
  if (inner.kind !== 'list' || inner.bracketed || inner.items.length === 0)
    return list([inner], 'undecided', true, span);
  return list(inner.items, inner.separator, true, span);
}

/** Parses what starts with `(`: a group, a list or a map. */
export function parseParentheses(parser: Parser): Expression {
  const start = parser.position++;
  parser.whitespace();
  if (parser.isPlainCss) return closeGroup(parser, parseExpression(parser, AS_ITEM), start);
  const slashes = parser.slashes;
  const wasInParentheses = slashes.inParentheses;
  const undecidedCount = slashes.undecided.length;
  slashes.inParentheses = true;
  const result = parseParenthesesContents(parser, start);
  slashes.inParentheses = wasInParentheses;
  if (slashes.undecided.length > undecidedCount) slashes.undecided.length = undecidedCount;
  return result;
}

function parseParenthesesContents(parser: Parser, start: number): Expression {
  if (!looksAtExpression(parser)) {
    parser.expectChar(Char.CLOSE_PAREN);
    return list(noItems, 'undecided', false, parser.spanFrom(start));
  }
  const first = parseExpression(parser, AS_ITEM);
  if (parser.peek() === Char.COLON) return parseMap(parser, first, start);
  if (parser.peek() !== Char.COMMA) return closeGroup(parser, first, start);
  const items = [first];
  while (scanCommaBeforeItem(parser)) items.push(parseExpression(parser, AS_ITEM));
  return closeGroup(parser, list(items, 'comma', false, parser.spanFrom(first.span.start)), start);
}

function closeGroup(parser: Parser, inner: Expression, start: number): Expression {
  parser.expectChar(Char.CLOSE_PAREN);
  return { kind: 'parenthesized', inner, span: parser.spanFrom(start) };
}

function parseMap(parser: Parser, firstKey: Expression, start: number): Expression {
  let entries: readonly MapEntry[] = noItems;
  for (let key = firstKey; ; key = parseExpression(parser, AS_ITEM)) {
    parser.expectChar(Char.COLON);
    parser.whitespace();
    entries = withItem(entries, { key, value: parseExpression(parser, AS_ITEM) });
    if (!scanCommaBeforeItem(parser)) break;
  }
  parser.expectChar(Char.CLOSE_PAREN);
  return { kind: 'map', entries, span: parser.spanFrom(start) };
}

/** Consumes a comma between parentheses, and says whether an item follows it. */
export function scanCommaBeforeItem(parser: Parser): boolean {
  if (!parser.scanChar(Char.COMMA)) return false;
  parser.whitespace();
  return looksAtExpression(parser);
}
