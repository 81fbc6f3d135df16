import { SassError } from '../../source/errors';
import type { Span } from '../../source/span';
import type { Value } from '../../value/value';
import { Frame } from '../frame';
import type { UserCallable } from './callable';

/** Runs a prepared callable whose arguments are in `slots`. A function gives its result. */
export function runBody(
  callee: UserCallable,
  slots: unknown[],
  origins: (Span | undefined)[] | undefined,
  needsDefaults: boolean,
  content: UserCallable | undefined,
  caller: Frame,
  span: Span,
): Value | undefined {
  const { run } = caller;
  const { body } = callee;
  if (--run.fuel < 0) run.refuel(span);
  const frame = new Frame(run, callee.env, slots, origins, callee.outer, content, body.member, span, caller);
  frame.checkDepth();
  try {
    if (needsDefaults) body.fillDefaults(frame);
    const result = body.step(frame);
    if (result === undefined && body.isFunction) throw new SassError('Function finished without @return.', body.span);
    return result;
  } catch (error) {
    throw body.isContent ? frame.traced(error, span) : blameCaller(frame.traced(error, span), span);
  }
}

/** An `@error` says that a callable was misused, so it is shown at the call. */
export function blameCaller(error: unknown, call: Span): unknown {
  if (!(error instanceof SassError) || !error.span.file.text.startsWith('@error', error.span.start)) return error;
  const blamed = new SassError(error.message, call);
  blamed.trace = error.trace?.slice(1);
  return blamed;
}
