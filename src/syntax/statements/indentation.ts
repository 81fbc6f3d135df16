import * as Char from '../../source/characters';
import type { FileScanner } from '../file-scanner';

/** Measures the lines of the indented syntax. */
export class Indentation {
  /** That of the line on which the current statement starts. */
  current = 0;
  /** Where the text of the line that `peek` measured starts. */
  nextStart = 0;
  private next = 0;
  private measuredFrom = -1;
  /** The character that the document indents with, once a line has shown it. */
  private character: number | undefined = undefined;

  constructor(private readonly scanner: FileScanner) {}

  /** The indentation of the next line that is not blank, or 0 if there is none. A line break must come next. */
  peek(): number {
    const scanner = this.scanner;
    if (this.measuredFrom === scanner.position) return this.next;
    if (!scanner.isDone && !Char.isNewline(scanner.peek())) scanner.fail('Expected newline.');
    const codes = scanner.codes;
    let lineStart = scanner.position;
    let at = lineStart;
    for (; codes[at] === Char.SPACE || Char.isWhitespace(codes[at]); at++) {
      if (codes[at] !== Char.SPACE && codes[at] !== Char.TAB) lineStart = at + 1;
    }
    this.next = at === scanner.text.length ? 0 : at - lineStart;
    this.nextStart = at;
    if (this.next > 0) this.checkCharacters(lineStart, at);
    this.measuredFrom = scanner.position;
    return this.next;
  }

  /** Moves to the text of the next line that is not blank, and gives its indentation. */
  advance(): number {
    this.current = this.peek();
    this.scanner.position = this.nextStart;
    return this.current;
  }

  private checkCharacters(start: number, end: number): void {
    const scanner = this.scanner;
    const first = scanner.codes[start];
    for (let at = start + 1; at < end; at++) {
      if (scanner.codes[at] !== first) scanner.fail('Tabs and spaces may not be mixed.', start, end);
    }
    this.character ??= first;
    if (first === this.character) return;
    scanner.fail(first === Char.TAB ? 'Expected spaces, was tabs.' : 'Expected tabs, was spaces.', start, end);
  }
}
