// Which statements each sort of block allows.

import * as Char from '../../source/characters';
import { SassError } from '../../source/errors';
import { IN_CONTENT_BLOCK, IN_MIXIN, IN_STYLE_RULE, IN_UNKNOWN_AT_RULE, type Parser } from '../parser';
import type { Statement } from '../tree/statements';
import { parseAtRule, parseRestrictedAtRule } from './at-rules';
import { parseInclude, parseMixin } from './callables';
import { parseDeclarationOrStyleRule, parseNestedProperty } from './declarations';
import { parseStyleRule } from './style-rules';
import { looksAtModuleVariable, parseModuleVariableDeclaration } from './variables';

const ALLOWS_DECLARATIONS = IN_STYLE_RULE | IN_UNKNOWN_AT_RULE | IN_MIXIN | IN_CONTENT_BLOCK;

export function parseTopLevelStatement(parser: Parser): Statement | undefined {
  if (parser.codes[parser.position + 1] !== Char.LOWER_C || !parser.scan('@charset')) return parseStatement(parser);
  // The serializer writes its own.
  parser.whitespaceInLine();
  parser.string();
  return !parser.isIndented && Char.isWhitespace(parser.peek()) ? parseStyleRule(parser) : undefined;
}

export function parseStatement(parser: Parser): Statement {
  const start = parser.position;
  const first = parser.codes[start];
  if (first === Char.AT) return parseAtRule(parser);
  if (first === Char.AMPERSAND) return parseStyleRule(parser);
  if (first === Char.CLOSE_BRACE) parser.fail('unmatched "}".', start, start + 1);
  if (first === Char.PLUS || first === Char.EQUALS) {
    if (!parser.isIndented || (first === Char.PLUS && !parser.looksAtIdentifier(1))) return parseStyleRule(parser);
    parser.allowsModuleRules = false;
    parser.position++;
    return first === Char.PLUS ? parseInclude(parser, start) : parseMixin(parser, start);
  }
  // The indented syntax has a backslash to mark a selector that looks like a declaration.
  if (parser.isIndented && parser.scanChar(Char.BACKSLASH)) return parseStyleRule(parser);
  if (parser.context & ALLOWS_DECLARATIONS) return parseDeclarationOrStyleRule(parser);
  return !parser.isPlainCss && looksAtModuleVariable(parser)
    ? parseModuleVariableDeclaration(parser)
    : parseStyleRule(parser);
}

/** Parses a statement among nested properties. */
export function parsePropertyChild(parser: Parser): Statement {
  return parser.peek() === Char.AT ? parseRestrictedAtRule(parser, 'properties') : parseNestedProperty(parser);
}

export function parseFunctionChild(parser: Parser): Statement {
  if (parser.peek() === Char.AT) return parseRestrictedAtRule(parser, 'function');
  const variable = parser.attempt(parseModuleVariableDeclaration);
  if (!(variable instanceof SassError)) return variable;
  // This only finds the better message, so the errors on the way are not ones to recover from.
  const recoveredErrors = parser.recoveredErrors;
  parser.recoveredErrors = undefined;
  const statement = parser.attempt(parseDeclarationOrStyleRule);
  parser.recoveredErrors = recoveredErrors;
  if (statement instanceof SassError) throw variable;
  const what = statement.kind === 'style-rule' ? 'style rules' : 'declarations';
  return parser.failAt(`@function rules may not contain ${what}.`, statement.span);
}
