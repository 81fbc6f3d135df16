import type { Span } from '../../source/span';
import type { Expression } from './expressions';
import { noItems } from './items';

/** Text that may have expressions in it. */
export interface Interpolation {
  /** Empty if the text is `plain`. No string in it is empty, and no two are adjacent. */
  readonly parts: readonly (string | Expression)[];
  /** For each expression in `parts`, in order, its place with the surrounding `#{}`. */
  readonly expressionSpans: readonly Span[];
  /** The whole text, if there is no expression in it. */
  readonly plain: string | undefined;
  readonly span: Span;
}

export function plainInterpolation(text: string, span: Span): Interpolation {
  return { parts: noItems, expressionSpans: noItems, plain: text, span };
}

/** The text ahead of the first expression. */
export function leadingText(interpolation: Interpolation): string {
  if (interpolation.plain !== undefined) return interpolation.plain;
  const first = interpolation.parts[0];
  return typeof first === 'string' ? first : '';
}
