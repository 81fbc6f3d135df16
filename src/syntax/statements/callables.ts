// Defining and calling functions, mixins and content blocks.

import * as Char from '../../source/characters';
import { identifierValue } from '../../source/identifiers';
import { Span } from '../../source/span';
import { noArguments, parseArguments, scanEllipsis } from '../expressions/arguments';
import { AS_ITEM, parseExpression } from '../expressions/lists';
import { assertPublic, memberName } from '../member-names';
import { IN_CONTENT_BLOCK, IN_CONTROL_FLOW, IN_MIXIN, type Parser } from '../parser';
import type { Parameter, ParameterList } from '../tree/callables';
import type { Expression } from '../tree/expressions';
import type { ContentBlock, ContentRule, FunctionRule, IncludeRule, MixinRule, ReturnRule } from '../tree/statements';
import { expectStatementEnd, looksAtBlock, parseBlock } from './blocks';
import { parseFunctionChild, parseStatement } from './statement';

/** `nameStart` is where the name of the callable starts. */
export function parseParameters(parser: Parser, nameStart: number): ParameterList {
  const start = parser.position;
  parser.expectChar(Char.OPEN_PAREN);
  parser.whitespace();
  const byName = new Map<string, Parameter>();
  let rest: string | undefined;
  while (rest === undefined && parser.peek() === Char.DOLLAR) {
    const parameterStart = parser.position++;
    const name = memberName(parser.identifier());
    parser.whitespace();
    const written = parser.textFrom(parameterStart + 1);
    const earlier = byName.get(name);
    if (scanEllipsis(parser)) {
      rest = name;
    } else {
      const defaultValue = scanDefaultValue(parser);
      const originalName = defaultValue === undefined ? written : written.trimEnd();
      byName.set(name, { name, originalName, defaultValue, span: parser.spanFrom(parameterStart) });
    }
    if (earlier !== undefined) parser.failAt('Duplicate parameter.', earlier.span);
    if (!parser.scanChar(Char.COMMA)) break;
    parser.whitespace();
  }
  parser.expectChar(Char.CLOSE_PAREN);
  const parameters = Array.from(byName.values());
  return { parameters, rest, span: parser.spanFrom(start), spanWithName: parser.spanFrom(nameStart) };
}

function scanDefaultValue(parser: Parser): Expression | undefined {
  if (!parser.scanChar(Char.COLON)) return undefined;
  parser.whitespace();
  return parseExpression(parser, AS_ITEM);
}

function noParameters(parser: Parser, nameSpan: Span): ParameterList {
  return { parameters: [], rest: undefined, span: parser.spanFrom(parser.position), spanWithName: nameSpan };
}

export function parseFunction(parser: Parser, start: number): FunctionRule {
  const nameStart = parser.position;
  const originalName = parser.identifier();
  checkFunctionName(parser, identifierValue(originalName), nameStart);
  parser.whitespace();
  const parameters = parseParameters(parser, nameStart);
  checkDefinitionPlace(parser, 'function', start);
  parser.whitespaceInLine();
  const children = parseBlock(parser, parseFunctionChild, 0);
  const name = memberName(originalName);
  return { kind: 'function', name, originalName, parameters, children, span: parser.spanFrom(start) };
}

/** Rejects the names that no call could reach, because they are operators or have a syntax of their own. */
function checkFunctionName(parser: Parser, name: string, start: number): void {
  const lowerCase = name.toLowerCase();
  if (lowerCase === 'type') parser.fail('This name is reserved for the plain-CSS function.', start, parser.position);
  const isOperator = name === 'and' || name === 'or' || name === 'not';
  if (!isOperator && !isSpecialName(lowerCase)) return;
  if (isOperator || isSpecialName(name) || parser.lacks('function-name')) {
    parser.fail('Invalid function name.', start, parser.position);
  }
  const message =
    'A call of this name is always plain CSS, so edition 2 allows no function to have it.\n\n' +
    'More info: https://sass-lang.com/d/function-name';
  parser.deprecate('function-name', message, parser.spanFrom(start));
}

function isSpecialName(name: string): boolean {
  return name === 'expression' || name === 'url' || Char.unvendor(name) === 'element';
}

