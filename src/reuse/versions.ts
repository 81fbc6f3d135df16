import type { Relocation } from '../evaluate/locator';
import type { LoadedStylesheet, Origin } from '../load/loaded-stylesheet';
import type { Loader } from '../load/loader';
import { lastAtOrBefore, type SourceFile } from '../source/source-file';
import { Span } from '../source/span';
import type { Statement } from '../syntax/tree/statements';

/** The top-level statements of one version of a file, under names that hold in its other versions. */
export class Outline {
  private starts: number[] | undefined = undefined;
  private cachedKeys: string[] | undefined = undefined;
  private readonly indices = new Map<string, number>();

  constructor(
    private readonly statements: readonly Statement[],
    readonly isEntry: boolean,
  ) {}

  /** The text of each statement, and for one that has come before, how often. */
  get keys(): readonly string[] {
    if (this.cachedKeys !== undefined) return this.cachedKeys;
    const repeats = new Map<string, number>();
    this.cachedKeys = this.statements.map(({ span: { file, start, end } }, index) => {
      // In the indented syntax, a backslash ahead of its span makes a statement a style rule.
      const text = file.text.slice(file.text[start - 1] === '\\' ? start - 1 : start, end);
      let key = text;
      if (this.indices.has(text)) {
        const count = (repeats.get(text) ?? 0) + 1;
        repeats.set(text, count);
        // No statement starts with a space.
        key = ` ${count} ${text}`;
      }
      this.indices.set(key, index);
      return key;
    });
    return this.cachedKeys;
  }

  /** `span` as it lies in `other`, if that has the statement around it. */
  move(span: Span, other: Outline): Span {
    this.starts ??= this.statements.map((statement) => statement.span.start);
    const index = lastAtOrBefore(this.starts, span.start);
    const target = other.statementAt(this.keys[index])?.span;
    if (target === undefined) return span;
    const shift = target.start - this.starts[index];
    return new Span(target.file, span.start + shift, span.end + shift);
  }

  private statementAt(key: string): Statement | undefined {
    return this.keys.length === 0 ? undefined : this.statements[this.indices.get(key) ?? -1];
  }
}

export type Outlines = WeakMap<SourceFile, Outline>;

/** Relates the files of earlier compilations to those of this one. All entry files count as versions of one file. */
export class Versions implements Relocation {
  private lastCurrent: SourceFile | undefined = undefined;
  private readonly entryOutline: Outline;

  constructor(
    private readonly outlines: Outlines,
    private readonly entry: LoadedStylesheet,
    private readonly loader: Loader,
  ) {
    this.entryOutline = new Outline(entry.stylesheet.children, true);
  }

  /** To be called for each file that runs, since later compilations may meet its spans. */
  outlineOf(source: LoadedStylesheet): Outline {
    const { file, children } = source.stylesheet;
    let outline = this.find(file);
    if (outline === undefined) {
      outline = new Outline(children, false);
      this.outlines.set(file, outline);
    }
    return outline;
  }

  /** To be called if anything that outlives the compilation may point into its entry file. */
  keepEntry(): void {
    this.outlines.set(this.entry.stylesheet.file, this.entryOutline);
  }

  relocate(span: Span): Span {
    const { file } = span;
    if (file === this.lastCurrent) return span;
    const outline = this.find(file);
    if (outline === undefined) return span;
    const current = outline.isEntry ? this.entry.stylesheet.file : this.loader.fileAt(file.url as string);
    if (current === file) this.lastCurrent = file;
    const target = current && current !== file && this.find(current);
    return target ? outline.move(span, target) : span;
  }

  originOf(source: LoadedStylesheet): Origin {
    return this.isEntry(source) ? this.entry : source;
  }

  /** Whether the same text does the same in both. */
  readAlike(a: LoadedStylesheet, b: LoadedStylesheet): boolean {
    if (a === b) return true;
    if (a.stylesheet.syntax !== b.stylesheet.syntax || a.stylesheet.edition !== b.stylesheet.edition) return false;
    const [x, y] = [this.originOf(a), this.originOf(b)];
    return x === y || (x.url === y.url && x.importerKey === y.importerKey && x.isDependency === y.isDependency);
  }

  private isEntry(source: LoadedStylesheet): boolean {
    return this.find(source.stylesheet.file)?.isEntry === true;
  }

  private find(file: SourceFile): Outline | undefined {
    return file === this.entry.stylesheet.file ? this.entryOutline : this.outlines.get(file);
  }
}
