import * as Char from '../../source/characters';
import { SassError } from '../../source/errors';
import type { Span } from '../../source/span';
import type { Parser } from '../parser';
import { unquotedString } from '../text/interpolated';
import type { ArgumentList, NamedArgument } from '../tree/callables';
import type { Expression } from '../tree/expressions';
import { plainInterpolation } from '../tree/interpolation';
import { noItems, withItem } from '../tree/items';
import { AS_ITEM, parseExpression, WITH_SINGLE_EQUALS } from './lists';
import { looksAtExpression } from './operands';

export function positionalArguments(positional: readonly Expression[], span: Span): ArgumentList {
  return { positional, named: noItems, rest: undefined, keywordRest: undefined, span };
}

/** The arguments of a rule that has no parentheses. */
export function noArguments(parser: Parser): ArgumentList {
  return positionalArguments(noItems, parser.spanFrom(parser.position));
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
  let positional: readonly Expression[] = noItems;
  let named: Map<string, NamedArgument> | undefined;
  let rest: Expression | undefined;
  let keywordRest: Expression | undefined;
  let isRestMisplaced = false;
  while (keywordRest === undefined && looksAtExpression(parser)) {
    const first = parseExpression(parser, mode);
    let span: Span | undefined = first.span;
    const next = parser.codes[parser.position];
    if (next === Char.COLON && first.kind === 'variable') {
      parser.position++;
      parser.whitespace();
      named ??= new Map();
      if (named.has(first.name)) parser.failAt('Duplicate argument.', span);
      const value = parseExpression(parser, mode);
      span = parser.spanFrom(span.start);
      named.set(first.name, { name: first.name, value, span });
    } else if (next === Char.DOT && scanEllipsis(parser)) {
      if (rest === undefined) rest = first;
      else keywordRest = first;
      span = undefined;
    } else {
      if (named !== undefined) parser.failAt('Positional arguments must come before keyword arguments.', span);
      positional = withItem(positional, first);
    }
    if (rest !== undefined && span !== undefined && !isRestMisplaced) {
      isRestMisplaced = true;
      reportMisplacedRest(parser, span === first.span ? 'Positional' : 'Named', span, rest.span);
    }
    if (!parser.scanChar(Char.COMMA)) break;
    parser.whitespace();
    if (callee === 'var' && positional.length === 1 && !named && !rest && parser.peek() === Char.CLOSE_PAREN) {
      positional = withItem(positional, emptyFallback(parser));
    }
  }
  parser.expectChar(Char.CLOSE_PAREN);
  return {
    positional,
    named: named === undefined ? noItems : Array.from(named.values()),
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

function reportMisplacedRest(parser: Parser, sort: 'Positional' | 'Named', span: Span, restSpan: Span): void {
  const message = `${sort} arguments must come before rest arguments.`;
  const details = { label: `${sort.toLowerCase()} argument`, secondary: [{ span: restSpan, label: 'rest argument' }] };
  if (parser.lacks('misplaced-rest')) throw new SassError(message, span, details);
  parser.deprecate('misplaced-rest', `${message}\nEdition 2 makes this an error.`, span, details);
}
