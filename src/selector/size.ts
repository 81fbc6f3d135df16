import { ScriptError } from '../source/errors';
import { limitMessage, limits } from '../source/limits';

/** Throws if a selector list may not hold `count` complex selectors. */
export function checkListLength(count: number): void {
  if (count > limits.selectorListLength) {
    throw new ScriptError(limitMessage('The length of this selector list', limits.selectorListLength));
  }
}
