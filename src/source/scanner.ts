import * as Char from './characters';
import { SassError } from './errors';
import { identifierCharacter, identifierValue, toIdentifier } from './identifiers';
import { limitMessage, limits } from './limits';
import type { SourceFile } from './source-file';
import { Span } from './span';

/**
 * A position in a source file, and the tokens of CSS. `scan...` consumes something if it is there, `expect...` fails
 * if it is not, and `looksAt...` consumes nothing.
 */
export class Scanner {
  readonly text: string;
  position = 0;
  /** How many blocks and brackets are open. */
  depth = 0;

  constructor(readonly file: SourceFile) {
    this.text = file.text;
  }

  get isDone(): boolean {
    return this.position >= this.text.length;
  }

  /** The next character, or `END`. */
  peek(): number {
    return this.position < this.text.length ? this.text.charCodeAt(this.position) : Char.END;
  }

  /** The character `offset` places from the next, or `END`. */
  peekAt(offset: number): number {
    const at = this.position + offset;
    return at >= 0 && at < this.text.length ? this.text.charCodeAt(at) : Char.END;
  }

  read(): number {
    if (this.position >= this.text.length) this.fail('expected more input.', this.position);
    return this.text.charCodeAt(this.position++);
  }

  scanChar(code: number): boolean {
    if (this.position >= this.text.length || this.text.charCodeAt(this.position) !== code) return false;
    this.position++;
    return true;
  }

  /** `name` stands for the character in the message. */
  expectChar(code: number, name?: string): void {
    if (this.scanChar(code)) return;
    this.fail(`expected ${name ?? JSON.stringify(String.fromCharCode(code))}.`, this.position);
  }

  scan(text: string): boolean {
    if (!this.text.startsWith(text, this.position)) return false;
    this.position += text.length;
    return true;
  }

  expect(text: string): void {
    if (!this.scan(text)) this.fail(`expected ${JSON.stringify(text)}.`);
  }

  expectDone(): void {
    if (!this.isDone) this.fail('expected no more input.');
  }

  spanFrom(start: number): Span {
    return new Span(this.file, start, this.position);
  }

  textFrom(start: number): string {
    return this.text.slice(start, this.position);
  }

  /** Throws an error at the next character, or at the given range. */
  fail(message: string, start: number = this.position, end: number = start): never {
    throw new SassError(message, syntaxErrorSpan(message, new Span(this.file, start, end)));
  }

  failAt(message: string, span: Span): never {
    this.fail(message, span.start, span.end);
  }

  /** Call before parsing something that nests, and `leave` after it. */
  enter(): void {
    if (++this.depth > limits.nesting) this.fail(limitMessage('Nesting', limits.nesting));
  }

  leave(): void {
    this.depth--;
  }

  /** Skips whitespace and comments of both kinds. */
  whitespace(): void {
    do this.whitespaceWithoutComments();
    while (this.scanComment());
  }

  whitespaceWithoutComments(): void {
    while (Char.isWhitespace(this.peek())) this.position++;
  }

  /** Skips spaces and tabs. */
  spaces(): void {
    while (Char.isSpaceOrTab(this.peek())) this.position++;
  }

  expectWhitespace(): void {
    if (!Char.isWhitespace(this.peek()) && !this.scanComment()) this.fail('Expected whitespace.');
    this.whitespace();
  }

  scanComment(): boolean {
    if (this.peek() !== Char.SLASH) return false;
    const second = this.peekAt(1);
    if (second === Char.SLASH) return this.silentComment();
    if (second !== Char.STAR) return false;
    this.loudComment();
    return true;
  }

  /** Skips the `//` comment that comes next, and says whether it is one. */
  silentComment(): boolean {
    this.skipLine();
    return true;
  }

  /** Skips the loud comment that comes next. */
  loudComment(): void {
    const end = this.text.indexOf('*/', this.position + 2);
    if (end < 0) this.fail('expected more input.', this.text.length);
    this.position = end + 2;
  }

  /** Moves to the next line break, or the end. */
  skipLine(): void {
    const text = this.text;
    let at = this.position;
    while (at < text.length && !Char.isNewline(text.charCodeAt(at))) at++;
    this.position = at;
  }

