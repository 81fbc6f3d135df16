import type { LoadedStylesheet } from '../load/loaded-stylesheet';
import type { Expression } from '../syntax/tree/expressions';
import type { Body } from './calls/body';
import type { Evaluator, Step } from './frame';

/**
 * Wraps code while it is prepared, so that a compilation without instruments runs none of their checks. Prepared code
 * may be shared only among compilations with the same kinds of them.
 */
export interface Instruments {
  /** With this, the items of a list or map are evaluated even if all are literals. */
  readonly expression?: (expression: Expression, evaluate: Evaluator) => Evaluator;
  readonly body?: (body: Body, step: Step) => Step;
  /** Runs the top level of a file. */
  readonly file?: (source: LoadedStylesheet, run: () => void) => void;
}
