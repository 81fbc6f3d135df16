import type { Evaluator, Frame } from '../evaluate/frame';
import type { Span } from '../source/span';
import type { Expression } from '../syntax/tree/expressions';
import { checkCollectionLength } from '../value/list';
import type { SassMap } from '../value/map';
import { type SassString, TracedString, type WrittenUrl } from '../value/string';
import type { Value } from '../value/value';
import { relativeUrlsIn } from './url-tokens';

/** The kinds of expression that can make new text. */
const textMakers = new Set<Expression['kind']>([
  'string',
  'function',
  'interpolated-function',
  'binary',
  'unary',
  'css-if',
]);

/**
 * Makes each string know where its `url()`s were written. When an expression gives new text, a URL in it comes from
 * an operand that has the same one, or else is written right there. The text itself stays as it is, so no Sass code
 * can tell, and one rule covers interpolation, operators and all functions.
 */
export class UrlTracer {
  /** Of the innermost expression that is being evaluated and may make text. */
  private frame: Frame | undefined = undefined;
  private operands: Value[] = [];

  wrap(expression: Expression, evaluate: Evaluator): Evaluator {
    const makesText = textMakers.has(expression.kind);
    return (frame) => {
      const { frame: outerFrame, operands: outerOperands } = this;
      const operands: Value[] = [];
      this.frame = makesText ? frame : undefined;
      this.operands = operands;
      try {
        const result = evaluate(frame);
        const value =
          makesText && result.typeName === 'string' ? traced(result as SassString, expression, operands) : result;
        // The body of a function that is called runs in another frame, and is no operand of the call.
        if (outerFrame === frame) outerOperands.push(value);
        return value;
      } finally {
        this.frame = outerFrame;
        this.operands = outerOperands;
      }
    };
  }
}

function traced(string: SassString, expression: Expression, operands: readonly Value[]): SassString {
  const tokens = string.urls === undefined ? relativeUrlsIn(string.text) : [];
  if (tokens.length === 0) return string;
  const { span } = expression;
  let next = 0;
  const known =
    expression.kind === 'string'
      ? expression.text.parts.flatMap((part) =>
          typeof part === 'string'
            ? relativeUrlsIn(part).map(({ url }) => ({ url, span }))
            : urlsIn(operands[next++], true),
        )
      : operands.flatMap((operand) => urlsIn(operand, true));
  const spans = originsOf(tokens, known, span);
  return new TracedString(
    string.text,
    string.quoted,
    tokens.map(({ url }, i) => ({ url, span: spans[i] })),
  );
}

/** For each of `tokens` in turn, where the next equal one of `known` was written, or else `fallback`. */
export function originsOf(tokens: readonly { url: string }[], known: readonly WrittenUrl[], fallback: Span): Span[] {
  const waiting = new Map<string, Span[]>();
  for (const { url, span } of known.toReversed()) if (!waiting.get(url)?.push(span)) waiting.set(url, [span]);
  return tokens.map(({ url }) => waiting.get(url)?.pop() ?? fallback);
}

/** The URLs that the strings in `value` know of, in order. */
export function urlsIn(value: Value, looksInQuotes: boolean): WrittenUrl[] {
  const urls: WrittenUrl[] = [];
  // Collections share their parts, so one without URLs may be met exponentially often.
  const barren = new Set<Value>();
  const visit = (part: Value): void => {
    if (part.typeName === 'string') {
      const string = part as SassString;
      if (looksInQuotes || !string.quoted) for (const url of string.urls ?? []) urls.push(url);
    } else if (['list', 'arglist', 'map'].includes(part.typeName) && !barren.has(part)) {
      const before = urls.length;
      const items = part.typeName === 'map' ? (part as SassMap).valueList() : part;
      for (let i = 0; i < items.listLength; i++) visit(items.itemAt(i));
      checkCollectionLength(urls.length);
      if (urls.length === before) barren.add(part);
    }
  };
  visit(value);
  return urls;
}
