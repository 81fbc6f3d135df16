import type { LabelledSpan, Span } from './span';

/** One line of a Sass stack trace: a place, and the member that was running there, such as `f()` or `@use`. */
export interface TraceEntry {
  readonly span: Span;
  readonly member: string;
}

export interface ErrorDetails {
  /** What is written beside the main span when there are others. */
  readonly label?: string;
  readonly secondary?: readonly LabelledSpan[];
  /** Advice that ends the formatted text and is no part of the message. */
  readonly hint?: string;
  /** Whether the span is a real place even if its source is empty. */
  readonly isPlaced?: boolean;
}

/** A fault in a stylesheet, at a known place. */
export class SassError extends Error {
  /** Innermost first. The evaluator fills it in as the error leaves the compilation. */
  trace: readonly TraceEntry[] | undefined = undefined;

  constructor(
    message: string,
    readonly span: Span,
    readonly details: ErrorDetails = {},
  ) {
    super(message);
  }
}

/** A fault found by code that knows no place, such as a built-in function. The evaluator adds the span. */
export class ScriptError extends Error {
  /** `argument` is the name, without `$`, of the argument at fault. */
  constructor(
    message: string,
    argument?: string,
    readonly details: ErrorDetails = {},
  ) {
    super(argument === undefined ? message : `$${argument}: ${message}`);
  }

  at(span: Span): SassError {
    return new SassError(this.message, span, this.details);
  }
}

/** What to throw in place of `error` once its place is known. */
export function placed(error: unknown, span: Span): unknown {
  return error instanceof ScriptError ? error.at(span) : error;
}

/** Runs `action`, and places at `span` any fault that it finds. */
export function withinSpan<Result>(span: Span, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw placed(error, span);
  }
}
