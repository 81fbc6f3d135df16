import * as Char from '../../source/characters';
import { IN_STYLE_RULE, type Parser } from '../parser';
import { InterpolationBuilder } from '../text/interpolation-builder';
import { parseLooseValue, readSelectorText, UNTIL_BLOCK } from '../text/unparsed';
import type { StyleRule } from '../tree/statements';
import { parseBlock } from './blocks';
import { parseStatement } from './statement';

export function parseStyleRule(parser: Parser): StyleRule {
  return finishStyleRule(parser, parser.position, new InterpolationBuilder(), parser.position);
}

/** Parses the rest of a rule that starts at `start`. Its selector so far is `out` and then the text since `from`. */
export function finishStyleRule(parser: Parser, start: number, out: InterpolationBuilder, from: number): StyleRule {
  parser.allowsModuleRules = false;
  readSelectorText(parser, out, from, parser.isIndented);
  if (out.isEmpty) failForMissingSelector(parser);
  if (parser.isIndented) readContinuationLines(parser, out);
  const selector = out.build(parser.spanFrom(start));
  const children = parseBlock(parser, parseStatement, IN_STYLE_RULE);
  if (parser.isIndented && parser.position === selector.span.end) {
    parser.warn("This selector doesn't have any properties and won't be rendered.", selector.span);
  }
  return { kind: 'style-rule', selector, children, span: parser.spanFrom(start) };
}

function failForMissingSelector(parser: Parser): never {
  const start = parser.position;
  if (parser.peek() !== Char.BANG) parser.fail('expected end of rule.');
  parseLooseValue(parser, UNTIL_BLOCK);
  return parser.fail('unrecognized syntax', start, parser.position);
}

/** In the indented syntax, a selector goes on after a line that ends in a comma. */
function readContinuationLines(parser: Parser, out: InterpolationBuilder): void {
  let goesOn = out.text.trimEnd().endsWith(',');
  while (goesOn && Char.isNewline(parser.peek())) {
    out.text += '\n';
    const line = new InterpolationBuilder();
    const start = ++parser.position;
    readSelectorText(parser, line, start, true);
    const ending = line.text.trimEnd();
    const text = line.build(parser.spanFrom(start));
    goesOn = ending.endsWith(',') || (ending === '' && text.plain !== undefined);
    out.addInterpolation(text);
  }
}
