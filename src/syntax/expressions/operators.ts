import * as Char from '../../source/characters';
import { Span } from '../../source/span';
import type { Parser } from '../parser';
import { printExpression } from '../print-expression';
import { type BinaryExpression, type BinaryOperator, type Expression, precedence } from '../tree/expressions';
import { isAtLimit, skipWhitespace, UNTIL_COMPARISON, WITH_SINGLE_EQUALS } from './lists';
import { looksAtExpression, parseOperand, parseUnary } from './operands';

/** Parses the operators that follow `first`, their operands, and the whitespace after the last. */
export function parseOperations(parser: Parser, first: Expression, mode: number): Expression {
  const operator = scanOperator(parser, mode);
  return operator === undefined ? first : parseChain(parser, first, operator, mode);
}

function parseChain(parser: Parser, first: Expression, firstOperator: BinaryOperator, mode: number): Expression {
  // Left operands that wait for a tighter operation on their right, and their operators.
  const waiting: Expression[] = [];
  const waitingOperators: BinaryOperator[] = [];
  let onlySlashes = true;
  let left = first;
  let operator = firstOperator;
  for (;;) {
    let right = parseOperand(parser);
    const next = scanOperator(parser, mode);
    const nextPrecedence = next === undefined ? -1 : precedence(next);
    onlySlashes &&= operator === '/' && (next === undefined ? parser.peek() !== Char.PERCENT : next === '/');
    if (nextPrecedence > precedence(operator)) {
      waiting.push(left);
      waitingOperators.push(operator);
    } else {
      onlySlashes &&= (left !== first || isSlashOperand(left)) && isSlashOperand(right);
      right = binary(parser, operator, left, right, onlySlashes);
      while (waiting.length > 0 && precedence(waitingOperators[waiting.length - 1]) >= nextPrecedence) {
        right = binary(parser, waitingOperators.pop() as BinaryOperator, waiting.pop() as Expression, right, false);
      }
    }
    if (next === undefined) return right;
    left = right;
    operator = next;
  }
}

function isSlashOperand(operand: Expression): boolean {
  return operand.kind === 'number' || operand.kind === 'function';
}

function binary(
  parser: Parser,
  operator: BinaryOperator,
  left: Expression,
  right: Expression,
  isSlash: boolean,
): Expression {
  const slashes = parser.slashes;
  const span = new Span(parser.file, left.span.start, right.span.end);
  const allowsSlash = isSlash && !slashes.inParentheses && (left.kind !== 'binary' || left.allowsSlash);
  const result: BinaryExpression = { kind: 'binary', operator, left, right, allowsSlash, span };
  if (isSlash && slashes.inParentheses) slashes.undecided.push(result);
  if (operator === '+' || operator === '-') checkAmbiguousSign(parser, result);
  return result;
}

/** `a -b` subtracts, though it looks like a list. */
function checkAmbiguousSign(parser: Parser, operation: BinaryExpression): void {
  const { operator, left, right, span } = operation;
  if (
    parser.codes[right.span.start - 1] !== (operator === '+' ? Char.PLUS : Char.MINUS) ||
    !Char.isWhitespace(parser.codes[left.span.end])
  )
    return;
  if (!parser.lacks('strict-unary')) {
    const message =
      `This ${operator} is a binary operator, though it is spaced like a sign.\n\n` +
      `Put a space after it, or write (${operator}...) in parentheses if you mean a list.\n\n` +
      'More info and automated migrator: https://sass-lang.com/d/strict-unary';
    parser.deprecate('strict-unary', message, span);
    return;
  }
  const before = printExpression(left);
  const after = printExpression(right);
  parser.failAt(
    `This operation could either be parsed as:\n\n    ${before} ${operator} ${after}\n\nor:\n\n` +
      `    ${before} (${operator}${after})\n\nAdd a space after ${operator} to make it a binary operation or wrap it ` +
      'in parentheses to\nmake it a unary operation.\n\n' +
      'More info and automated migrator: https://sass-lang.com/d/strict-unary',
    span,
  );
}