  looksAtIdentifier(offset: number = 0): boolean {
    const first = this.peekAt(offset);
    if (first !== Char.MINUS) return Char.isNameStart(first) || first === Char.BACKSLASH;
    const second = this.peekAt(offset + 1);
    return Char.isNameStart(second) || second === Char.BACKSLASH || second === Char.MINUS;
  }

  looksAtIdentifierBody(): boolean {
    const next = this.peek();
    return Char.isName(next) || next === Char.BACKSLASH;
  }

  /** Reads an identifier, and gives the spelling with the fewest escapes. */
  identifier(): string {
    const name = this.identifierByCharacter();
    return name.includes('\\') ? toIdentifier(identifierValue(name)) : name;
  }

  /** Reads an identifier and normalises each escape on its own, so that `\-a` stays distinct from `-a`. */
  identifierByCharacter(): string {
    const start = this.position;
    if (this.peek() === Char.MINUS) this.position++;
    const first = this.peek();
    if (first === Char.BACKSLASH) return this.textFrom(start) + this.escape(true) + this.nameCharacters(this.position);
    if (!Char.isNameStart(first) && first !== Char.MINUS) this.fail('Expected identifier.');
    return this.nameCharacters(start);
  }

  /** Reads as far as an identifier goes, and gives all that lies after `start`. */
  nameCharacters(start: number): string {
    const text = this.text;
    let result = '';
    for (let from = start; ; from = this.position) {
      const at = Char.endOfName(text, this.position);
      this.position = at;
      result += text.slice(from, at);
      if (at === text.length || text.charCodeAt(at) !== Char.BACKSLASH) return result;
      result += this.escape();
    }
  }

  /** Consumes the identifier `name`, which is in lower case, however it is escaped. */
  scanIdentifier(name: string, caseSensitive: boolean = false): boolean {
    const start = this.position;
    if (this.scanNameText(name, caseSensitive) && !this.looksAtIdentifierBody()) return true;
    this.position = start;
    return false;
  }

  looksAtKeyword(name: string, caseSensitive: boolean = false): boolean {
    const start = this.position;
    const isThere = this.scanIdentifier(name, caseSensitive);
    this.position = start;
    return isThere;
  }

  /** `description` stands for the identifier in the message. */
  expectIdentifier(name: string, description?: string): void {
    const start = this.position;
    if (!this.scanNameText(name, false)) this.fail(`Expected ${description ?? `"${name}"`}.`, start);
    if (this.looksAtIdentifierBody()) this.fail(`Expected ${description ?? `"${name}"`}`, start);
  }

  /** Consumes a lower-case letter of an identifier, in either case and however it is escaped. */
  scanNameChar(code: number, caseSensitive: boolean = false): boolean {
    const start = this.position;
    let next = this.peek();
    if (next === Char.BACKSLASH) next = this.escapedCodePoint();
    else this.position++;
    if (next === code || (!caseSensitive && Char.toLowerCase(next) === code)) return true;
    this.position = start;
    return false;
  }

  private scanNameText(name: string, caseSensitive: boolean): boolean {
    for (let index = 0; index < name.length; index++) {
      if (!this.scanNameChar(name.charCodeAt(index), caseSensitive)) return false;
    }
    return true;
  }

  /** Reads an escape in an identifier, and gives its normal form. */
  escape(atIdentifierStart: boolean = false): string {
    return identifierCharacter(this.escapedCodePoint(), atIdentifierStart);
  }

  /** Reads an escape, and gives the character that it stands for. */
  escapedCodePoint(): number {
    this.position++;
    if (this.isDone) return Char.REPLACEMENT_CHARACTER;
    if (Char.isNewline(this.peek())) this.fail('Expected escape sequence.');
    if (!Char.isHexDigit(this.peek())) return this.read();
    const code = this.hexEscape();
    const isValid = code !== 0 && (code < 0xd800 || code > 0xdfff) && code <= Char.MAX_CODE_POINT;
    return isValid ? code : Char.REPLACEMENT_CHARACTER;
  }

