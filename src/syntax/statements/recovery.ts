// Going on after a syntax error, so that an editor can show several at once.

import * as Char from '../../source/characters';
import { SassError } from '../../source/errors';
import type { Parser } from '../parser';
import { plainInterpolation } from '../tree/interpolation';
import type { Statement } from '../tree/statements';

/** More errors than this are more likely to be one mistake's echoes than news. */
const MAX_ERRORS = 100;

/** Parses one statement. If it is faulty, adds the error to `errors` and gives what `isSkipped` knows. */
export function parseOrRecover(
  parser: Parser,
  errors: SassError[],
  parse: () => Statement | undefined,
): Statement | undefined {
  const start = parser.position;
  const width = parser.indentation.current;
  const result = parser.attempt(parse);
  if (!(result instanceof SassError)) return result;
  if (start === parser.text.length || result.span.start === parser.text.length || errors.length >= MAX_ERRORS)
    throw result;
  errors.push(result);
  if (parser.isIndented) {
    parser.indentation.current = width;
    skipIndentedStatement(parser, width, result.span.start);
  } else {
    skipBracedStatement(parser, result);
  }
  const span = parser.spanFrom(start);
  return { kind: 'at-rule', name: plainInterpolation('', span), params: undefined, children: undefined, span };
}

/** Whether `statement` only holds the place of a faulty one. It is an at-rule without a name, which no text gives. */
export function isSkipped(statement: Statement): boolean {
  return statement.kind === 'at-rule' && statement.name.plain === '';
}

function skipIndentedStatement(parser: Parser, width: number, faultOffset: number): void {
  parser.skipLine();
  while (!parser.isDone) {
    const lineEnd = parser.position;
    parser.whitespaceWithoutComments();
    if (parser.position > faultOffset && parser.file.columnAt(parser.position) <= width) {
      parser.position = lineEnd;
      return;
    }
    parser.skipLine();
  }
}

/** Skips to the `;` that ends the statement, the `}` that ends its parent, or the end of its own block. */
function skipBracedStatement(parser: Parser, error: SassError): void {
  const start = parser.position;
  // For each open brace, whether it starts a block rather than an interpolation.
  const braces: boolean[] = [];
  while (!parser.isDone) {
    const code = parser.peek();
    if (code === Char.SEMICOLON && !braces.includes(true) && parser.position >= error.span.start) return;
    if (code === Char.CLOSE_BRACE && braces.length === 0 && parser.position > start) return;
    if (Char.isQuote(code)) {
      // A string that is left open has swallowed the statement's semicolon.
      if (!skipString(parser) && braces.length === 0) return;
    } else if (code === Char.SLASH && parser.peekAt(1) === Char.STAR) {
      const end = parser.text.indexOf('*/', parser.position + 2);
      parser.position = end < 0 ? parser.text.length : end + 2;
    } else if (code === Char.SLASH && parser.peekAt(1) === Char.SLASH && parser.peekAt(-1) !== Char.COLON) {
      parser.skipLine();
    } else {
      if (code === Char.OPEN_BRACE) braces.push(parser.peekAt(-1) !== Char.HASH);
      parser.position += code === Char.BACKSLASH && parser.peekAt(1) !== Char.END ? 2 : 1;
      if (code === Char.CLOSE_BRACE && braces.pop() !== false && braces.length === 0 && !skipElse(parser)) return;
    }
  }
}

/** Says whether the string was closed on its line. */
function skipString(parser: Parser): boolean {
  const quote = parser.read();
  while (!parser.isDone && !Char.isNewline(parser.peek())) {
    const code = parser.read();
    if (code === quote) return true;
    if (code === Char.BACKSLASH && !parser.isDone) parser.position++;
  }
  return false;
}

/** The `@else` of a faulty `@if` would otherwise be an error of its own. */
function skipElse(parser: Parser): boolean {
  parser.whitespaceWithoutComments();
  return parser.scan('@else');
}