function checkDefinitionPlace(parser: Parser, what: 'function' | 'mixin', start: number): void {
  if (parser.context & (IN_MIXIN | IN_CONTENT_BLOCK)) {
    parser.fail(`Mixins may not contain ${what} declarations.`, start, parser.position);
  }
  if (parser.context & IN_CONTROL_FLOW) {
    const plural = what === 'function' ? 'Functions' : 'Mixins';
    parser.fail(`${plural} may not be declared in control directives.`, start, parser.position);
  }
}

export function parseReturn(parser: Parser, start: number): ReturnRule {
  parser.whitespace();
  const value = parseExpression(parser);
  expectStatementEnd(parser, '@return rule');
  return { kind: 'return', value, span: parser.spanFrom(start) };
}

export function parseMixin(parser: Parser, start: number): MixinRule {
  parser.whitespace();
  const nameStart = parser.position;
  const originalName = parser.identifier();
  const nameSpan = parser.spanFrom(nameStart);
  if (identifierValue(originalName).startsWith('--')) {
    parser.failAt(
      'Sass @mixin names beginning with -- are forbidden for forward-compatibility with plain CSS mixins.\n\n' +
        'For details, see https://sass-lang.com/d/css-function-mixin',
      nameSpan,
    );
  }
  parser.whitespaceInLine();
  const parameters =
    parser.peek() === Char.OPEN_PAREN ? parseParameters(parser, nameStart) : noParameters(parser, nameSpan);
  checkDefinitionPlace(parser, 'mixin', start);
  parser.whitespaceInLine();
  parser.mixinHasContent = false;
  const children = parseBlock(parser, parseStatement, IN_MIXIN);
  const name = memberName(originalName);
  const hasContent = parser.mixinHasContent;
  return { kind: 'mixin', name, originalName, parameters, hasContent, children, span: parser.spanFrom(start) };
}

export function parseInclude(parser: Parser, start: number): IncludeRule {
  parser.whitespace();
  let namespace: string | undefined;
  let originalName = parser.identifier();
  if (parser.scanChar(Char.DOT)) {
    const nameStart = parser.position;
    namespace = identifierValue(originalName);
    originalName = parser.identifier();
    assertPublic(parser, memberName(originalName), nameStart);
  }
  const nameEnd = parser.position;
  parser.whitespaceInLine();
  const hasArguments = parser.peek() === Char.OPEN_PAREN;
  const args = hasArguments ? parseArguments(parser, 'mixin') : noArguments(parser);
  parser.whitespaceInLine();
  const content = scanContentBlock(parser, start);
  if (content === undefined) expectStatementEnd(parser);
  const end = hasArguments || content === undefined ? args.span.end : nameEnd;
  const spanWithoutContent = new Span(parser.file, start, end);
  const span = content === undefined ? spanWithoutContent : content.span;
  const name = memberName(originalName);
  return { kind: 'include', namespace, name, originalName, arguments: args, content, spanWithoutContent, span };
}

function scanContentBlock(parser: Parser, start: number): ContentBlock | undefined {
  const usingStart = parser.position;
  let parameters: ParameterList;
  if (parser.peek() !== Char.SEMICOLON && parser.scanIdentifier('using')) {
    parser.whitespace();
    parameters = parseParameters(parser, usingStart);
    parser.whitespaceInLine();
  } else if (looksAtBlock(parser)) {
    parameters = noParameters(parser, parser.spanFrom(usingStart));
  } else {
    return undefined;
  }
  const children = parseBlock(parser, parseStatement, IN_CONTENT_BLOCK);
  return { parameters, children, span: parser.spanFrom(start) };
}

export function parseContent(parser: Parser, start: number): ContentRule {
  if (!(parser.context & IN_MIXIN)) {
    parser.fail('@content is only allowed within mixin declarations.', start, parser.position);
  }
  parser.mixinHasContent = true;
  let args = noArguments(parser);
  parser.whitespaceInLine();
  if (parser.peek() === Char.OPEN_PAREN) {
    args = parseArguments(parser, 'mixin');
    parser.whitespaceInLine();
  }
  expectStatementEnd(parser, '@content rule');
  return { kind: 'content', arguments: args, span: parser.spanFrom(start) };
}
