import type { LoadedStylesheet, Origin } from '../load/loaded-stylesheet';
import { SassError } from '../source/errors';
import type { Span } from '../source/span';
import { EvaluatedText } from './expressions/evaluated-text';

/** Where code that comes from an earlier version of a file, or from an earlier entry file, stands now. */
export interface Relocation {
  relocate(span: Span): Span;
  originOf(source: LoadedStylesheet): Origin;
}

/**
 * Finds in this compilation's sources a span that is about to be shown. It may lie in evaluated text, such as a
 * selector, or in an earlier file that had the same statement.
 */
export class Locator {
  /** Absent when nothing is reused. */
  relocation: Relocation | undefined = undefined;

  locate(span: Span): Span {
    const { file } = span;
    if (file instanceof EvaluatedText) return this.locate(file.toSource(span));
    return this.relocation === undefined ? span : this.relocation.relocate(span);
  }

  /** What the loads written in `source` are relative to. */
  originOf(source: LoadedStylesheet): Origin {
    return this.relocation?.originOf(source) ?? source;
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
