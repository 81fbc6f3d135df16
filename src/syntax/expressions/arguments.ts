import * as Char from '../../source/characters';
import type { Span } from '../../source/span';
import type { Parser } from '../parser';
import { unquotedString } from '../text/interpolated';
import type { ArgumentList, NamedArgument } from '../tree/callables';
import type { Expression } from '../tree/expressions';
import { plainInterpolation } from '../tree/interpolation';
import { AS_ITEM, parseExpression, WITH_SINGLE_EQUALS } from './lists';
import { looksAtExpression } from './operands';

const none: readonly never[] = [];

export function positionalArguments(positional: readonly Expression[], span: Span): ArgumentList {
  return { positional, named: none, rest: undefined, keywordRest: undefined, span };
}

/** The arguments of a rule that has no parentheses. */
export function noArguments(parser: Parser): ArgumentList {
  return positionalArguments(none, parser.spanFrom(parser.position));
}

/** The second argument of `var(--a,)`. */
export function emptyFallback(parser: Parser): Expression {
  return unquotedString(plainInterpolation('', parser.spanFrom(parser.position)));
}

export function parseArguments(parser: Parser, callee: 'function' | 'var' | 'mixin'): ArgumentList {
  const start = parser.position;
  const mode = callee === 'mixin' ? AS_ITEM : AS_ITEM | WITH_SINGLE_EQUALS;
  parser.expectChar(Char.OPEN_PAREN);
  parser.whitespace();
  const positional: Expression[] = [];
  let named: Map<string, NamedArgument> | undefined;
  let rest: Expression | undefined;
  let keywordRest: Expression | undefined;
  let isRestMisplaced = false;
  while (keywordRest === undefined && looksAtExpression(parser)) {
    const first = parseExpression(parser, mode);
    let span: Span | undefined = first.span;
    if (first.kind === 'variable' && parser.scanChar(Char.COLON)) {
      parser.whitespace();
      named ??= new Map();
      if (named.has(first.name)) parser.failAt('Duplicate argument.', span);
      const value = parseExpression(parser, mode);
      span = span.expand(value.span);
      named.set(first.name, { name: first.name, value, span });
    } else if (scanEllipsis(parser)) {
      if (rest === undefined) rest = first;
      else keywordRest = first;
      span = undefined;
    } else {
      if (named !== undefined) parser.failAt('Positional arguments must come before keyword arguments.', span);
      positional.push(first);
    }
    if (rest !== undefined && span !== undefined && !isRestMisplaced) {
      isRestMisplaced = true;
      reportMisplacedRest(parser, span === first.span ? 'Positional' : 'Named', span);
    }
    if (!parser.scanChar(Char.COMMA)) break;
    parser.whitespace();
    if (callee === 'var' && positional.length === 1 && !named && !rest && parser.peek() === Char.CLOSE_PAREN) {
      positional.push(emptyFallback(parser));
    }
  }
  parser.expectChar(Char.CLOSE_PAREN);
  return {
    positional,
    named: named === undefined ? none : Array.from(named.values()),
    rest,
    keywordRest,
    span: parser.spanFrom(start),
  };
}

/** Consumes `...` and the whitespace after it. */
export function scanEllipsis(parser: Parser): boolean {
  if (!parser.scanChar(Char.DOT)) return false;
  parser.expectChar(Char.DOT);
  parser.expectChar(Char.DOT);
  parser.whitespace();
  return true;
}

function reportMisplacedRest(parser: Parser, sort: 'Positional' | 'Named', span: Span): void {
  const message = `${sort} arguments must come before rest arguments.`;
  if (parser.lacks('misplaced-rest')) parser.failAt(message, span);
  parser.deprecate('misplaced-rest', `${message}\nEdition 2 makes this an error.`, span);
}
