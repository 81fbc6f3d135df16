import { SassError } from '../../source/errors';
import type { Span } from '../../source/span';
import type { Expression, VariableExpression } from '../../syntax/tree/expressions';
import type { Value } from '../../value/value';
import { type Evaluator, type Frame, outerFrame } from '../frame';
import { findNestedForward, originAt, placeOfVariable, valueAt } from '../locals';
import { GlobalSite } from '../modules/global-site';
import type { Place, Scope } from '../scope';

/** Where the value of an expression was written: a variable leads to its declaration. */
export type OriginFinder = (frame: Frame) => Span;

const nowhere: readonly Place[] = [];

export function prepareVariable({ name, namespace, span }: VariableExpression, scope: Scope): Evaluator {
  const places = namespace === undefined ? scope.placesOf('variable', name) : nowhere;
  if (places.length > 0 && places[0].isCertain) return readSlot(places[0]);
  const global = new GlobalSite('variable', name, namespace, span);
  return places.length === 0 ? readGlobal(global, span) : readAnywhere(places, name, global, span);
}

function readSlot({ hops, slot }: Place): Evaluator {
  if (hops === 0) return (frame) => frame.slots[slot] as Value;
  return (frame) => outerFrame(frame, hops).slots[slot] as Value;
}

function readGlobal(site: GlobalSite<'variable'>, span: Span): Evaluator {
  return (frame) => site.read(frame) ?? failUndefined(span);
}

function failUndefined(span: Span): never {
  throw new SassError('Undefined variable.', span);
}

function readAnywhere(places: readonly Place[], name: string, global: GlobalSite<'variable'>, span: Span): Evaluator {
  return (frame) => {
    const place = placeOfVariable(frame, places, name);
    if (place !== undefined) return valueAt(frame, place, name);
    const forwarded = findNestedForward(frame, places, 'variable', name);
    return (forwarded === undefined ? global.read(frame) : frame.run.read(forwarded)) ?? failUndefined(span);
  };
}

/** To be asked only after the expression itself has been evaluated. */
export function prepareOrigin(expression: Expression, scope: Scope): OriginFinder {
  const { span } = expression;
  if (expression.kind !== 'variable') return fixedOrigin(span);
  const { name, namespace } = expression;
  const places = namespace === undefined ? scope.placesOf('variable', name) : nowhere;
  const global = new GlobalSite('variable', name, namespace, span);
  return (frame) => {
    const place = placeOfVariable(frame, places, name);
    if (place !== undefined) return originAt(frame, place, name) ?? span;
    return findNestedForward(frame, places, 'variable', name)?.origin ?? global.origin(frame) ?? span;
  };
}

function fixedOrigin(span: Span): OriginFinder {
  return () => span;
}