/** Skips whitespace, and then consumes a binary operator and the whitespace after it if there is one. */
function scanOperator(parser: Parser, mode: number): BinaryOperator | undefined {
  let next = parser.codes[parser.position];
  if (next <= Char.SPACE || next === Char.SLASH) {
    skipWhitespace(parser, mode);
    next = parser.codes[parser.position];
  }
  if (next === Char.SEMICOLON || next === Char.COMMA || next === Char.CLOSE_PAREN || next === Char.DOLLAR)
    return undefined;
  if (mode & UNTIL_COMPARISON && isAtLimit(parser, mode)) return undefined;
  const start = parser.position;
  const operator = readOperator(parser, next, mode);
  if (operator === undefined) return undefined;
  if (parser.isPlainCss && !'=+-*/'.includes(operator)) {
    parser.fail("Operators aren't allowed in plain CSS.", start, parser.position);
  }
  parser.whitespace();
  if (operator !== '%' || looksAtExpression(parser)) return operator;
  // With nothing after it, `%` is a string in a list.
  parser.position = start;
  return undefined;
}

function readOperator(parser: Parser, first: number, mode: number): BinaryOperator | undefined {
  switch (first) {
    case Char.PLUS:
      parser.position++;
      return '+';
    case Char.MINUS:
      if (isMinusPartOfOperand(parser)) return undefined;
      parser.position++;
      return '-';
    case Char.STAR:
      parser.position++;
      return '*';
    case Char.SLASH:
      if (parser.slashSeparates) return undefined;
      parser.position++;
      return '/';
    case Char.PERCENT:
      parser.position++;
      return '%';
    case Char.EQUALS:
      parser.position++;
      if (mode & WITH_SINGLE_EQUALS && parser.peek() !== Char.EQUALS) return '=';
      parser.expectChar(Char.EQUALS);
      return '==';
    case Char.BANG:
      return parser.codes[parser.position + 1] === Char.EQUALS && parser.scan('!=') ? '!=' : undefined;
    case Char.LESS:
      parser.position++;
      return parser.scanChar(Char.EQUALS) ? '<=' : '<';
    case Char.GREATER:
      parser.position++;
      return parser.scanChar(Char.EQUALS) ? '>=' : '>';
    case Char.LOWER_A:
      return scanWord(parser, 'and') ? 'and' : undefined;
    case Char.LOWER_O:
      return scanWord(parser, 'or') ? 'or' : undefined;
    default:
      return undefined;
  }
}

function scanWord(parser: Parser, word: 'and' | 'or'): boolean {
  return !parser.isPlainCss && parser.scanIdentifier(word);
}

/** `1 -2` and `1 -a` are lists, but `1-2` subtracts. */
function isMinusPartOfOperand(parser: Parser): boolean {
  const second = parser.peekAt(1);
  if (Char.isDigit(second) || second === Char.DOT) return Char.isWhitespace(parser.peekAt(-1));
  return parser.looksAtInterpolatedIdentifier();
}

/** Parses the start of the item after a comma or slash, if there is one. */
export function parseOperandAfterSeparator(parser: Parser): Expression | undefined {
  const next = parser.peek();
  if (next === Char.COMMA) parser.fail('Expected expression.');
  if (next === Char.PLUS || next === Char.SLASH) return parseUnary(parser);
  // With nothing to subtract from, `-` belongs to a number even without whitespace before it.
  if (next === Char.MINUS) return parseOperand(parser);
  const start = parser.position;
  const operator = readOperator(parser, next, 0);
  if (operator === undefined) return looksAtExpression(parser) ? parseOperand(parser) : undefined;
  const isForbidden = parser.isPlainCss && operator !== '*';
  return parser.fail(
    isForbidden ? "Operators aren't allowed in plain CSS." : 'Expected expression.',
    start,
    parser.position,
  );
}