  private hexEscape(): number {
    let code = 0;
    for (let count = 0; count < 6 && Char.isHexDigit(this.peek()); count++)
      code = code * 16 + Char.hexValue(this.read());
    if (Char.isWhitespace(this.peek())) this.position++;
    return code;
  }

  /** Reads a quoted string, and gives its contents with the escapes resolved. */
  string(): string {
    const quote = this.read();
    if (!Char.isQuote(quote)) this.fail('Expected string.', this.position - 1);
    let result = '';
    for (let from = this.position; ; ) {
      const next = this.peek();
      if (next === quote) return result + this.text.slice(from, this.position++);
      if (next === Char.END || Char.isNewline(next)) this.fail(`Expected ${String.fromCharCode(quote)}.`);
      if (next === Char.BACKSLASH) {
        result += this.textFrom(from);
        if (Char.isNewline(this.peekAt(1))) this.position += 2;
        else result += String.fromCodePoint(this.escapedCodePoint());
        from = this.position;
      } else {
        this.position++;
      }
    }
  }

  scanDigits(): boolean {
    const start = this.position;
    while (Char.isDigit(this.peek())) this.position++;
    return this.position > start;
  }

  /** Reads tokens up to a `;` or a closing bracket at the top level, and collapses their whitespace. */
  declarationValue(allowEmpty: boolean = false): string {
    const closers: number[] = [];
    let result = '';
    let afterNewline = false;
    for (let next = this.peek(); next !== Char.END; next = this.peek()) {
      if (Char.isSpaceOrTab(next)) {
        if (afterNewline || !Char.isWhitespace(this.peekAt(1))) result += ' ';
        this.position++;
        continue;
      }
      afterNewline = Char.isNewline(next);
      if (afterNewline) {
        if (!Char.isNewline(this.peekAt(-1))) result += '\n';
        this.position++;
        continue;
      }
      const isCloser = Char.isClosingBracket(next);
      if (closers.length === 0 && (isCloser || next === Char.SEMICOLON)) break;
      if (isCloser && closers.at(-1) !== next) this.expectChar(closers[closers.length - 1]);
      if (isCloser) closers.pop();
      if (Char.isOpeningBracket(next)) closers.push(Char.closingBracket(next));
      result += this.valueToken(next);
    }
    if (closers.length > 0) this.expectChar(closers[closers.length - 1]);
    if (!allowEmpty && result === '') this.fail('Expected token.');
    return result;
  }

  private valueToken(first: number): string {
    const start = this.position;
    const url = Char.toLowerCase(first) === Char.LOWER_U ? this.scanUrl() : undefined;
    if (url !== undefined) return url;
    if (this.looksAtIdentifier()) this.identifierByCharacter();
    else if (Char.isQuote(first)) this.string();
    else if (first === Char.SLASH && this.peekAt(1) === Char.STAR) this.loudComment();
    else this.position++;
    return this.textFrom(start);
  }

  /** Reads an unquoted `url(...)`, if that is what comes next. */
  private scanUrl(): string | undefined {
    const start = this.position;
    if (this.scanIdentifier('url') && this.scanChar(Char.OPEN_PAREN)) {
      this.whitespace();
      const contentsStart = this.position;
      while (Char.isUrlCharacter(this.peek())) {
        if (this.peek() === Char.BACKSLASH) this.escape();
        else this.position++;
      }
      const contents = this.textFrom(contentsStart);
      if (Char.isWhitespace(this.peek())) this.whitespace();
      if (this.scanChar(Char.CLOSE_PAREN)) return `url(${contents})`;
    }
    this.position = start;
    return undefined;
  }
}

/** Something missing at the start of a line is reported where it belongs: at the end of the last line with text. */
export function syntaxErrorSpan(message: string, span: Span): Span {
  if (span.start !== span.end || !/^expected/i.test(message)) return span;
  let offset = span.start;
  for (let at = offset - 1; at >= 0; at--) {
    const code = span.file.text.charCodeAt(at);
    if (!Char.isWhitespace(code)) return new Span(span.file, offset, offset);
    if (Char.isNewline(code)) offset = at;
  }
  return span;
}
