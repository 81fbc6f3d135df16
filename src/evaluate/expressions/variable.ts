import { placed, SassError } from '../../source/errors';
import type { Span } from '../../source/span';
import type { Expression, VariableExpression } from '../../syntax/tree/expressions';
import type { Value } from '../../value/value';
import { type Evaluator, type Frame, outerFrame } from '../frame';
import { findNestedForward, originAt, placeOfVariable, valueAt } from '../locals';
import type { Environment } from '../modules/environment';
import type { Cell } from '../modules/members';
import type { Place, Scope } from '../scope';

/** Where the value of an expression was written: a variable leads to its declaration. */
export type OriginFinder = (frame: Frame) => Span;

/** A mention of a global variable or of a module's, which keeps the cell that it last found. */
export class GlobalSite {
  private env: Environment | undefined = undefined;
  private version = 0;
  private cell: Cell | undefined = undefined;

  constructor(
    private readonly name: string,
    private readonly namespace: string | undefined,
    private readonly span: Span,
    private readonly inFunction: boolean,
  ) {}

  find({ env }: Frame): Cell | undefined {
    return env === this.env && env.globals.version === this.version ? this.cell : this.link(env);
  }

  read(frame: Frame): Value {
    const cell = this.find(frame);
    if (cell === undefined) throw new SassError('Undefined variable.', this.span);
    return cell.volatileSince === 0 ? cell.value : frame.run.read(cell);
  }

  private link(env: Environment): Cell | undefined {
    try {
      this.cell = env.find('variable', this.name, this.namespace);
    } catch (error) {
      throw placed(error, this.span);
    }
    if (this.namespace === undefined && this.cell?.owner !== env.globals) env.globals.hasBorrowedVariable = true;
    if (this.inFunction && this.cell !== undefined) this.cell.isReadByFunction = true;
    this.env = env;
    this.version = env.globals.version;
    return this.cell;
  }
}

const nowhere: readonly Place[] = [];

export function prepareVariable({ name, namespace, span }: VariableExpression, scope: Scope): Evaluator {
  const places = namespace === undefined ? scope.placesOf('variable', name) : nowhere;
  if (places.length > 0 && places[0].isCertain) return readSlot(places[0]);
  const global = new GlobalSite(name, namespace, span, scope.layout.kind === 'function');
  return places.length === 0 ? readGlobal(global) : readAnywhere(places, name, global);
}

function readSlot({ hops, slot }: Place): Evaluator {
  if (hops === 0) return (frame) => frame.slots[slot] as Value;
  return (frame) => outerFrame(frame, hops).slots[slot] as Value;
}

function readGlobal(site: GlobalSite): Evaluator {
  return (frame) => site.read(frame);
}

function readAnywhere(places: readonly Place[], name: string, global: GlobalSite): Evaluator {
  return (frame) => {
    const place = placeOfVariable(frame, places, name);
    if (place !== undefined) return valueAt(frame, place, name);
    const forwarded = findNestedForward(frame, places, 'variable', name);
    return forwarded === undefined ? global.read(frame) : frame.run.read(forwarded);
  };
}

/** To be asked only after the expression itself has been evaluated. */
export function prepareOrigin(expression: Expression, scope: Scope): OriginFinder {
  const { span } = expression;
  if (expression.kind !== 'variable') return fixedOrigin(span);
  const { name, namespace } = expression;
  const places = namespace === undefined ? scope.placesOf('variable', name) : nowhere;
  const global = new GlobalSite(name, namespace, span, false);
  return (frame) => {
    const place = placeOfVariable(frame, places, name);
    if (place !== undefined) return originAt(frame, place, name) ?? span;
    return (findNestedForward(frame, places, 'variable', name) ?? global.find(frame))?.origin ?? span;
  };
}

function fixedOrigin(span: Span): OriginFinder {
  return () => span;
}
