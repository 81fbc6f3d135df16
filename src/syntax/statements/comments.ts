import * as Char from '../../source/characters';
import { SassError } from '../../source/errors';
import type { Span } from '../../source/span';
import type { Parser } from '../parser';
import { readInterpolation } from '../text/interpolated';
import { InterpolationBuilder } from '../text/interpolation-builder';
import type { LoudComment } from '../tree/statements';

export function parseLoudComment(parser: Parser): LoudComment {
  const text = parser.text;
  const start = parser.position;
  const out = new InterpolationBuilder();
  let close = -1;
  for (let from = start; ; from = parser.position) {
    if (close < from && (close >= 0 || from === start)) close = text.indexOf('*/', Math.max(from, start + 2));
    const rest = text.slice(from, close < 0 ? text.length : close + 2);
    const length = rest.indexOf('#{');
    const plain = length < 0 ? rest : rest.slice(0, length);
    out.text += plain.includes('\r') || plain.includes('\f') ? plain.replace(/\r\n?|\f/g, '\n') : plain;
    parser.position = from + plain.length;
    if (length < 0) break;
    readInterpolation(parser, out);
  }
  if (close < 0) parser.fail('expected more input.');
  return comment(out, parser.spanFrom(start));
}

function comment(out: InterpolationBuilder, span: Span): LoudComment {
  return { kind: 'comment', text: out.build(span), span };
}

/** Reports the run of `//` lines that comes next in plain CSS. */
export function failForSilentComments(parser: Parser): never {
  const start = parser.position;
  while (parser.scan('//')) {
    parser.skipLine();
    if (!parser.isDone) parser.position++;
    parser.spaces();
  }
  return parser.fail("Silent comments aren't allowed in plain CSS.", start, parser.position);
}

/** In the indented syntax, a comment takes in the lines that are indented beneath it. */
export function skipIndentedSilentComment(parser: Parser): void {
  const indentation = parser.indentation;
  const outer = indentation.current;
  for (parser.skipLine(); indentation.peek() > outer; parser.skipLine()) indentation.advance();
}

/** Parses a loud comment of the indented syntax, and lines up its later lines behind ` * `. */
export function parseIndentedComment(parser: Parser): LoudComment {
  const indentation = parser.indentation;
  const outer = indentation.current;
  const start = parser.position;
  const out = new InterpolationBuilder();
  parser.position += 2;
  parser.spaces();
  if (Char.isNewline(parser.peek())) {
    out.text = '/* ';
    indentation.advance();
  } else {
    out.text = parser.textFrom(start);
  }
  for (;;) {
    out.text += ' '.repeat(Math.max(0, indentation.current - outer - 3));
    if (readCommentLine(parser, out)) break;
    if (indentation.peek() <= outer) return comment(out, parser.spanFrom(start));
    while (skipEmptyLine(parser)) out.text += '\n *';
    indentation.advance();
    out.text += '\n * ';
  }
  const span = parser.spanFrom(start);
  expectNoTextAfterComment(parser, outer, span);
  return comment(out, span);
}

/** Says whether the line closes the comment. */
function readCommentLine(parser: Parser, out: InterpolationBuilder): boolean {
  let from = parser.position;
  let isClosed = false;
  while (!isClosed && !parser.isDone && !Char.isNewline(parser.peek())) {
    if (parser.looksAtInterpolation()) {
      out.text += parser.textFrom(from);
      readInterpolation(parser, out);
      from = parser.position;
    } else {
      isClosed = parser.read() === Char.STAR && parser.scanChar(Char.SLASH);
    }
  }
  out.text += parser.textFrom(from);
  return isClosed;
}

/** Consumes the line break that comes next if another follows it at once. */
function skipEmptyLine(parser: Parser): boolean {
  const length = parser.peek() === Char.CR && parser.peekAt(1) === Char.LF ? 2 : 1;
  if (!Char.isNewline(parser.peekAt(length))) return false;
  parser.position += length;
  return true;
}

function expectNoTextAfterComment(parser: Parser, outer: number, span: Span): void {
  parser.whitespaceInLine();
  while (Char.isNewline(parser.peek()) && parser.indentation.peek() > outer) {
    parser.indentation.advance();
    parser.whitespaceInLine();
  }
  const start = parser.position;
  parser.skipLine();
  if (parser.position === start) return;
  throw new SassError('Unexpected text after end of comment', parser.spanFrom(start), {
    label: 'extra text',
    secondary: [{ span, label: 'comment' }],
  });
}
