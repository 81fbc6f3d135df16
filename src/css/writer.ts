import type { Edition } from '../source/edition';
import { SassError, ScriptError } from '../source/errors';
import { limitMessage, limits } from '../source/limits';
import type { SourceFile } from '../source/source-file';
import type { Span } from '../source/span';
import { type FormatOptions, toCss } from '../value/format';
import { formatQuoted } from '../value/format-string';
import type { SassString } from '../value/string';
import type { Value } from '../value/value';
import { escapeNonAscii } from './ascii';
import type {
  CssAtRule,
  CssChildBlock,
  CssComment,
  CssDeclaration,
  CssImport,
  CssMediaRule,
  CssNode,
  ExtendedSelectors,
} from './nodes';
import { foldLines, reindent } from './reindent';
import { isInvisible } from './visibility';

export interface UrlRewriting {
  /** How many URLs it has met that it may rewrite. */
  readonly urlCount: number;
  /** `css` is the text of `value`, if there is one, and was written at `span`. */
  rewrite(css: string, value: Value | undefined, span: Span): string;
}

export interface WriterOptions {
  readonly style?: 'expanded' | 'compressed';
  readonly edition?: Edition;
  readonly extended?: ExtendedSelectors;
  readonly sourceMap?: boolean;
  readonly asciiOnly?: boolean;
  readonly urls?: UrlRewriting;
  /** Where a span is in this compilation's sources. A reused node may point into an earlier entry file. */
  readonly locate?: (span: Span) => Span;
}

/** Turns nodes into text, and notes where each part came from. */
export class Writer {
  css = '';
  /** How much of the output comes before `css`. */
  lengthBefore = 0;
  /** With a source map: the spans that parts of `css` came from, and for each the start and end of its part. */
  origins: Span[] = [];
  offsets: number[] = [];
  /** For each file whose positions were used, one span that `locate` placed in it. */
  witnesses = new Map<SourceFile, Span>();

  readonly compressed: boolean;
  private readonly extended: ExtendedSelectors | undefined;
  private readonly isMapping: boolean;
  private readonly isAsciiOnly: boolean;
  private readonly urls: UrlRewriting | undefined;
  private readonly format: FormatOptions;
  private readonly space: string;
  private readonly colon: string;
  /** A line ending and the indentation after it, by depth. */
  private readonly newlines = ['\n'];
  private lastWitnessed: SourceFile | undefined = undefined;

  constructor(private readonly options: WriterOptions) {
    const { style = 'expanded', edition = 1 } = options;
    this.compressed = style === 'compressed';
    this.extended = options.extended?.size ? options.extended : undefined;
    this.isMapping = options.sourceMap ?? false;
    this.isAsciiOnly = options.asciiOnly ?? false;
    this.urls = options.urls;
    this.format = { style, quote: true, inspect: false, edition };
    this.space = this.compressed ? '' : ' ';
    this.colon = this.compressed ? ':' : ': ';
  }

  /** Starts a new piece of text. */
  reset(lengthBefore: number): void {
    this.css = '';
    this.lengthBefore = lengthBefore;
    this.origins = [];
    this.offsets = [];
    this.witnesses = new Map();
    this.lastWitnessed = undefined;
  }

  isInvisible(node: CssNode): boolean {
    return isInvisible(node, this.extended, this.compressed);
  }

  /** What stands between two visible top-level nodes. */
  separator(previous: CssNode, next: CssNode): string {
    if (this.compressed) return endsInSemicolon(previous) ? ';' : '';
    if (next.kind === 'comment' && this.isOnLineOf(next, previous)) return ' ';
    return previous.isGroupEnd ? '\n\n' : '\n';
  }

  /** Writes a visible node. Its first line is already indented. */
  write(node: CssNode, depth: number): void {
    switch (node.kind) {
      case 'declaration':
        this.writeDeclaration(node, depth);
        break;
      case 'style-rule': {
        const selector = this.extended?.get(node.source) ?? node.selector;
        this.writeFrom(node.selectorSpan, selector.toCss(this.compressed, this.newline(depth)));
        this.writeBlock(node, depth);
        break;
      }
      case 'media-rule':
        this.writeFrom(node.span, this.mediaPrelude(node));
        this.writeBlock(node, depth);
        break;
      case 'supports-rule':
        this.writeFrom(node.span, this.compressed && node.condition.startsWith('(') ? '@supports' : '@supports ');
        this.writeFrom(node.conditionSpan, node.condition);
        this.writeBlock(node, depth);
        break;
      case 'keyframe-block':
        this.writeFrom(node.selectorSpan, node.selectors.join(`,${this.space}`));
        this.writeBlock(node, depth);
        break;
      case 'at-rule':
        this.writeAtRule(node, depth);
        break;
      case 'import':
        this.writeImport(node);
        break;
      case 'comment':
        this.writeComment(node, depth);
    }
    this.checkLength(this.lengthBefore + this.css.length, node);
  }

  /** Fails at `node` if `length` is too much output. */
  checkLength(length: number, node: CssNode): void {
    if (length <= limits.outputLength) return;
    throw new SassError(limitMessage('Output length', limits.outputLength), this.place(node.span));
  }

