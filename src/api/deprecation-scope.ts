// A value's method may be deprecated, and has no compilation at hand. It finds that of the callback that it runs in.
import type { DeprecationId } from '../source/deprecations';
import type { Awaitable } from './awaitable';
import { Reporter } from './reporter';
import { runtime } from './runtime/current';

const scope = { reporters: runtime.createStorage<Reporter>(), openCallbacks: 0 };

/** Throws if the running compilation made the deprecation fatal. */
export function reportDeprecation(id: DeprecationId, message: string): void {
  (scope.reporters.getStore() ?? new Reporter({})).deprecate(id, message);
}

/** Runs a host callback, whose deprecations go to `reporter` until its promise, if any, settles. */
export function reportingTo<T>(reporter: Reporter, callback: () => Awaitable<T>): Awaitable<T> {
  let result: Awaitable<T> | undefined;
  scope.openCallbacks++;
  try {
    result = scope.reporters.run(reporter, callback);
    return result instanceof Promise ? result.finally(closeCallback) : result;
  } finally {
    if (!(result instanceof Promise)) closeCallback();
  }
}

function closeCallback(): void {
  // While the storage is enabled, every promise in the process pays for it.
  if (--scope.openCallbacks === 0) scope.reporters.disable();
}
