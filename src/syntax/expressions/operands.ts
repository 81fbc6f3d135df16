import * as Char from '../../source/characters';
import { memberName } from '../member-names';
import type { Parser } from '../parser';
import { parseQuotedString, unquotedString } from '../text/interpolated';
import type { Expression, UnaryOperator, VariableExpression } from '../tree/expressions';
import { plainInterpolation } from '../tree/interpolation';
import { parseIdentifierLike } from './identifiers';
import { parseBracketedList, parseParentheses } from './lists';
import { parseHash, parseNumber, parseUnicodeRange } from './literals';

/** Parses an expression that has no binary operator or separator at its top level. */
export function parseOperand(parser: Parser): Expression {
  const first = parser.codes[parser.position];
  if (first === Char.DOLLAR) return parseVariable(parser);
  if (Char.isNameStart(first)) {
    const isRange = (first | 32) === Char.LOWER_U && parser.peekAt(1) === Char.PLUS;
    return isRange ? parseUnicodeRange(parser) : parseIdentifierLike(parser);
  }
  if (Char.isDigit(first)) return parseNumber(parser);
  switch (first) {
    case Char.DOUBLE_QUOTE:
    case Char.SINGLE_QUOTE:
      return parseQuotedString(parser);
    case Char.OPEN_PAREN:
      return parseParentheses(parser);
    case Char.HASH:
      return parser.looksAtInterpolation() ? parseIdentifierLike(parser) : parseHash(parser);
    case Char.DOT:
      return parseNumber(parser);
    case Char.MINUS:
    case Char.PLUS: {
      const second = parser.peekAt(1);
      if (Char.isDigit(second) || second === Char.DOT) return parseNumber(parser);
      return parser.looksAtInterpolatedIdentifier() ? parseIdentifierLike(parser) : parseUnary(parser);
    }
    case Char.SLASH:
      return parseUnary(parser);
    case Char.OPEN_BRACKET:
      return parseBracketedList(parser);
    case Char.AMPERSAND:
      return parseParentSelector(parser);
    case Char.BANG:
      return parseImportant(parser);
    case Char.PERCENT:
      return unquotedString(plainInterpolation('%', parser.spanFrom(parser.position++)));
    case Char.BACKSLASH:
      return parseIdentifierLike(parser);
    default:
      return parser.fail('Expected expression.');
  }
}

export function looksAtExpression(parser: Parser): boolean {
  const first = parser.codes[parser.position];
  if (first === Char.DOLLAR || Char.isName(first)) return true;
  switch (first) {
    case Char.DOT:
      return parser.peekAt(1) !== Char.DOT;
    case Char.BANG: {
      const second = parser.peekAt(1);
      return second === Char.END || (second | 32) === Char.LOWER_I || Char.isWhitespace(second);
    }
    case Char.DOUBLE_QUOTE:
    case Char.SINGLE_QUOTE:
    case Char.OPEN_PAREN:
    case Char.HASH:
    case Char.OPEN_BRACKET:
    case Char.SLASH:
    case Char.PLUS:
    case Char.BACKSLASH:
    case Char.AMPERSAND:
    case Char.PERCENT:
      return true;
    default:
      return false;
  }
}

function parseVariable(parser: Parser): VariableExpression {
  const start = parser.position++;
  const name = memberName(parser.identifier());
  if (parser.isPlainCss) parser.fail("Sass variables aren't allowed in plain CSS.", start, parser.position);
  return { kind: 'variable', namespace: undefined, name, span: parser.spanFrom(start) };
}

/** Parses the `+`, `-` or `/` that comes next, and its operand. */
export function parseUnary(parser: Parser): Expression {
  const start = parser.position++;
  const operator = parser.text[start] as UnaryOperator;
  if (parser.isPlainCss && operator !== '/') parser.fail("Operators aren't allowed in plain CSS.", start, start + 1);
  return parseUnaryOperand(parser, operator, start);
}

export function parseUnaryOperand(parser: Parser, operator: UnaryOperator, start: number): Expression {
  parser.whitespace();
  parser.enter();
  const operand = parseOperand(parser);
  parser.leave();
  return { kind: 'unary', operator, operand, span: parser.spanFrom(start) };
}

function parseParentSelector(parser: Parser): Expression {
  const start = parser.position++;
  if (parser.isPlainCss) parser.fail("The parent selector isn't allowed in plain CSS.", start, start + 1);
  if (parser.scanChar(Char.AMPERSAND)) {
    const message = 'In Sass, "&&" means two copies of the parent selector. You probably want to use "and" instead.';
    parser.warn(message, parser.spanFrom(start));
    parser.position--;
  }
  return { kind: 'parent-selector', span: parser.spanFrom(start) };
}

function parseImportant(parser: Parser): Expression {
  const start = parser.position++;
  parser.whitespace();
  parser.expectIdentifier('important');
  return unquotedString(plainInterpolation('!important', parser.spanFrom(start)));
}