  private writeBlock(parent: CssChildBlock, depth: number): void {
    const { children } = parent;
    const newline = this.newline(depth + 1);
    let previous: CssNode | undefined;
    let isOneLine = true;
    this.css += this.compressed ? '{' : ' {';
    for (let i = 0; i < children.length; i++) {
      const child = children[i];
      if (child.kind !== 'declaration' && this.isInvisible(child)) continue;
      if (this.compressed) {
        if (previous !== undefined && endsInSemicolon(previous)) this.css += ';';
        this.write(child, depth + 1);
      } else if (child.kind === 'comment' && this.isOnLineOf(child, previous ?? parent)) {
        if (previous !== undefined) isOneLine = false;
        this.css += ' ';
        this.write(child, 0);
      } else {
        isOneLine = false;
        // A comment's mapping starts ahead of its indentation.
        this.css += child.kind === 'comment' ? '\n' : newline;
        this.write(child, depth + 1);
      }
      previous = child;
    }
    if (this.compressed || previous === undefined) this.css += '}';
    else this.css += isOneLine ? ' }' : `${this.newline(depth)}}`;
  }

  private writeDeclaration(node: CssDeclaration, depth: number): void {
    this.writeFrom(node.nameSpan, node.name);
    if (node.isVerbatim) {
      this.css += ':';
      this.writeFrom(node.valueSpan, this.withUrls(this.verbatimText(node, depth), node));
    } else {
      this.css += this.colon;
      this.writeFrom(node.valueOrigin, this.withUrls(this.valueText(node), node));
    }
    if (!this.compressed) this.css += ';';
  }

  private withUrls(text: string, node: CssDeclaration): string {
    return this.urls === undefined ? text : this.urls.rewrite(text, node.value, node.valueSpan);
  }

  private valueText(node: CssDeclaration): string {
    try {
      return toCss(node.value, this.format);
    } catch (error) {
      throw error instanceof ScriptError ? error.at(this.place(node.valueSpan)) : error;
    }
  }

  private verbatimText(node: CssDeclaration, depth: number): string {
    const { text } = node.value as SassString;
    if (!text.includes('\n')) return text;
    return this.compressed ? foldLines(text) : reindent(text, this.columnOf(node.nameSpan), this.indentation(depth));
  }

  private writeComment(node: CssComment, depth: number): void {
    const { text } = node;
    const indentation = this.indentation(depth);
    // These would point a browser at a map of the input.
    if (text.startsWith('/*# sourceMappingURL=') || text.startsWith('/*# sourceURL=')) {
      this.writeFrom(node.span, '');
      return;
    }
    const body = text.includes('\n') ? reindent(text, this.columnOf(node.span), indentation) : text;
    this.writeFrom(node.span, indentation + body);
  }

  private writeAtRule(node: CssAtRule, depth: number): void {
    this.writeFrom(node.span, '@');
    this.writeFrom(node.nameSpan, node.name);
    if (node.params !== undefined) {
      this.css += ' ';
      this.writeFrom(node.paramsSpan ?? node.span, node.params);
    }
    if (!node.isChildless) this.writeBlock(node, depth);
    else if (!this.compressed) this.css += ';';
  }

  private writeImport(node: CssImport): void {
    const { modifiers } = node;
    const url = this.urls?.rewrite(node.url, undefined, node.urlSpan) ?? node.url;
    this.writeFrom(node.span, `@import${this.space}`);
    const address = this.compressed && url.startsWith('u') ? withoutUrlFunction(url) : url;
    this.writeFrom(node.urlSpan, modifiers === undefined ? address : address + this.space + modifiers);
    if (!this.compressed) this.css += ';';
  }

  private mediaPrelude({ queries }: CssMediaRule): string {
    let text = queries[0].toCss(this.compressed);
    for (let i = 1; i < queries.length; i++) text += `,${this.space}${queries[i].toCss(this.compressed)}`;
    return this.compressed && queries[0].key.startsWith('(') ? `@media${text}` : `@media ${text}`;
  }

  private writeFrom(span: Span, written: string): void {
    const text = this.isAsciiOnly ? escapeNonAscii(written) : written;
    if (this.isMapping) {
      const start = this.css.length;
      this.origins.push(this.place(span));
      this.offsets.push(start, start + text.length);
    }
    this.css += text;
  }

  /** Whether `comment` was written on the line where `node` ends, or where it opens the block around the comment. */
  private isOnLineOf(comment: CssComment, node: CssNode): boolean {
    const { file, start, end } = this.place(comment.span);
    const other = this.place(node.span);
    if (file.url !== other.file.url) return false;
    const line = file.lineAt(start);
    if (start < other.start || end > other.end) return line === other.file.lineAt(other.end);
    const lineStart = file.lineStart(line);
    return start > other.start && (other.start >= lineStart || file.text.slice(lineStart, start).includes('{'));
  }

  private columnOf(span: Span): number {
    const { file, start } = this.place(span);
    return file.columnAt(start);
  }

  private place(span: Span): Span {
    const placed = this.options.locate === undefined ? span : this.options.locate(span);
    if (placed.file !== this.lastWitnessed) {
      this.lastWitnessed = placed.file;
      this.witnesses.set(placed.file, span);
    }
    return placed;
  }

  private newline(depth: number): string {
    const { newlines } = this;
    while (newlines.length <= depth) newlines.push(`${newlines[newlines.length - 1]}  `);
    return newlines[depth];
  }

  private indentation(depth: number): string {
    return this.compressed ? '' : this.newline(depth).slice(1);
  }
}

function endsInSemicolon(node: CssNode): boolean {
  return node.kind === 'declaration' || node.kind === 'import' || (node.kind === 'at-rule' && node.isChildless);
}

/** `url(...)` as a string, which is shorter. */
function withoutUrlFunction(url: string): string {
  const contents = url.slice(4, -1);
  return contents.startsWith('"') || contents.startsWith("'") ? contents : formatQuoted(contents, true);
}
