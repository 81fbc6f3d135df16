// Expressions that start with an identifier: keywords, colour names, calls, module members and unquoted strings.

import * as Char from '../../source/characters';
import { identifierValue, toIdentifier } from '../../source/identifiers';
import { colorByName } from '../../value/color/names';
import { assertPublic, memberName, parseVariableName } from '../member-names';
import type { Parser } from '../parser';
import { parseInterpolatedIdentifier, unquotedString } from '../text/interpolated';
import type { ArgumentList } from '../tree/callables';
import type { Expression } from '../tree/expressions';
import { type Interpolation, plainInterpolation } from '../tree/interpolation';
import { parseArguments } from './arguments';
import { parseCssIf, parseEitherIf } from './css-if';
import { parseUnaryOperand } from './operands';
import { parsePlainCssCall } from './plain-css-call';
import { scanSpecialFunction } from './special-functions';

export function parseIdentifierLike(parser: Parser): Expression {
  const start = parser.position;
  const simple = parser.scanSimpleIdentifier();
  if (simple !== undefined) return parseAfterName(parser, simple, simple, start);
  const name = parseInterpolatedIdentifier(parser, 'normalized');
  if (name.plain === undefined) return parseAfterInterpolatedName(parser, name);
  // `\0` on its own is a hack for Internet Explorer, and survives although CSS reads it as U+FFFD.
  const text = /^\\0+\s?$/.test(name.span.text) ? '\\0 ' : name.plain;
  return parseAfterName(parser, text, identifierValue(name.plain), start);
}

/** `value` is `name` with its escapes resolved. */
function parseAfterName(parser: Parser, name: string, value: string, start: number): Expression {
  if (name === 'not' && !parser.isPlainCss) return parseUnaryOperand(parser, 'not', start);
  const next = parser.codes[parser.position];
  if (next === Char.OPEN_PAREN) return parseCall(parser, name, value, start);
  if (parser.isPlainCss) return parsePlainCssWord(parser, value, start);
  const span = parser.spanFrom(start);
  if (name === 'true' || name === 'false') return { kind: 'boolean', value: name === 'true', span };
  if (name === 'null') return { kind: 'null', span };
  // No colour has a hyphen in its name, which spares many identifiers the look-up.
  const color = value.includes('-') ? undefined : colorByName(value.toLowerCase());
  if (color !== undefined) return { kind: 'color', value: color.withText(span.text), span };
  if (next === Char.DOT && parser.peekAt(1) !== Char.DOT) return parseModuleMember(parser, value, start);
  const special = next === Char.COLON ? scanSpecialFunction(parser, value.toLowerCase(), start) : undefined;
  return special ?? { kind: 'string', text: plainInterpolation(name, span), quoted: false, span };
}

function parsePlainCssWord(parser: Parser, value: string, start: number): Expression {
  const next = parser.peek();
  if (next === Char.DOT) {
    parser.failAt("Module namespaces aren't allowed in plain CSS.", parseModuleMember(parser, value, start).span);
  }
  const special = next === Char.COLON ? scanSpecialFunction(parser, value.toLowerCase(), start) : undefined;
  return special ?? unquotedString(plainInterpolation(parser.textFrom(start), parser.spanFrom(start)));
}

function parseCall(parser: Parser, name: string, value: string, start: number): Expression {
  const lowerCase = mayHaveOwnSyntax(value) ? value.toLowerCase() : '';
  if (lowerCase === 'if')
    return name === 'if' && !parser.isPlainCss ? parseEitherIf(parser, start) : parseCssIf(parser, start);
  const special = lowerCase === '' ? undefined : scanSpecialFunction(parser, lowerCase, start);
  if (special !== undefined) return special;
  const args = parser.isPlainCss
    ? parsePlainCssCall(parser, value, start)
    : parseArguments(parser, lowerCase === 'var' ? 'var' : 'function');
  return call(parser, undefined, memberName(name === value ? name : toIdentifier(value)), value, args, start);
}

/** Rules out, by the first letter, all but `element`, `expression`, `if`, `type`, `url`, `var` and vendor prefixes. */
function mayHaveOwnSyntax(name: string): boolean {
  return 'eEiItTuUvV-'.includes(name[0]);
}

function call(
  parser: Parser,
  namespace: string | undefined,
  name: string,
  originalName: string,
  args: ArgumentList,
  start: number,
): Expression {
  return { kind: 'function', namespace, name, originalName, arguments: args, span: parser.spanFrom(start) };
}

function parseModuleMember(parser: Parser, namespace: string, start: number): Expression {
  const nameStart = ++parser.position;
  if (parser.peek() === Char.DOLLAR) {
    const name = parseVariableName(parser);
    assertPublic(parser, name, start);
    return { kind: 'variable', namespace, name, span: parser.spanFrom(start) };
  }
  const identifier = parser.identifier();
  const name = memberName(identifier);
  assertPublic(parser, name, nameStart);
  return call(parser, namespace, name, identifier, parseArguments(parser, 'function'), start);
}

function parseAfterInterpolatedName(parser: Parser, name: Interpolation): Expression {
  const next = parser.peek();
  if (next === Char.DOT && parser.peekAt(1) !== Char.DOT) {
    parser.failAt("Interpolation isn't allowed in namespaces.", name.span);
  }
  if (next !== Char.OPEN_PAREN) return unquotedString(name);
  const args = parseArguments(parser, 'function');
  return { kind: 'interpolated-function', name, arguments: args, span: parser.spanFrom(name.span.start) };
}
