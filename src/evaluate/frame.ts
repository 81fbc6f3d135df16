import { placed, SassError, type TraceEntry } from '../source/errors';
import { limitMessage, limits } from '../source/limits';
import type { Span } from '../source/span';
import { isStackOverflow, stackMessage } from '../source/stack-overflow';
import type { Value } from '../value/value';
import type { UserCallable } from './calls/callable';
import type { Evaluation } from './evaluation';
import type { Environment } from './modules/environment';

/** A prepared expression. */
export type Evaluator = (frame: Frame) => Value;

/** A prepared statement. It gives a value only if it ran a `@return`. */
export type Step = (frame: Frame) => Value | undefined;

/** A link of the Sass stack. */
export interface Call {
  /** What is running, as a stack trace names it. */
  readonly member: string;
  /** Where it was called from. */
  readonly span: Span;
  readonly caller: Call | undefined;
  /** Only a frame knows it. */
  readonly depth?: number;
}

/** One run of a stylesheet, function, mixin or content block. */
export class Frame implements Call {
  readonly depth: number;

  constructor(
    readonly run: Evaluation,
    readonly env: Environment,
    /** The locals of every scope in it, where `Scope` put them. Most are values. */
    readonly slots: unknown[],
    /** Where the value in each slot was written, if source maps need that. */
    readonly origins: (Span | undefined)[] | undefined,
    /** The frame whose locals this one's code can also see. */
    readonly outer: Frame | undefined,
    /** What `@content` runs. */
    readonly content: UserCallable | undefined,
    readonly member: string,
    readonly span: Span,
    readonly caller: Frame | undefined,
  ) {
    this.depth = caller === undefined ? 0 : caller.depth + 1;
  }

  /** A frame that adds a line to the stack and nothing else. */
  inside(member: string, span: Span): Frame {
    return new Frame(this.run, this.env, this.slots, this.origins, this.outer, this.content, member, span, this);
  }

  /** This frame in another environment that has the same names. */
  within(env: Environment): Frame {
    const { run, slots, origins, outer, content, member, span, caller } = this;
    return new Frame(run, env, slots, origins, outer, content, member, span, caller);
  }

  checkDepth(): void {
    if (this.depth > limits.callDepth) throw new SassError(limitMessage('Call depth', limits.callDepth), this.span);
  }

  /** What to throw for an error that leaves this frame: with its stack, and at `span` if it has no place yet. */
  traced(error: unknown, span: Span): unknown {
    const result = withPlace(error, span);
    if (result instanceof SassError) result.trace ??= traceOf(this, result.span);
    return result;
  }
}

/** As `placed`, and also for the engine's own limits, which a small stack or a huge value can reach before ours. */
export function withPlace(error: unknown, span: Span): unknown {
  if (isStackOverflow(error)) return new SassError(stackMessage, span);
  return error instanceof RangeError ? new SassError('A value exceeds the size limit.', span) : placed(error, span);
}

/** The stack at `span`, innermost first, down to and including the frame at `depth`. */
export function traceOf(call: Call, span: Span, depth = 0): TraceEntry[] {
  const trace: TraceEntry[] = [];
  let place = span;
  for (let link: Call | undefined = call; link !== undefined; link = link.caller) {
    trace.push({ span: place, member: link.member });
    if (link.depth === depth) break;
    place = link.span;
  }
  return trace;
}

export function outerFrame(frame: Frame, hops: number): Frame {
  let result = frame;
  for (let i = 0; i < hops; i++) result = result.outer as Frame;
  return result;
}
