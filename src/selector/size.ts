import { ScriptError } from '../source/errors';
import { limitMessage, limits } from '../source/limits';
import type { ComplexSelector } from './complex-selector';

/** Throws if a selector list may not hold `length` complex selectors with `size` simple ones among them. */
export function checkSize(length: number, size: number): void {
  if (length > limits.selectorListLength) {
    throw new ScriptError(limitMessage('The length of a selector list', limits.selectorListLength));
  }
  if (size > limits.selectorSize) throw new ScriptError(limitMessage('The size of a selector', limits.selectorSize));
}

/** Throws if a selector list may not hold each of `heads` joined to each of `tails`. */
export function checkProduct(heads: readonly ComplexSelector[], tails: readonly ComplexSelector[]): void {
  checkSize(heads.length * tails.length, totalSize(heads) * tails.length + totalSize(tails) * heads.length);
}

export function totalSize(complexes: readonly ComplexSelector[]): number {
  let size = 0;
  for (let i = 0; i < complexes.length; i++) size += complexes[i].size;
  return size;
}

/** Stops an operation on selectors whose cost grows out of bounds although no one result is too large. */
export class WorkBudget {
  private spent = 0;

  /** `operation` names it in the message. */
  constructor(private readonly operation: string) {}

  spend(amount: number): void {
    this.spent += amount;
    if (this.spent > limits.extendWork) {
      throw new ScriptError(limitMessage(`The work done by ${this.operation}`, limits.extendWork));
    }
  }
}
