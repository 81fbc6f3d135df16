import type { Frame } from '../frame';
import { findLocalCallable, findNestedForward } from '../locals';
import type { CallableKind } from '../modules/members';
import type { Place } from '../scope';
import type { Callable } from './callable';

/** The function or mixin that some stylesheet defines under a name without a namespace. */
export function findDefined(
  frame: Frame,
  places: readonly Place[],
  kind: CallableKind,
  name: string,
): Callable | undefined {
  return (
    findLocalCallable(frame, places, kind, name) ??
    findNestedForward(frame, places, kind, name) ??
    frame.env.find(kind, name)
  );
}
