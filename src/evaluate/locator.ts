import { SassError } from '../source/errors';
import { lastAtOrBefore, type SourceFile } from '../source/source-file';
import { Span } from '../source/span';
import type { Stylesheet } from '../syntax/tree/stylesheet';
import { EvaluatedText } from './expressions/evaluated-text';

/** Where the top-level statements start, for each entry file whose evaluation may be reused. */
export type EntryLayouts = WeakMap<SourceFile, readonly number[]>;

/**
 * Finds in this compilation's sources a span that is about to be shown. It may lie in evaluated text, such as a
 * selector, or in an earlier entry file that began with the same statements.
 */
export class Locator {
  private entry: Stylesheet | undefined = undefined;

  constructor(private readonly entries: EntryLayouts | undefined) {}

  setEntry(entry: Stylesheet): void {
    this.entry = entry;
  }

  /** To be called if a later compilation may meet spans of this entry file. */
  rememberEntry(): void {
    const { file, children } = this.entry as Stylesheet;
    this.entries?.set(
      file,
      children.map(({ span }) => span.start),
    );
  }

  isEntry(file: SourceFile): boolean {
    return file === this.entry?.file || this.entries?.has(file) === true;
  }

  locate(span: Span): Span {
    const { file } = span;
    if (file instanceof EvaluatedText) return this.locate(file.toSource(span));
    const { entry } = this;
    const starts = file === entry?.file ? undefined : this.entries?.get(file);
    if (entry === undefined || starts === undefined) return span;
    const index = lastAtOrBefore(starts, span.start);
    const statement = entry.children[index];
    if (statement === undefined) return span;
    const shift = statement.span.start - starts[index];
    return new Span(entry.file, span.start + shift, span.end + shift);
  }

  locateAll<Item extends { readonly span: Span }>(items: readonly Item[] | undefined): Item[] | undefined {
    return items?.map((item) => ({ ...item, span: this.locate(item.span) }));
  }

  locateError(error: SassError): SassError {
    const details = { ...error.details, secondary: this.locateAll(error.details.secondary) };
    const result = new SassError(error.message, this.locate(error.span), details);
    result.trace = this.locateAll(error.trace);
    return result;
  }
}
