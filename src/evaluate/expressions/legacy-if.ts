import { placed } from '../../source/errors';
import type { LegacyIfExpression } from '../../syntax/tree/expressions';
import { isTruthy } from '../../value/singletons';
import { PreparedArguments } from '../calls/arguments';
import { accepts, mismatch } from '../calls/binding';
import { Signature } from '../calls/signature';
import type { Evaluator } from '../frame';
import type { Scope } from '../scope';
import { constant, prepareExpression } from './expression';
import { prepareWithoutSlash } from './slash';

/** `if($condition, $if-true, $if-false)`, which evaluates only the branch that it takes. */
export function prepareLegacyIf(call: LegacyIfExpression, scope: Scope): Evaluator {
  const { positional, named, rest } = call.arguments;
  if (positional.length !== 3 || named.length > 0 || rest !== undefined) return prepareIrregular(call, scope);
  const condition = prepareExpression(positional[0], scope);
  const ifTrue = prepareWithoutSlash(positional[1], scope);
  const ifFalse = prepareWithoutSlash(positional[2], scope);
  return (frame) => (isTruthy(condition(frame)) ? ifTrue(frame) : ifFalse(frame));
}

function prepareIrregular(call: LegacyIfExpression, scope: Scope): Evaluator {
  const { parameters } = new Signature('if($condition, $if-true, $if-false)', 'function', undefined);
  const lazy = new PreparedArguments({ ...call.arguments, rest: undefined, keywordRest: undefined }, scope, false);
  const spread = new PreparedArguments({ ...call.arguments, positional: [], named: [] }, scope, false);
  return (frame) => {
    const extra = spread.evaluate(frame);
    const positional = [...lazy.values.slice(0, lazy.positionalCount), ...extra.positional.map(constant)];
    const named = new Map(lazy.names.map((name, i) => [name, lazy.values[lazy.positionalCount + i]]));
    for (const [name, value] of extra.named ?? []) named.set(name, constant(value));
    if (!accepts(parameters, positional.length, named)) {
      throw placed(mismatch(parameters, positional.length, named), call.span);
    }
    const [condition, ifTrue, ifFalse] = parameters.parameters.map(({ name }, i) => positional[i] ?? named.get(name));
    return isTruthy(condition(frame)) ? ifTrue(frame) : ifFalse(frame);
  };
}
