import * as Char from '../../source/characters';
import type { Parser } from '../parser';
import type { ArgumentList } from '../tree/callables';
import type { Expression } from '../tree/expressions';
import { emptyFallback, positionalArguments } from './arguments';
import { AS_ITEM, parseExpression, WITH_SINGLE_EQUALS } from './lists';

// The global functions of Sass that CSS does not have, between spaces.
const SASS_FUNCTIONS =
  ' mix complement adjust-color scale-color change-color ie-hex-str length nth set-nth join append zip index' +
  ' is-bracketed list-separator map-get map-merge map-remove map-keys map-values map-has-key ceil floor percentage' +
  ' random unit comparable unitless is-superselector simple-selectors selector-parse selector-nest selector-append' +
  ' selector-extend selector-replace selector-unify unquote quote to-upper-case to-lower-case unique-id str-length' +
  ' str-insert str-index str-slice inspect type-of keywords ';
const DEPRECATED_COLOR_FUNCTIONS =
  ' red green blue hue saturation lightness adjust-hue lighten darken desaturate opacify fade-in transparentize' +
  ' fade-out ';

function isSassFunction(parser: Parser, name: string): boolean {
  if (name.includes(' ')) return false;
  if (name === 'feature-exists') return !parser.lacks('feature-exists');
  if (DEPRECATED_COLOR_FUNCTIONS.includes(` ${name} `)) return !parser.lacks('color-functions');
  return SASS_FUNCTIONS.includes(` ${name} `);
}

/** Parses the arguments of a call of `name` in plain CSS, which has neither keyword nor rest arguments. */
export function parsePlainCssCall(parser: Parser, name: string, start: number): ArgumentList {
  const open = parser.position++;
  const items: Expression[] = [];
  if (parser.peek() !== Char.CLOSE_PAREN) {
    do {
      parser.whitespace();
      const isFallbackEmpty = items.length === 1 && parser.peek() === Char.CLOSE_PAREN && name.toLowerCase() === 'var';
      items.push(isFallbackEmpty ? emptyFallback(parser) : parseExpression(parser, AS_ITEM | WITH_SINGLE_EQUALS));
    } while (parser.scanChar(Char.COMMA));
  }
  parser.expectChar(Char.CLOSE_PAREN);
  if (isSassFunction(parser, name)) {
    parser.fail("This function isn't allowed in plain CSS.", start, parser.position);
  }
  return positionalArguments(items, parser.spanFrom(open));
}
