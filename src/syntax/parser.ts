import * as Char from '../source/characters';
import { type DeprecationId, isRemoved } from '../source/deprecations';
import type { Edition } from '../source/edition';
import { SassError } from '../source/errors';
import { limitMessage, limits } from '../source/limits';
import { Scanner } from '../source/scanner';
import type { SourceFile, Syntax } from '../source/source-file';
import type { Span } from '../source/span';
import { SlashTracker } from './expressions/slash-tracker';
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
export class Parser extends Scanner {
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
    syntax: Syntax,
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

  deprecate(deprecation: DeprecationId, message: string, span: Span): void {
    this.warnings.push({ deprecation, message, span });
  }

  warn(message: string, span: Span): void {
    this.warnings.push({ deprecation: undefined, message, span });
  }

  /** Right after `#{` or an empty `//` comment, an error without a place of its own points at that token. */
  override fail(message: string, start?: number, end?: number): never {
    const at = this.position;
    return start === undefined && at === this.openerEnd
      ? super.fail(message, at - 2, at)
      : super.fail(message, start, end);
  }

  override whitespace(): void {
    this.skipWhitespace(true);
  }

  /** As `whitespace`, but in the indented syntax it stops at a line break, which may end the statement. */
  whitespaceInLine(): void {
    this.skipWhitespace(!this.isIndented);
  }

  skipWhitespace(crossesLines: boolean): void {
    const text = this.text;
    let at = this.position;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code === Char.SPACE) {
        at++;
      } else if (code < Char.SPACE) {
        if (code !== Char.TAB && !(crossesLines && Char.isNewline(code))) break;
        at++;
      } else if (code === Char.SLASH) {
        this.position = at;
        if (!this.scanComment()) return;
        at = this.position;
      } else {
        break;
      }
    }
    this.position = at;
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
    return this.peek() === Char.HASH && this.peekAt(1) === Char.OPEN_BRACE;
  }

  looksAtInterpolatedIdentifier(): boolean {
    const first = this.peek();
    if (Char.isNameStart(first)) return true;
    const offset = first === Char.MINUS ? 1 : 0;
    if (this.peekAt(offset) === Char.HASH) return this.peekAt(offset + 1) === Char.OPEN_BRACE;
    return this.looksAtIdentifier();
  }
}
