// `@at-root`, `@extend`, and the at-rules that Sass passes through.

import * as Char from '../../source/characters';
import { identifierValue } from '../../source/identifiers';
import { ACROSS_LINES, parseExpression } from '../expressions/lists';
import { IN_CONTENT_BLOCK, IN_CSS_FUNCTION, IN_MIXIN, IN_STYLE_RULE, IN_UNKNOWN_AT_RULE, type Parser } from '../parser';
import { parseInterpolatedIdentifier } from '../text/interpolated';
import { InterpolationBuilder } from '../text/interpolation-builder';
import { parseLooseValue, readSelectorText, UNTIL_BLOCK } from '../text/unparsed';
import type { Interpolation } from '../tree/interpolation';
import type { AtRootRule, AtRule, ExtendRule, Statement } from '../tree/statements';
import { expectStatementEnd, isAtStatementEnd, looksAtBlock, parseBlock } from './blocks';
import { parseStatement } from './statement';
import { parseStyleRule } from './style-rules';

/** Parses the rest of the rule whose `@` is at `start`, and reads its name again as it is written. */
export function parseUnknownAtRule(parser: Parser, start: number): AtRule {
  const resumeAt = parser.position;
  parser.rewind(start + 1);
  const name = parseInterpolatedIdentifier(parser, 'verbatim');
  parser.position = resumeAt;
  parser.whitespaceInLine();
  const params =
    parser.peek() === Char.BANG || isAtStatementEnd(parser) ? undefined : parseLooseValue(parser, UNTIL_BLOCK);
  let children: readonly Statement[] | undefined;
  if (looksAtBlock(parser)) {
    const isFunction = identifierValue(name.plain ?? '').toLowerCase() === 'function';
    children = parseBlock(
      parser,
      parseStatement,
      isFunction ? IN_UNKNOWN_AT_RULE | IN_CSS_FUNCTION : IN_UNKNOWN_AT_RULE,
    );
  } else {
    expectStatementEnd(parser);
  }
  return { kind: 'at-rule', name, params, children, span: parser.spanFrom(start) };
}

export function parseAtRoot(parser: Parser, start: number): AtRootRule {
  parser.whitespaceInLine();
  const query = parser.peek() === Char.OPEN_PAREN ? parseQuery(parser) : undefined;
  const hasBlock = query !== undefined || looksAtBlock(parser) || (parser.isIndented && isAtStatementEnd(parser));
  const children = hasBlock ? parseBlock(parser, parseStatement, 0) : [parseStyleRule(parser)];
  return { kind: 'at-root', query, children, span: parser.spanFrom(start) };
}

function parseQuery(parser: Parser): Interpolation {
  const start = parser.position++;
  const out = new InterpolationBuilder();
  out.text = '(';
  readQueryPart(parser, out);
  if (parser.scanChar(Char.COLON)) {
    out.text += ': ';
    readQueryPart(parser, out);
  }
  parser.expectChar(Char.CLOSE_PAREN);
  parser.whitespaceInLine();
  out.text += ')';
  return out.build(parser.spanFrom(start));
}

function readQueryPart(parser: Parser, out: InterpolationBuilder): void {
  parser.whitespace();
  const expression = parseExpression(parser, ACROSS_LINES);
  if (expression.kind === 'string' && !expression.quoted) out.addInterpolation(expression.text);
  else out.addExpression(expression);
}

export function parseExtend(parser: Parser, start: number): ExtendRule {
  parser.whitespace();
  if (!(parser.context & (IN_STYLE_RULE | IN_MIXIN | IN_CONTENT_BLOCK))) {
    parser.fail('@extend may only be used within style rules.', start, parser.position);
  }
  const selectorStart = parser.position;
  const out = new InterpolationBuilder();
  readSelectorText(parser, out, selectorStart, false);
  const selector = out.build(parser.spanFrom(selectorStart));
  const isOptional = parser.scanChar(Char.BANG);
  if (isOptional) {
    parser.expectIdentifier('optional');
    parser.whitespaceInLine();
  }
  expectStatementEnd(parser, '@extend rule');
  return { kind: 'extend', selector, isOptional, span: parser.spanFrom(start) };
}
