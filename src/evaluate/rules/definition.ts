import type { FunctionRule, MixinRule } from '../../syntax/tree/statements';
import { Body } from '../calls/body';
import { UserCallable } from '../calls/callable';
import type { Step } from '../frame';
import { tableAt } from '../locals';
import { Cell } from '../modules/members';
import type { Scope } from '../scope';
import { blockPreparer } from './block';

/** `@function` and `@mixin`. */
export function prepareDefinition(rule: FunctionRule | MixinRule, scope: Scope): Step {
  const { kind, name } = rule;
  const hasContent = rule.kind === 'mixin' && rule.hasContent;
  const body = new Body(
    name,
    rule.parameters,
    blockPreparer(rule.children),
    scope.callable(kind),
    hasContent,
    rule.span,
  );
  if (scope.isTopLevel) {
    return ({ run, env }) => {
      run.write(env.globals.cell(kind, name), new UserCallable(body, env, undefined), rule.span);
      return undefined;
    };
  }

  const place = scope.declare(kind, name);
  body.prepare();
  return (frame) => {
    const callable = new UserCallable(body, frame.env, frame);
    if (place.isTable) tableAt(frame, place).own[kind].set(name, Cell.of(kind, name, 'local', callable));
    else frame.slots[place.slot] = callable;
    return undefined;
  };
}
