import type { Span } from '../../source/span';
import type { Expression } from '../tree/expressions';
import { type Interpolation, plainInterpolation } from '../tree/interpolation';

/** Collects text and expressions into an `Interpolation`. */
export class InterpolationBuilder {
  /** The text since the last expression. */
  text = '';
  private parts: (string | Expression)[] | undefined = undefined;
  private spans: Span[] | undefined = undefined;

  get isEmpty(): boolean {
    return this.text === '' && this.parts === undefined;
  }

  addExpression(expression: Expression, span: Span = expression.span): void {
    if (this.parts === undefined || this.spans === undefined) {
      this.parts = this.text === '' ? [expression] : [this.text, expression];
      this.spans = [span];
    } else {
      if (this.text !== '') this.parts.push(this.text);
      this.parts.push(expression);
      this.spans.push(span);
    }
    this.text = '';
  }

  addInterpolation(interpolation: Interpolation): void {
    const parts = interpolation.parts;
    let expressionCount = 0;
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index];
      if (typeof part === 'string') this.text += part;
      else this.addExpression(part, interpolation.expressionSpans[expressionCount++]);
    }
  }

  /** Ends the builder's use. */
  build(span: Span): Interpolation {
    if (this.parts === undefined || this.spans === undefined) return plainInterpolation(this.text, span);
    if (this.text !== '') this.parts.push(this.text);
    return { parts: this.parts, expressionSpans: this.spans, plain: undefined, span };
  }
}
