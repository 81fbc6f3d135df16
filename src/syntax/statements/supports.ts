import * as Char from '../../source/characters';
import { SassError } from '../../source/errors';
import { ACROSS_LINES, parseExpression } from '../expressions/lists';
import type { Parser } from '../parser';
import { parseInterpolatedIdentifier, unquotedString } from '../text/interpolated';
import { InterpolationBuilder } from '../text/interpolation-builder';
import { MAY_BE_EMPTY, MULTILINE, PAST_SEMICOLON, parseLooseValue, UNTIL_COLON } from '../text/unparsed';
import type { SupportsCondition } from '../tree/conditions';
import type { Expression } from '../tree/expressions';
import { type Interpolation, leadingText } from '../tree/interpolation';
import type { SupportsRule } from '../tree/statements';
import { parseBlock } from './blocks';
import { parseStatement } from './statement';

const ANY_ARGUMENTS = MAY_BE_EMPTY | PAST_SEMICOLON | MULTILINE;

export function parseSupports(parser: Parser, start: number): SupportsRule {
  parser.whitespaceInLine();
  const condition = parseCondition(parser, !parser.isIndented);
  parser.whitespaceInLine();
  const children = parseBlock(parser, parseStatement, 0);
  return { kind: 'supports', condition, children, span: parser.spanFrom(start) };
}

/** Parses what is between the parentheses of an import's `supports()`, where a declaration needs none of its own. */
export function parseImportCondition(parser: Parser): SupportsCondition {
  parser.whitespace();
  const start = parser.position;
  if (parser.peek() === Char.OPEN_PAREN || parser.looksAtKeyword('not')) return parseCondition(parser, true);
  if (parser.looksAtInterpolatedIdentifier()) {
    const name = parseInterpolatedIdentifier(parser, 'verbatim');
    if (parser.peek() === Char.OPEN_PAREN) return parseFunction(parser, name);
    parser.rewind(start);
  }
  return parseDeclaration(parser, parseDeclarationName(parser), start, false);
}

function parseCondition(parser: Parser, crossesLines: boolean): SupportsCondition {
  const start = parser.position;
  if (parser.scanIdentifier('not')) {
    parser.skipWhitespace(crossesLines);
    return { kind: 'not', condition: parseOperand(parser), span: parser.spanFrom(start) };
  }
  return parseOperation(parser, parseOperand(parser), crossesLines);
}

/** Parses whatever `and` or `or` joins to `first`. */
function parseOperation(parser: Parser, first: SupportsCondition, crossesLines: boolean): SupportsCondition {
  parser.skipWhitespace(crossesLines);
  if (!parser.looksAtIdentifier()) return first;
  const operator = parser.looksAtKeyword('or') ? 'or' : 'and';
  const operands = [first];
  while (parser.looksAtIdentifier()) {
    parser.expectIdentifier(operator);
    parser.skipWhitespace(crossesLines);
    operands.push(parseOperand(parser));
    parser.skipWhitespace(crossesLines);
  }
  return { kind: 'operation', operator, operands, span: first.span.expand(operands[operands.length - 1].span) };
}

function parseOperand(parser: Parser): SupportsCondition {
  if (parser.looksAtInterpolatedIdentifier()) {
    const name = parseInterpolatedIdentifier(parser, 'verbatim');
    if (name.plain?.toLowerCase() === 'not') parser.failAt('"not" is not a valid identifier here.', name.span);
    if (parser.peek() === Char.OPEN_PAREN) return parseFunction(parser, name);
    return asInterpolation(name) ?? parser.failAt('Expected @supports condition.', name.span);
  }
  const start = parser.position;
  parser.expectChar(Char.OPEN_PAREN);
  parser.enter();
  parser.whitespace();
  let condition: SupportsCondition;
  if (parser.peek() === Char.OPEN_PAREN || parser.looksAtKeyword('not')) {
    condition = parseCondition(parser, true);
    parser.expectChar(Char.CLOSE_PAREN);
  } else {
    const name = parser.attempt(parseDeclarationName);
    condition =
      name instanceof SassError ? parseOther(parser, name, start) : parseDeclaration(parser, name, start, true);
  }
  parser.leave();
  return condition;
}

function asInterpolation(name: Interpolation): SupportsCondition | undefined {
  const expression = name.parts[0];
  if (name.parts.length !== 1 || typeof expression === 'string') return undefined;
  return { kind: 'interpolation', expression, span: name.span };
}

function parseFunction(parser: Parser, name: Interpolation): SupportsCondition {
  parser.position++;
  const args = parseLooseValue(parser, ANY_ARGUMENTS);
  parser.expectChar(Char.CLOSE_PAREN);
  return { kind: 'function', name, arguments: args, span: parser.spanFrom(name.span.start) };
}

function parseDeclarationName(parser: Parser): Expression {
  const name = parseExpression(parser, ACROSS_LINES);
  parser.expectChar(Char.COLON);
  return name;
}

function parseDeclaration(parser: Parser, name: Expression, start: number, hasParentheses: boolean): SupportsCondition {
  const isCustomProperty = name.kind === 'string' && !name.quoted && leadingText(name.text).startsWith('--');
  if (!isCustomProperty) parser.whitespace();
  const value = isCustomProperty ? unquotedString(parseLooseValue(parser, 0)) : parseExpression(parser, ACROSS_LINES);
  if (hasParentheses) parser.expectChar(Char.CLOSE_PAREN);
  return { kind: 'declaration', name, value, isCustomProperty, span: parser.spanFrom(start) };
}

/** Parses parentheses that hold no declaration. If a colon shows that they were meant to, throws `error`. */
function parseOther(parser: Parser, error: SassError, start: number): SupportsCondition {
  const name = parseInterpolatedIdentifier(parser, 'verbatim');
  const first = asInterpolation(name);
  if (first !== undefined) {
    parser.whitespace();
    if (parser.looksAtKeyword('and') || parser.looksAtKeyword('or')) {
      const operation = parseOperation(parser, first, true);
      parser.expectChar(Char.CLOSE_PAREN);
      return operation;
    }
    if (parser.looksAtIdentifier()) parser.position = name.span.end;
  }
  const out = new InterpolationBuilder();
  out.addInterpolation(name);
  out.addInterpolation(parseLooseValue(parser, ANY_ARGUMENTS | UNTIL_COLON));
  if (parser.peek() === Char.COLON) throw error;
  const contents = out.build(parser.spanFrom(name.span.start));
  parser.expectChar(Char.CLOSE_PAREN);
  return { kind: 'anything', contents, span: parser.spanFrom(start) };
}
