import { ScriptError } from '../source/errors';

/** What code that serves both synchronous and asynchronous compilations passes around. */
export type Awaitable<T> = T | Promise<T>;

export type Mode = 'sync' | 'async';

/** The answer to a callback that failed. */
export interface FailedAnswer {
  readonly result: { readonly case: 'error'; readonly value: string };
}

export function andThen<T, U>(value: Awaitable<T>, next: (settled: T) => Awaitable<U>): Awaitable<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}

/** Checks what the user's callback `name` returned, and turns any kind of promise into a native one. */
export function received<T>(value: T | PromiseLike<T>, mode: Mode, name: string): Awaitable<T> {
  if (typeof (value as PromiseLike<T> | undefined)?.then !== 'function') return value as T;
  const promise = Promise.resolve(value);
  if (mode === 'async') return promise;
  // Nobody else will handle its rejection, which would end the process.
  promise.catch(() => undefined);
  throw new ScriptError(`The ${name}() function can't return a Promise for synchronous compile functions.`);
}

/** Turns what `work` throws or rejects with into an answer that fails the compilation at the call. */
export function answering<Answer>(work: () => Awaitable<Answer>): Awaitable<Answer | FailedAnswer> {
  try {
    const answer = work();
    return answer instanceof Promise ? answer.catch(failedAnswer) : answer;
  } catch (error) {
    return failedAnswer(error);
  }
}

function failedAnswer(error: unknown): FailedAnswer {
  return { result: { case: 'error', value: error instanceof ScriptError ? error.message : String(error) } };
}
