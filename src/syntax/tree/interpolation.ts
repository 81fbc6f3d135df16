import type { Span } from '../../source/span';
import type { Expression } from './expressions';

/** Text with expressions in it. No string in `parts` is empty, and no two are adjacent. */
export interface Interpolation {
  readonly parts: readonly (string | Expression)[];
  /** For each expression in `parts`, in order, its place with the surrounding `#{}`. */
  readonly expressionSpans: readonly Span[];
  /** The whole text, if there is no expression in it. */
  readonly plain: string | undefined;
  readonly span: Span;
}

const none: readonly never[] = [];

export function plainInterpolation(text: string, span: Span): Interpolation {
  return { parts: text === '' ? none : [text], expressionSpans: none, plain: text, span };
}

/** The text ahead of the first expression. */
export function leadingText(interpolation: Interpolation): string {
  const first = interpolation.parts[0];
  return typeof first === 'string' ? first : '';
}
