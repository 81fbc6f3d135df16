import type { Frame } from '../frame';
import { findLocalCallable, findNestedForward } from '../locals';
import type { CallableKind } from '../modules/members';
import type { Place } from '../scope';
import type { Callable } from './callable';

/** The function or mixin that a scope around the running code defines, or gets from a nested import. */
export function findInScopes(
  frame: Frame,
  places: readonly Place[],
  kind: CallableKind,
  name: string,
): Callable | undefined {
  const local = findLocalCallable(frame, places, kind, name);
  if (local !== undefined) return local;
  const forwarded = findNestedForward(frame, places, kind, name);
  return forwarded && frame.run.read(forwarded);
}
