import * as Char from '../../source/characters';
import { identifierValue } from '../../source/identifiers';
import type { Span } from '../../source/span';
import { formatQuoted } from '../../value/format-string';
import { parseArguments } from '../expressions/arguments';
import { IN_CONTROL_FLOW, IN_MIXIN, type Parser } from '../parser';
import { parseInterpolatedIdentifier, parseQuotedString, scanUrlArgument } from '../text/interpolated';
import { InterpolationBuilder } from '../text/interpolation-builder';
import { withQuotes } from '../text/quoting';
import { MAY_BE_EMPTY, MULTILINE, PAST_SEMICOLON, parseLooseValue } from '../text/unparsed';
import { type Interpolation, plainInterpolation } from '../tree/interpolation';
import type { ImportRule, PlainImport, SassImport } from '../tree/statements';
import { failDisallowed } from './at-rules';
import { expectStatementEnd, isAtStatementEnd } from './blocks';
import { readMediaQueries } from './media';
import { parseImportCondition } from './supports';
import { checkUrl } from './urls';

const IMPORT_MESSAGE =
  'Loading Sass with @import is deprecated. Load it with @use or @forward instead.\n\n' +
  'More info and automated migrator: https://sass-lang.com/d/import';

export function parseImport(parser: Parser, start: number): ImportRule {
  const imports: (SassImport | PlainImport)[] = [];
  do {
    parser.whitespaceInLine();
    const argument = parseArgument(parser);
    if (argument.kind === 'sass-import') {
      parser.deprecate('import', IMPORT_MESSAGE, argument.span);
      if (parser.context & (IN_CONTROL_FLOW | IN_MIXIN)) failDisallowed(parser, start);
    }
    imports.push(argument);
    parser.whitespaceInLine();
  } while (!parser.isPlainCss && parser.scanChar(Char.COMMA));
  expectStatementEnd(parser, '@import rule');
  return { kind: 'import', imports, span: parser.spanFrom(start) };
}

function parseArgument(parser: Parser): SassImport | PlainImport {
  const start = parser.position;
  const isUrlCall = Char.toLowerCase(parser.peek()) === Char.LOWER_U;
  if (parser.isIndented && !Char.isQuote(parser.peek()) && !(isUrlCall && looksAtUrlCall(parser))) {
    return parseUnquoted(parser);
  }
  if (isUrlCall) return finishPlainImport(parser, parseUrlCall(parser));
  if (parser.isPlainCss) return finishPlainImport(parser, withQuotes(parseQuotedString(parser).text));
  const url = parser.string();
  const span = parser.spanFrom(start);
  const plain = finishPlainImport(parser, plainInterpolation(span.text, span));
  return plain.modifiers !== undefined || isPlainUrl(url) ? plain : sassImport(url, span);
}

function looksAtUrlCall(parser: Parser): boolean {
  const start = parser.position;
  const isCall = parser.scanIdentifier('url') && parser.peek() === Char.OPEN_PAREN;
  parser.position = start;
  return isCall;
}

/** The indented syntax needs no quotes around a URL. */
function parseUnquoted(parser: Parser): SassImport | PlainImport {
  const start = parser.position;
  while (!isAtStatementEnd(parser) && parser.peek() !== Char.COMMA && parser.peek() !== Char.SEMICOLON)
    parser.position++;
  const span = parser.spanFrom(start);
  if (!isPlainUrl(span.text)) return sassImport(span.text, span);
  return {
    kind: 'plain-import',
    url: plainInterpolation(formatQuoted(span.text, false), span),
    modifiers: undefined,
    span,
  };
}

function isPlainUrl(url: string): boolean {
  return url.length >= 5 && (url.endsWith('.css') || /^(?:https?:)?\/\//.test(url));
}

function sassImport(url: string, span: Span): SassImport {
  // `@import`, unlike `@use`, takes absolute Windows paths.
  if (/^[a-z]:[/\\]/i.test(url)) return { kind: 'sass-import', url: `file:///${url.replaceAll('\\', '/')}`, span };
  checkUrl(url, span);
  return { kind: 'sass-import', url, span };
}

function parseUrlCall(parser: Parser): Interpolation {
  const start = parser.position;
  parser.expectIdentifier('url');
  const unquoted = scanUrlArgument(parser, 'url', start);
  if (unquoted !== undefined) return unquoted;
  const name = plainInterpolation('url', parser.spanFrom(start));
  const args = parseArguments(parser, 'function');
  const span = parser.spanFrom(start);
  const isOneString = args.positional.length === 1 && args.positional[0].kind === 'string';
  if (parser.isPlainCss && !(isOneString && args.named.length === 0 && args.rest === undefined)) {
    parser.failAt('Unsupported plain CSS import.', span);
  }
  const out = new InterpolationBuilder();
  out.addExpression({ kind: 'interpolated-function', name, arguments: args, span });
  return out.build(span);
}

function finishPlainImport(parser: Parser, url: Interpolation): PlainImport {
  parser.whitespaceInLine();
  return { kind: 'plain-import', url, modifiers: scanModifiers(parser), span: parser.spanFrom(url.span.start) };
}

/** Parses the `layer`, `supports()`, media queries and the like that follow a URL. */
function scanModifiers(parser: Parser): Interpolation | undefined {
  const start = parser.position;
  const out = new InterpolationBuilder();
  let isLast = false;
  while (!isLast && (parser.peek() === Char.OPEN_PAREN || parser.looksAtInterpolatedIdentifier())) {
    if (!out.isEmpty) out.text += ' ';
    isLast = parser.peek() === Char.OPEN_PAREN || readNamedModifier(parser, out);
  }
  if (isLast) readMediaQueries(parser, out);
  return out.isEmpty ? undefined : out.build(parser.spanFrom(start));
}

/** Says whether a comma follows, after which there can only be media queries. */
function readNamedModifier(parser: Parser, out: InterpolationBuilder): boolean {
  const identifier = parseInterpolatedIdentifier(parser, 'verbatim');
  out.addInterpolation(identifier);
  const name = identifierValue(identifier.plain ?? '').toLowerCase();
  if (name === 'and' || !parser.scanChar(Char.OPEN_PAREN)) {
    parser.whitespaceInLine();
    const hasComma = parser.scanChar(Char.COMMA);
    if (hasComma) out.text += ', ';
    return hasComma;
  }
  const condition = name === 'supports' ? parseImportCondition(parser) : undefined;
  // A declaration prints its own parentheses.
  const isBare = condition?.kind === 'declaration';
  if (!isBare) out.text += '(';
  if (condition === undefined) out.addInterpolation(parseLooseValue(parser, MAY_BE_EMPTY | PAST_SEMICOLON | MULTILINE));
  else out.addExpression({ kind: 'supports', condition, span: condition.span });
  if (!isBare) out.text += ')';
  parser.expectChar(Char.CLOSE_PAREN);
  parser.whitespaceInLine();
  return false;
}
