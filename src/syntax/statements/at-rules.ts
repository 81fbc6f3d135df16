// Finds the parser for an at-rule, by its name and its place.

import * as Char from '../../source/characters';
import { identifierValue } from '../../source/identifiers';
import { parseExpression } from '../expressions/lists';
import type { Parser } from '../parser';
import { parseInterpolatedIdentifier } from '../text/interpolated';
import { InterpolationBuilder } from '../text/interpolation-builder';
import { MAY_BE_EMPTY, parseLooseValue, readSelectorText, UNTIL_BLOCK } from '../text/unparsed';
import type { MessageRule, Statement } from '../tree/statements';
import { type ChildParser, expectStatementEnd } from './blocks';
import { parseContent, parseFunction, parseInclude, parseMixin, parseReturn } from './callables';
import { parseEach, parseFor, parseIf, parseWhile } from './control-flow';
import { parseAtRoot, parseExtend, parseUnknownAtRule } from './css-rules';
import { parseImport } from './imports';
import { parseMedia } from './media';
import { parseForward, parseUse } from './modules';
import { parseMozDocument } from './moz-document';
import { parseFunctionChild, parsePropertyChild, parseStatement } from './statement';
import { parseSupports } from './supports';

export function parseAtRule(parser: Parser): Statement {
  const start = parser.position++;
  const name = parser.scanSimpleIdentifier() ?? parseUnusualName(parser);
  if (parser.isPlainCss) return parsePlainCssAtRule(parser, name, start);
  if (name === 'use' || name === 'forward') {
    if (parser.depth > 0) failDisallowed(parser, start);
    return name === 'use' ? parseUse(parser, start) : parseForward(parser, start);
  }
  parser.allowsModuleRules = false;
  switch (name) {
    case 'include':
      return parseInclude(parser, start);
    case 'mixin':
      return parseMixin(parser, start);
    case 'function':
      return looksAtCssFunctionName(parser) ? parseUnknownAtRule(parser, start) : parseFunction(parser, start);
    case 'content':
      return parseContent(parser, start);
    case 'extend':
      return parseExtend(parser, start);
    case 'at-root':
      return parseAtRoot(parser, start);
    case 'else':
    case 'return':
      return failDisallowed(parser, start);
    default:
      return scanScriptRule(parser, name, start, parseStatement) ?? parseCssAtRule(parser, name, start);
  }
}

/** The value of a name with escapes, or nothing for one with interpolation, which is never a rule of Sass. */
function parseUnusualName(parser: Parser): string {
  return identifierValue(parseInterpolatedIdentifier(parser, 'normalized').plain ?? '');
}

function looksAtCssFunctionName(parser: Parser): boolean {
  parser.whitespace();
  return parser.text.startsWith('--', parser.position);
}

function parseCssAtRule(parser: Parser, name: string, start: number): Statement {
  if (name === 'media') return parseMedia(parser, start);
  if (name === 'import') return parseImport(parser, start);
  if (name === 'supports') return parseSupports(parser, start);
  if (name === '-moz-document' && !parser.lacks('moz-document')) return parseMozDocument(parser, start);
  return parseUnknownAtRule(parser, start);
}

function parsePlainCssAtRule(parser: Parser, name: string, start: number): Statement {
  const isSassRule =
    name === 'function'
      ? !looksAtCssFunctionName(parser)
      : /^(?:at-root|content|debug|each|error|extend|for|if|include|mixin|return|warn|while)$/.test(name);
  if (!isSassRule) return parseCssAtRule(parser, name, start);
  readSelectorText(parser, new InterpolationBuilder(), parser.position, false);
  return parser.fail("This at-rule isn't allowed in plain CSS.", start, parser.position);
}

/** Parses an at-rule in a function or among nested properties. */
export function parseRestrictedAtRule(parser: Parser, place: 'function' | 'properties'): Statement {
  const start = parser.position;
  parser.expectChar(Char.AT);
  const name = parser.identifier();
  if (place === 'function') {
    if (name === 'return') return parseReturn(parser, start);
  } else if (name === 'include' || name === 'content') {
    return name === 'include' ? parseInclude(parser, start) : parseContent(parser, start);
  }
  const parseChild = place === 'function' ? parseFunctionChild : parsePropertyChild;
  return scanScriptRule(parser, name, start, parseChild) ?? failDisallowed(parser, start);
}

/** Parses one of the rules that every block allows, if `name` is one. */
function scanScriptRule(parser: Parser, name: string, start: number, parseChild: ChildParser): Statement | undefined {
  switch (name) {
    case 'if':
      return parseIf(parser, start, parseChild);
    case 'each':
      return parseEach(parser, start, parseChild);
    case 'for':
      return parseFor(parser, start, parseChild);
    case 'while':
      return parseWhile(parser, start, parseChild);
    case 'debug':
      return parseMessage(parser, 'debug', start);
    case 'warn':
      return parseMessage(parser, 'warn', start);
    case 'error':
      return parseMessage(parser, 'error', start);
    default:
      return undefined;
  }
}

function parseMessage(parser: Parser, kind: MessageRule['kind'], start: number): MessageRule {
  parser.whitespace();
  const value = parseExpression(parser);
  const span = parser.spanFrom(start);
  expectStatementEnd(parser, `@${kind} rule`);
  return { kind, value, span };
}

export function failDisallowed(parser: Parser, start: number): never {
  parser.whitespaceInLine();
  parseLooseValue(parser, MAY_BE_EMPTY | UNTIL_BLOCK);
  return parser.fail('This at-rule is not allowed here.', start, parser.position);
}
