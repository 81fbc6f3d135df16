import type { FunctionRule, MixinRule } from '../../syntax/tree/statements';
import { Body } from '../calls/body';
import { UserCallable } from '../calls/callable';
import type { Step } from '../frame';
import { tableAt } from '../locals';
import type { Scope } from '../scope';

/** `@function` and `@mixin`. */
export function prepareDefinition(rule: FunctionRule | MixinRule, scope: Scope): Step {
  const { kind, name } = rule;
  const hasContent = rule.kind === 'mixin' && rule.hasContent;
  const body = new Body(name, rule.parameters, rule.children, scope.callable(kind), hasContent, rule.span);
  if (scope.isTopLevel) {
    return ({ run, env }) => {
      const { globals } = env;
      globals.define(kind, name, new UserCallable(body, env, undefined));
      if (kind === 'function' && globals.hasRunFunction) run.memoEpoch++;
      return undefined;
    };
  }

  const place = scope.declare(kind, name);
  body.prepare();
  return (frame) => {
    const callable = new UserCallable(body, frame.env, frame);
    if (place.isTable) tableAt(frame, place).own[kind].set(name, callable);
    else frame.slots[place.slot] = callable;
    return undefined;
  };
}
