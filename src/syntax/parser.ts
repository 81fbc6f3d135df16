import * as Char from '../source/characters';
import { type DeprecationId, isRemoved } from '../source/deprecations';
import type { Edition } from '../source/edition';
import { type ErrorDetails, SassError } from '../source/errors';
import { limitMessage, limits } from '../source/limits';
import type { SourceFile, Syntax } from '../source/source-file';
import type { Span } from '../source/span';
import { SlashTracker } from './expressions/slash-tracker';
import { FileScanner } from './file-scanner';
import { Indentation } from './statements/indentation';
import type { ParseWarning } from './tree/stylesheet';

// What the statement being parsed lies in, as bits of `Parser.context`.
export const IN_STYLE_RULE = 1;
export const IN_UNKNOWN_AT_RULE = 2;
export const IN_MIXIN = 4;
export const IN_CONTENT_BLOCK = 8;
export const IN_CONTROL_FLOW = 16;
export const IN_CSS_FUNCTION = 32;

/** Short texts may be read again more often than `limits.rereading` alone allows. */
const FREE_REREADING = 100_000;

/** The state of parsing one stylesheet, in any of the three syntaxes. The grammar is in functions that take it. */
export class Parser extends FileScanner {
  readonly isIndented: boolean;
  readonly isPlainCss: boolean;
  /** Whether `/` separates the items of a list, rather than divides. */
  readonly slashSeparates: boolean;
  readonly indentation: Indentation = new Indentation(this);
  readonly slashes = new SlashTracker();
  readonly warnings: ParseWarning[] = [];
  readonly globalVariables = new Map<string, Span>();
  /** Where errors collect if parsing is to go on after them. */
  recoveredErrors: SassError[] | undefined = undefined;
  context = 0;
  allowsModuleRules = true;
  mixinHasContent = false;
  inExpression = false;
  /** The offset just past the last `#{` or `//`. */
  openerEnd = -1;
  private rereadLength = 0;

  constructor(
    file: SourceFile,
    readonly syntax: Syntax,
    readonly edition: Edition,
  ) {
    super(file);
    this.isIndented = syntax === 'indented';
    this.isPlainCss = syntax === 'css';
    this.slashSeparates = this.lacks('slash-div');
  }

  /** Whether this file's edition no longer has what `id` deprecates. */
  lacks(id: DeprecationId): boolean {
    return isRemoved(id, this.edition);
  }

  deprecate(deprecation: DeprecationId, message: string, span: Span, details?: ErrorDetails): void {
    this.warnings.push({ deprecation, message, span, details });
  }

  warn(message: string, span: Span): void {
    this.warnings.push({ deprecation: undefined, message, span, details: undefined });
  }

  /** Right after `#{` or an empty `//` comment, an error without a place of its own points at that token. */
  override fail(message: string, start?: number, end?: number): never {
    const at = this.position;
    return start === undefined && at === this.openerEnd
      ? super.fail(message, at - 2, at)
      : super.fail(message, start, end);
  }

  override whitespace(): void {
    const code = this.codes[this.position];
    if (code <= Char.SPACE || code === Char.SLASH) this.skipWhitespace(true);
  }

  /** As `whitespace`, but in the indented syntax it stops at a line break, which may end the statement. */
  whitespaceInLine(): void {
    const code = this.codes[this.position];
    if (code <= Char.SPACE || code === Char.SLASH) this.skipWhitespace(!this.isIndented);
  }

  skipWhitespace(crossesLines: boolean): void {
    const codes = this.codes;
    let at = this.position;
    for (;;) {
      const code = codes[at];
      if (code === Char.SPACE || (code < Char.SPACE && (code === Char.TAB || (crossesLines && Char.isNewline(code))))) {
        at++;
      } else {
        this.position = at;
        if (code !== Char.SLASH || !this.scanComment()) return;
        at = this.position;
      }
    }
  }

  override silentComment(): boolean {
    if (this.isPlainCss && this.inExpression) return false;
    const start = this.position;
    this.openerEnd = start + 2;
    this.skipLine();
    if (this.isPlainCss) this.fail("Silent comments aren't allowed in plain CSS.", start, this.position);
    return true;
  }

  /** Goes back to try another meaning of the same text. Nested ambiguities could otherwise take exponential time. */
  rewind(position: number): void {
    this.rereadLength += this.position - position;
    if (this.isOverLimit()) this.fail(limitMessage('Rereading of ambiguous syntax', limits.rereading));
    this.position = position;
  }

  /** Runs `parse`. If the text does not fit it, goes back and gives the error. */
  attempt<Result>(parse: (parser: Parser) => Result): Result | SassError {
    const { position, depth, context, inExpression } = this;
    const inParentheses = this.slashes.inParentheses;
    try {
      return parse(this);
    } catch (error) {
      if (!(error instanceof SassError) || this.isOverLimit()) throw error;
      this.depth = depth;
      this.context = context;
      this.inExpression = inExpression;
      this.slashes.inParentheses = inParentheses;
      this.rewind(position);
      return error;
    }
  }

  isOverLimit(): boolean {
    return this.depth > limits.nesting || this.rereadLength > limits.rereading * this.text.length + FREE_REREADING;
  }

  looksAtInterpolation(): boolean {
    return this.codes[this.position] === Char.HASH && this.codes[this.position + 1] === Char.OPEN_BRACE;
  }

  looksAtInterpolatedIdentifier(): boolean {
    const codes = this.codes;
    const at = codes[this.position] === Char.MINUS ? this.position + 1 : this.position;
    if (Char.isNameStart(codes[at])) return true;
    if (codes[at] === Char.HASH) return codes[at + 1] === Char.OPEN_BRACE;
    return this.looksAtIdentifier();
  }
}
