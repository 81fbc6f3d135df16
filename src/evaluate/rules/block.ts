import type { Statement } from '../../syntax/tree/statements';
import type { Step } from '../frame';
import { NestedMembers } from '../locals';
import type { Scope } from '../scope';
import { prepareStatement } from './statement';

export const doNothing: Step = () => undefined;

/** Prepares the statements of `scope`, which is entered afresh each time that they run. */
export function prepareBlock(children: readonly Statement[], scope: Scope): Step {
  scope.anticipate(children, false);
  return entering(scope, prepareSequence(children, scope));
}

/** For a `Body`, which prepares its statements when it is first needed. */
export function blockPreparer(children: readonly Statement[]): (scope: Scope) => Step {
  return (scope) => prepareBlock(children, scope);
}

export function prepareSequence(children: readonly Statement[], scope: Scope): Step {
  if (children.length === 0) return doNothing;
  if (children.length === 1) return prepareStatement(children[0], scope);
  return sequence(children.map((child) => prepareStatement(child, scope)));
}

function sequence(steps: readonly Step[]): Step {
  return (frame) => {
    for (let i = 0; i < steps.length; i++) {
      const returned = steps[i](frame);
      if (returned !== undefined) return returned;
    }
    return undefined;
  };
}

/** Starts `scope`, whose preparation is over, without what an earlier visit left in it, and then runs `body`. */
export function entering(scope: Scope, body: Step): Step {
  const { tableSlot } = scope;
  const stale = scope.slotsToClear();
  if (tableSlot < 0 && stale.length === 0) return body;
  return (frame) => {
    const { slots } = frame;
    for (let i = 0; i < stale.length; i++) slots[stale[i]] = undefined;
    if (tableSlot >= 0) slots[tableSlot] = new NestedMembers();
    return body(frame);
  };
}
