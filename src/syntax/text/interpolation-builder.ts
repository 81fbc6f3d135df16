import type { Span } from '../../source/span';
import type { Expression } from '../tree/expressions';
import { type Interpolation, plainInterpolation } from '../tree/interpolation';
import { noItems, withItem } from '../tree/items';

/** Collects text and expressions into an `Interpolation`. */
export class InterpolationBuilder {
  /** The text since the last expression. */
  text = '';
  private parts: readonly (string | Expression)[] = noItems;
  private spans: readonly Span[] = noItems;

  get isEmpty(): boolean {
    return this.text === '' && this.parts === noItems;
  }

  addExpression(expression: Expression, span: Span = expression.span): void {
    this.parts = withItem(this.text === '' ? this.parts : withItem(this.parts, this.text), expression);
    this.spans = withItem(this.spans, span);
    this.text = '';
  }

  addInterpolation(interpolation: Interpolation): void {
    const parts = interpolation.parts;
    if (interpolation.plain !== undefined) this.text += interpolation.plain;
    let expressionCount = 0;
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index];
      if (typeof part === 'string') this.text += part;
      else this.addExpression(part, interpolation.expressionSpans[expressionCount++]);
    }
  }

  /** Ends the builder's use. */
  build(span: Span): Interpolation {
    if (this.parts === noItems) return plainInterpolation(this.text, span);
    const parts = this.text === '' ? this.parts : withItem(this.parts, this.text);
    return { parts, expressionSpans: this.spans, plain: undefined, span };
  }
}
