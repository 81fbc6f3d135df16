import { paddedCodeUnits } from '../source/bytes';
import * as Char from '../source/characters';
import { Scanner } from '../source/scanner';
import type { SourceFile } from '../source/source-file';

/**
 * A scanner for long texts. Much of a compilation runs before V8 has optimised anything, and until then indexing a
 * typed array is several times faster than `charCodeAt`, so the commonest steps read a copy of the text.
 */
export class FileScanner extends Scanner {
  /** The text's code units and then two zeros, which stop any loop and spare the bounds checks. */
  readonly codes: Uint16Array;
  private readonly hasOnlyLineFeeds: boolean;

  constructor(file: SourceFile) {
    super(file);
    const text = file.text;
    this.codes = paddedCodeUnits(text);
    this.hasOnlyLineFeeds = !text.includes('\r') && !text.includes('\f');
  }

  override peek(): number {
    const code = this.codes[this.position];
    return code !== 0 || this.position < this.text.length ? code : Char.END;
  }

  override scanChar(code: number): boolean {
    if (this.codes[this.position] !== code || (code === 0 && this.isDone)) return false;
    this.position++;
    return true;
  }

  override expectChar(code: number, name?: string): void {
    if (this.codes[this.position] === code && code !== 0) this.position++;
    else super.expectChar(code, name);
  }

  override scanDigits(): boolean {
    const start = this.position;
    while (Char.isDigit(this.codes[this.position])) this.position++;
    return this.position > start;
  }

  override skipLine(): void {
    if (this.hasOnlyLineFeeds) {
      const end = this.text.indexOf('\n', this.position);
      this.position = end < 0 ? this.text.length : end;
    } else {
      super.skipLine();
    }
  }

  /** The offset of the first character at or after `start` that `isName` rejects. */
  endOfName(start: number): number {
    const codes = this.codes;
    for (let at = start; ; at++) {
      const code = codes[at];
      if (
        code >= Char.LOWER_A
          ? code > Char.LOWER_Z && code < 128
          : code !== Char.MINUS && (code < Char.ZERO || !Char.isName(code))
      ) {
        return at;
      }
    }
  }

  /** Reads an identifier if one comes next that has neither escapes nor interpolation, as nearly all do. */
  scanSimpleIdentifier(): string | undefined {
    const codes = this.codes;
    const start = this.position;
    const first = codes[start];
    if (first < Char.LOWER_A) {
      const second = first === Char.MINUS ? codes[start + 1] : first;
      if (second !== Char.MINUS && !Char.isNameStart(second)) return undefined;
    }
    const end = this.endOfName(start);
    const next = codes[end];
    if (end === start || next === Char.BACKSLASH || (next === Char.HASH && codes[end + 1] === Char.OPEN_BRACE))
      return undefined;
    this.position = end;
    return this.text.slice(start, end);
  }

  override scanIdentifier(name: string, caseSensitive: boolean = false): boolean {
    const end = this.endOfName(this.position);
    if (this.codes[end] === Char.BACKSLASH) return super.scanIdentifier(name, caseSensitive);
    if (end - this.position !== name.length) return false;
    if (!this.text.startsWith(name, this.position)) return super.scanIdentifier(name, caseSensitive);
    this.position = end;
    return true;
  }

  override identifier(): string {
    return this.scanSimpleIdentifier() ?? super.identifier();
  }
}
