// The CSS functions whose arguments are not SassScript.

import * as Char from '../../source/characters';
import { SassError } from '../../source/errors';
import type { Span } from '../../source/span';
import type { Parser } from '../parser';
import { scanUrlArgument, unquotedString } from '../text/interpolated';
import { InterpolationBuilder } from '../text/interpolation-builder';
import { MAY_BE_EMPTY, NORMALIZE_ESCAPES, parseLooseValue } from '../text/unparsed';
import type { Expression } from '../tree/expressions';
import { parseExpression } from './lists';

/** Parses the rest of a special function, if `name`, which is in lower case and starts at `start`, is one. */
export function scanSpecialFunction(parser: Parser, name: string, start: number): Expression | undefined {
  const base = Char.unvendor(name);
  const isPrefixed = base !== name;
  if (base === 'url' || base === 'expression' || base === 'progid') {
    if (isPrefixed && parser.lacks('function-name')) return undefined;
  } else if (base !== 'element' && base !== (isPrefixed ? 'calc' : 'type')) {
    return undefined;
  }
  if (base === 'url') return scanUrl(parser, isPrefixed, start);
  const nameEnd = parser.position;
  if (parser.peek() !== (base === 'progid' ? Char.COLON : Char.OPEN_PAREN)) return undefined;
  if (parser.scanChar(Char.COLON)) {
    while (Char.isLetter(parser.peek()) || parser.peek() === Char.DOT) parser.position++;
  }
  parser.expectChar(Char.OPEN_PAREN);
  const out = new InterpolationBuilder();
  out.text = name + parser.textFrom(nameEnd);
  const willChange = isPrefixed && (base === 'progid' || (base === 'expression' && !isArgumentSameAsScript(parser)));
  out.addInterpolation(parseLooseValue(parser, MAY_BE_EMPTY | NORMALIZE_ESCAPES));
  parser.expectChar(Char.CLOSE_PAREN);
  out.text += ')';
  const result = unquotedString(out.build(parser.spanFrom(start)));
  if (willChange) deprecatePrefix(parser, base, result.span);
  return result;
}

function scanUrl(parser: Parser, isPrefixed: boolean, start: number): Expression | undefined {
  const open = parser.position;
  const url = scanUrlArgument(parser, 'url', start);
  if (url === undefined) return undefined;
  if (isPrefixed) {
    parser.rewind(open + 1);
    if (parser.attempt(parseExpression) instanceof SassError) deprecatePrefix(parser, 'url', url.span);
    parser.position = url.span.end;
  }
  return unquotedString(url);
}

function deprecatePrefix(parser: Parser, name: string, span: Span): void {
  const message =
    `With a vendor prefix, ${name} is parsed as SassScript in edition 2. To keep this text as it is, write it as ` +
    'a quoted string inside #{}.\n\nMore info: https://sass-lang.com/d/function-name';
  parser.deprecate('function-name', message, span);
}

function isArgumentSameAsScript(parser: Parser): boolean {
  const start = parser.position;
  parser.whitespace();
  const argument = parser.peek() === Char.CLOSE_PAREN ? undefined : parser.attempt(parseWholeArgument);
  parser.rewind(start);
  return argument === undefined || (!(argument instanceof SassError) && isPlainCss(argument));
}

function parseWholeArgument(parser: Parser): Expression {
  const argument = parseExpression(parser);
  parser.expectChar(Char.CLOSE_PAREN);
  return argument;
}

/** Whether it uses no feature of Sass other than interpolation. */
function isPlainCss(expression: Expression): boolean {
  switch (expression.kind) {
    case 'number':
    case 'color':
    case 'string':
    case 'css-if':
      return true;
    case 'parenthesized':
      return isPlainCss(expression.inner);
    case 'list':
      return (expression.items.length > 0 || expression.bracketed) && expression.items.every(isPlainCss);
    case 'function':
    case 'interpolated-function': {
      const { positional, named, rest } = expression.arguments;
      if (expression.kind === 'function' && expression.namespace !== undefined) return false;
      return named.length === 0 && rest === undefined && positional.every(isPlainCss);
    }
    default:
      return false;
  }
}
