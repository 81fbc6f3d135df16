// Where statements and blocks start and end: by braces and semicolons, or by indentation.

import * as Char from '../../source/characters';
import type { Parser } from '../parser';
import { noItems, withItem } from '../tree/items';
import type { Statement } from '../tree/statements';
import { failForSilentComments, parseIndentedComment, parseLoudComment, skipIndentedSilentComment } from './comments';
import { parseOrRecover } from './recovery';
import { parseVariableDeclaration } from './variables';

/** Parses one of the statements that a sort of block allows, other than comments and `$name: value`. */
export type ChildParser = (parser: Parser) => Statement | undefined;

/** Parses all the statements of a stylesheet. */
export function parseTopLevel(parser: Parser, parseChild: ChildParser): readonly Statement[] {
  let children: readonly Statement[] = noItems;
  if (parser.isIndented) {
    skipLeadingBlankLines(parser);
    for (; !parser.isDone; parser.indentation.advance()) children = withNextChild(parser, children, parseChild);
  } else {
    while (skipToStatement(parser) !== 0 || !parser.isDone) children = withNextChild(parser, children, parseChild);
  }
  return children;
}

function skipLeadingBlankLines(parser: Parser): void {
  let lineStart = parser.position;
  while (Char.isWhitespace(parser.peek())) {
    if (Char.isNewline(parser.read())) lineStart = parser.position;
  }
  if (parser.isDone || lineStart === parser.position) return;
  parser.fail('Indenting at the beginning of the document is illegal.', lineStart, parser.position);
}

/** Parses a block, with the bits of `context` added to the parser's while it lasts. */
export function parseBlock(parser: Parser, parseChild: ChildParser, context: number): readonly Statement[] {
  const outerContext = parser.context;
  parser.context |= context;
  parser.enter();
  let children: readonly Statement[] = noItems;
  if (parser.isIndented) {
    children = parseIndentedChildren(parser, parseChild);
  } else {
    parser.expectChar(Char.OPEN_BRACE);
    while (skipToStatement(parser) !== Char.CLOSE_BRACE) children = withNextChild(parser, children, parseChild);
    parser.position++;
  }
  parser.leave();
  parser.context = outerContext;
  return children;
}

function parseIndentedChildren(parser: Parser, parseChild: ChildParser): readonly Statement[] {
  const indentation = parser.indentation;
  const outer = indentation.current;
  const inner = indentation.peek();
  let children: readonly Statement[] = noItems;
  while (indentation.peek() > outer) {
    const width = indentation.advance();
    if (width !== inner) {
      parser.fail(`Inconsistent indentation, expected ${inner} spaces.`, parser.position - width, parser.position);
    }
    children = withNextChild(parser, children, parseChild);
  }
  return children;
}

/** Skips whitespace, semicolons and silent comments between braces, and gives the next of the parser's `codes`. */
function skipToStatement(parser: Parser): number {
  const codes = parser.codes;
  for (let at = parser.position; ; at++) {
    const code = codes[at];
    if (code === Char.SPACE || code === Char.LF || code === Char.SEMICOLON) continue;
    if (code < Char.SPACE && Char.isWhitespace(code)) continue;
    parser.position = at;
    if (code !== Char.SLASH || codes[at + 1] !== Char.SLASH) return code;
    if (parser.isPlainCss) failForSilentComments(parser);
    parser.silentComment();
    at = parser.position - 1;
  }
}

function withNextChild(parser: Parser, children: readonly Statement[], parseChild: ChildParser): readonly Statement[] {
  const errors = parser.recoveredErrors;
  const child =
    errors === undefined
      ? parseAnyChild(parser, parseChild)
      : parseOrRecover(parser, errors, parseAnyChild.bind(undefined, parser, parseChild));
  return child === undefined ? children : withItem(children, child);
}

function parseAnyChild(parser: Parser, parseChild: ChildParser): Statement | undefined {
  const first = parser.codes[parser.position];
  if (first === Char.DOLLAR) return parseVariableDeclaration(parser, undefined, parser.position);
  if (first !== Char.SLASH) return parseChild(parser);
  const second = parser.peekAt(1);
  if (second === Char.STAR) return parser.isIndented ? parseIndentedComment(parser) : parseLoudComment(parser);
  if (second !== Char.SLASH) return parseChild(parser);
  skipIndentedSilentComment(parser);
  return undefined;
}

export function isAtStatementEnd(parser: Parser): boolean {
  const next = parser.peek();
  if (next === Char.END) return true;
  if (parser.isIndented) return Char.isNewline(next);
  return next === Char.SEMICOLON || next === Char.CLOSE_BRACE || next === Char.OPEN_BRACE;
}

export function looksAtBlock(parser: Parser): boolean {
  if (!parser.isIndented) return parser.codes[parser.position] === Char.OPEN_BRACE;
  return isAtStatementEnd(parser) && parser.indentation.peek() > parser.indentation.current;
}

/** Checks that a statement without a block ends here. `name` is what a message calls the statement. */
export function expectStatementEnd(parser: Parser, name?: string): void {
  if (parser.isIndented) {
    expectLineEnd(parser, name);
  } else if (parser.codes[parser.position] !== Char.SEMICOLON) {
    parser.whitespaceWithoutComments();
    const next = parser.peek();
    if (next !== Char.SEMICOLON && next !== Char.CLOSE_BRACE && next !== Char.END) parser.expectChar(Char.SEMICOLON);
  }
}

function expectLineEnd(parser: Parser, name: string | undefined): void {
  const hasSemicolon = parser.scanChar(Char.SEMICOLON);
  if (hasSemicolon) parser.whitespaceInLine();
  if (!isAtStatementEnd(parser)) {
    parser.fail(
      hasSemicolon ? 'multiple statements on one line are not supported in the indented syntax.' : 'expected newline.',
    );
  }
  if (!looksAtBlock(parser)) return;
  parser.fail(
    `Nothing may be indented ${name === undefined ? 'here' : `beneath a ${name}`}.`,
    parser.indentation.nextStart,
  );
}
