import { withinSpan } from '../../source/errors';
import type { EachRule, ForRule, Statement, WhileRule } from '../../syntax/tree/statements';
import type { SassMap } from '../../value/map';
import { SassNumber } from '../../value/number';
import { isTruthy, sassNull } from '../../value/singletons';
import { prepareExpression } from '../expressions/expression';
import { withoutSlash } from '../expressions/slash';
import { prepareOrigin } from '../expressions/variable';
import type { Step } from '../frame';
import type { Scope } from '../scope';
import { entering, prepareSequence } from './block';

// All iterations of a loop share one scope, so each sees what the one before declared.

export function prepareEach(rule: EachRule, scope: Scope): Step {
  const { span } = rule;
  const list = prepareExpression(rule.list, scope);
  const origin = prepareOrigin(rule.list, scope);
  const inner = scope.flowControl(true);
  const targets = rule.variables.map((name) => inner.bind(name));
  const body = prepareLoopBody(rule.children, inner);
  return entering(inner, (frame) => {
    const { run, slots, origins } = frame;
    const items = list(frame);
    const source = origin(frame);
    const count = items.listLength;
    const isMapOfPairs = targets.length === 2 && items.typeName === 'map';
    for (let i = 0; i < count; i++) {
      if (--run.fuel < 0) run.refuel(span);
      if (isMapOfPairs) {
        slots[targets[0]] = withoutSlash((items as SassMap).keyAt(i), frame, scope, source);
        slots[targets[1]] = withoutSlash((items as SassMap).valueAt(i), frame, scope, source);
      } else if (targets.length === 1) slots[targets[0]] = withoutSlash(items.itemAt(i), frame, scope, source);
      else {
        const item = items.itemAt(i);
        const length = item.listLength;
        for (let j = 0; j < targets.length; j++) {
          slots[targets[j]] = j < length ? withoutSlash(item.itemAt(j), frame, scope, source) : sassNull;
        }
      }
      if (origins !== undefined) for (let j = 0; j < targets.length; j++) origins[targets[j]] = source;
      const returned = body(frame);
      if (returned !== undefined) return returned;
    }
    return undefined;
  });
}

export function prepareFor(rule: ForRule, scope: Scope): Step {
  const { span } = rule;
  const from = prepareExpression(rule.from, scope);
  const to = prepareExpression(rule.to, scope);
  const origin = prepareOrigin(rule.from, scope);
  const inner = scope.flowControl(true);
  const target = inner.bind(rule.variable);
  const body = prepareLoopBody(rule.children, inner);
  return entering(inner, (frame) => {
    const { run, slots, origins } = frame;
    const first = withinSpan(rule.from.span, () => from(frame).assertNumber());
    const last = withinSpan(rule.to.span, () => to(frame).assertNumber());
    const { units } = first;
    const start = withinSpan(rule.from.span, () => first.assertInt());
    const limit = withinSpan(rule.to.span, () => new SassNumber(last.coerceValue(units), units).assertInt());
    const direction = start > limit ? -1 : 1;
    const end = rule.isExclusive ? limit : limit + direction;
    const source = origins && origin(frame);
    for (let i = start; i !== end; i += direction) {
      if (--run.fuel < 0) run.refuel(span);
      slots[target] = new SassNumber(i, units);
      if (origins !== undefined) origins[target] = source;
      const returned = body(frame);
      if (returned !== undefined) return returned;
    }
    return undefined;
  });
}

export function prepareWhile(rule: WhileRule, scope: Scope): Step {
  const { span } = rule;
  const inner = scope.flowControl(true);
  inner.anticipate(rule.children, true);
  const condition = prepareExpression(rule.condition, inner);
  const body = prepareSequence(rule.children, inner);
  return entering(inner, (frame) => {
    const { run } = frame;
    while (isTruthy(condition(frame))) {
      if (--run.fuel < 0) run.refuel(span);
      const returned = body(frame);
      if (returned !== undefined) return returned;
    }
    return undefined;
  });
}

function prepareLoopBody(children: readonly Statement[], scope: Scope): Step {
  scope.anticipate(children, true);
  return prepareSequence(children, scope);
}
