import * as Char from '../../source/characters';
import type { Parser } from '../parser';
import {
  parseInterpolatedIdentifier,
  readInterpolation,
  readQuotedString,
  scanUrlArgument,
} from '../text/interpolated';
import { InterpolationBuilder } from '../text/interpolation-builder';
import type { AtRule } from '../tree/statements';
import { parseBlock } from './blocks';
import { parseStatement } from './statement';

/** Parses `@-moz-document`, whose functions take unquoted URLs in edition 1. */
export function parseMozDocument(parser: Parser, start: number): AtRule {
  parser.position = start + 1;
  const name = parseInterpolatedIdentifier(parser, 'verbatim');
  parser.whitespaceInLine();
  const paramsStart = parser.position;
  const out = new InterpolationBuilder();
  let isDeprecated = false;
  for (;;) {
    const matcherStart = parser.position;
    if (parser.peek() === Char.HASH) readInterpolation(parser, out);
    else readMatcher(parser, out);
    // Firefox still honours the empty prefix, which stylesheets use to single it out.
    isDeprecated ||= !/^url-prefix\(\s*(?:""|'')?\s*\)$/.test(parser.textFrom(matcherStart));
    parser.whitespaceInLine();
    const comma = parser.position;
    if (!parser.scanChar(Char.COMMA)) break;
    parser.whitespaceInLine();
    out.text += parser.textFrom(comma);
  }
  const params = out.build(parser.spanFrom(paramsStart));
  const children = parseBlock(parser, parseStatement, 0);
  const span = parser.spanFrom(start);
  if (isDeprecated) {
    const message =
      'Edition 2 parses @-moz-document like any unknown at-rule.\n\nMore info: https://sass-lang.com/d/moz-document';
    parser.deprecate('moz-document', message, span);
  }
  return { kind: 'at-rule', name, params, children, span };
}

function readMatcher(parser: Parser, out: InterpolationBuilder): void {
  const start = parser.position;
  const name = parser.identifier();
  if (!/^(?:url|url-prefix|domain|regexp)$/.test(name)) parser.fail('Invalid function name.', start, parser.position);
  const url = name === 'regexp' ? undefined : scanUrlArgument(parser, name, start);
  if (url !== undefined) {
    out.addInterpolation(url);
    return;
  }
  parser.expectChar(Char.OPEN_PAREN);
  if (name !== 'regexp') parser.whitespaceInLine();
  out.text += `${name}(`;
  readQuotedString(parser, out, 'verbatim');
  parser.expectChar(Char.CLOSE_PAREN);
  out.text += ')';
}
