// `@use` and `@forward`.

import * as Char from '../../source/characters';
import { SassError } from '../../source/errors';
import { identifierValue } from '../../source/identifiers';
import type { Span } from '../../source/span';
import { AS_ITEM, parseExpression, scanCommaBeforeItem } from '../expressions/lists';
import { isPrivateName, memberName, parseVariableName } from '../member-names';
import type { Parser } from '../parser';
import type { ConfiguredVariable, ForwardRule, MemberNames, UseRule } from '../tree/statements';
import { expectStatementEnd } from './blocks';
import { baseName, checkUrl } from './urls';

export function parseUse(parser: Parser, start: number): UseRule {
  const url = parseUrl(parser);
  let namespace: string | undefined;
  if (scanKeyword(parser, 'as'))
    namespace = parser.scanChar(Char.STAR) ? undefined : identifierValue(parser.identifier());
  else namespace = defaultNamespace(parser, url, start);
  parser.whitespaceInLine();
  const configuration = scanConfiguration(parser, false);
  const span = parser.spanFrom(start);
  if (!parser.allowsModuleRules) parser.failAt('@use rules must be written before any other rules.', span);
  expectStatementEnd(parser, '@use rule');
  return { kind: 'use', url, namespace, configuration, span };
}

export function parseForward(parser: Parser, start: number): ForwardRule {
  const url = parseUrl(parser);
  let prefix: string | undefined;
  if (scanKeyword(parser, 'as')) {
    prefix = memberName(parser.identifier());
    parser.expectChar(Char.STAR);
    parser.whitespaceInLine();
  }
  const shown = scanKeyword(parser, 'show') ? parseMemberNames(parser) : undefined;
  const hidden = shown === undefined && scanKeyword(parser, 'hide') ? parseMemberNames(parser) : undefined;
  const configuration = scanConfiguration(parser, true);
  expectStatementEnd(parser, '@forward rule');
  const span = parser.spanFrom(start);
  if (!parser.allowsModuleRules) parser.failAt('@forward rules must be written before any other rules.', span);
  return { kind: 'forward', url, prefix, shown, hidden, configuration, span };
}

function scanKeyword(parser: Parser, keyword: string): boolean {
  if (!parser.scanIdentifier(keyword)) return false;
  parser.whitespace();
  return true;
}

function parseUrl(parser: Parser): string {
  parser.whitespace();
  const start = parser.position;
  const url = parser.string();
  checkUrl(url, parser.spanFrom(start));
  parser.whitespaceInLine();
  return url;
}

function defaultNamespace(parser: Parser, url: string, start: number): string {
  const name = baseName(url, parser.spanFrom(start));
  if (/^(?:--|-?[a-z_\x80-\uffff])[\w\x80-\uffff-]*$/i.test(name)) return name;
  return parser.fail(
    `The default namespace "${name}" is not a valid Sass identifier.\n\n` +
      'Recommendation: add an "as" clause to define an explicit namespace.',
    start,
    parser.position,
  );
}

function parseMemberNames(parser: Parser): MemberNames {
  const variables = new Set<string>();
  const callables = new Set<string>();
  do {
    parser.whitespace();
    const names = parser.scanChar(Char.DOLLAR) ? variables : callables;
    const identifier = parser.attempt(parseIdentifier);
    if (identifier instanceof SassError) parser.failAt('Expected variable, mixin, or function name', identifier.span);
    names.add(memberName(identifier));
    parser.whitespaceInLine();
  } while (parser.scanChar(Char.COMMA));
  return { variables, callables };
}

function parseIdentifier(parser: Parser): string {
  return parser.identifier();
}

function scanConfiguration(parser: Parser, allowsDefault: boolean): ConfiguredVariable[] {
  if (!scanKeyword(parser, 'with')) return [];
  const byName = new Map<string, ConfiguredVariable>();
  parser.expectChar(Char.OPEN_PAREN);
  parser.whitespace();
  do {
    const start = parser.position;
    const name = parseVariableName(parser);
    if (isPrivateName(name)) reportPrivateConfiguration(parser, parser.spanFrom(start));
    parser.whitespace();
    parser.expectChar(Char.COLON);
    parser.whitespace();
    const value = parseExpression(parser, AS_ITEM);
    const isDefault = allowsDefault && scanDefaultFlag(parser);
    const span = parser.spanFrom(start);
    if (byName.has(name)) parser.failAt('The same variable may only be configured once.', span);
    byName.set(name, { name, value, isDefault, span });
  } while (scanCommaBeforeItem(parser));
  parser.expectChar(Char.CLOSE_PAREN);
  parser.whitespaceInLine();
  return Array.from(byName.values());
}

function scanDefaultFlag(parser: Parser): boolean {
  const start = parser.position;
  if (!parser.scanChar(Char.BANG)) return false;
  if (parser.identifier() !== 'default') parser.fail('Invalid flag name.', start, parser.position);
  parser.whitespace();
  return true;
}

function reportPrivateConfiguration(parser: Parser, span: Span): void {
  if (parser.lacks('with-private')) parser.failAt("Private variables can't be configured.", span);
  parser.deprecate('with-private', 'This configures a private variable.\nEdition 2 makes this an error.', span);
}
