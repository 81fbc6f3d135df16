import { SassError } from '../source/errors';
import { syntaxErrorSpan } from '../source/scanner';
import { Span } from '../source/span';
import type { Expression } from './tree/expressions';
import type { Interpolation } from './tree/interpolation';

/** Where an offset of the evaluated text came from: a place in the source, or anywhere in an expression. */
type Origin = number | { readonly expression: Expression; readonly withDelimiters: Span };

/** Leads from places in the text that an interpolation evaluated to, back to the source. */
export class InterpolationMap {
  constructor(
    private readonly interpolation: Interpolation,
    /** For each part, the offset in the evaluated text at which it starts. A plain interpolation needs none. */
    private readonly partStarts: readonly number[],
  ) {}

  mapSpan(span: Span): Span {
    const start = this.originOf(span.start);
    const end = this.originOf(span.end);
    if (typeof start !== 'number' && typeof end !== 'number') return start.expression.span.expand(end.expression.span);
    const from = typeof start === 'number' ? start : start.withDelimiters.start;
    const to = typeof end === 'number' ? end : end.withDelimiters.end;
    return new Span(this.interpolation.span.file, from, Math.max(from, to));
  }

  /** An error from parsing the evaluated text, placed in the source. If an expression caused it, it shows both. */
  mapError(error: SassError): SassError {
    const span = syntaxErrorSpan(error.message, this.mapSpan(error.span));
    const { parts } = this.interpolation;
    const touched = parts.slice(this.partIndexAt(error.span.start), this.partIndexAt(error.span.end) + 1);
    const secondary = (error.details.secondary ?? []).map(({ span, label }) => ({ span: this.mapSpan(span), label }));
    if (touched.every((part) => typeof part === 'string')) {
      return new SassError(
        error.message,
        span,
        secondary.length === 0 ? error.details : { ...error.details, secondary },
      );
    }
    secondary.push({ span: error.span, label: 'error in interpolated output' });
    return new SassError(error.message, span, { label: '', ...error.details, secondary });
  }

  private partIndexAt(offset: number): number {
    const last = this.interpolation.parts.length - 1;
    let index = 0;
    while (index < last && this.partStarts[index + 1] <= offset) index++;
    return index;
  }

  private originOf(offset: number): Origin {
    const { parts, expressionSpans, span } = this.interpolation;
    if (parts.length === 0) return Math.min(span.start + offset, span.file.text.length);
    const index = this.partIndexAt(offset);
    let expressionsBefore = 0;
    for (let each = 0; each < index; each++) if (typeof parts[each] !== 'string') expressionsBefore++;
    const part = parts[index];
    if (typeof part !== 'string') return { expression: part, withDelimiters: expressionSpans[expressionsBefore] };
    const source =
      index === 0 ? span.start + offset : expressionSpans[expressionsBefore - 1].end + offset - this.partStarts[index];
    return Math.min(source, span.file.text.length);
  }
}
