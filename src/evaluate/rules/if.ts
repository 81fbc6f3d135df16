import type { IfRule } from '../../syntax/tree/statements';
import { isTruthy } from '../../value/singletons';
import { prepareExpression } from '../expressions/expression';
import type { Evaluator, Step } from '../frame';
import type { Scope } from '../scope';
import { prepareBlock } from './block';

export function prepareIf({ clauses, otherwise }: IfRule, scope: Scope): Step {
  const conditions: Evaluator[] = [];
  const bodies: Step[] = [];
  for (let i = 0; i < clauses.length; i++) {
    conditions.push(prepareExpression(clauses[i].condition, scope));
    bodies.push(prepareBlock(clauses[i].children, scope.flowControl()));
  }
  const fallback = otherwise && prepareBlock(otherwise, scope.flowControl());
  return clauses.length === 1 ? branch(conditions[0], bodies[0], fallback) : chain(conditions, bodies, fallback);
}

function branch(condition: Evaluator, body: Step, fallback: Step | undefined): Step {
  return (frame) => (isTruthy(condition(frame)) ? body(frame) : fallback?.(frame));
}

function chain(conditions: readonly Evaluator[], bodies: readonly Step[], fallback: Step | undefined): Step {
  return (frame) => {
    for (let i = 0; i < conditions.length; i++) if (isTruthy(conditions[i](frame))) return bodies[i](frame);
    return fallback?.(frame);
  };
}
