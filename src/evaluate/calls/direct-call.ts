import { placed } from '../../source/errors';
import type { Value } from '../../value/value';
import type { BuiltinCallback } from '../builtin';
import { evaluateAll } from '../expressions/collections';
import { constant } from '../expressions/expression';
import { withoutSlash } from '../expressions/slash';
import type { Evaluator, Frame } from '../frame';
import { Warning } from '../messages/message-log';
import type { PreparedArguments } from './arguments';
import { slotsFor } from './binding';
import { type BuiltinCall, contextFor, type Site } from './builtin-call';
import type { BuiltinCallable, Callable, UserCallable } from './callable';
import { chooseOverload, globalBuiltinMessage } from './invoke';
import { callRemembering } from './memo';

/** Code that evaluates a call's arguments straight into the callee's parameters, if their shape allows it. */
export function directCall(callee: Callable, args: PreparedArguments, site: Site): Evaluator | undefined {
  if (args.spreads) return undefined;
  if (callee.kind === 'user') return directUserCall(callee, args, site);
  return callee.kind === 'builtin' ? directBuiltinCall(callee, args, site) : undefined;
}

function directUserCall(callee: UserCallable, args: PreparedArguments, { span }: Site): Evaluator | undefined {
  const { parameters, slotCount } = callee.body.prepare();
  const targets = slotsFor(parameters, args.positionalCount, args.names);
  if (targets === undefined) return undefined;
  const { values } = args;
  const needsDefaults = targets.length < parameters.parameters.length;
  return (frame) => {
    const slots = new Array<unknown>(slotCount);
    for (let i = 0; i < values.length; i++) slots[targets[i]] = values[i](frame);
    return callRemembering(callee, slots, needsDefaults, frame, span);
  };
}

function directBuiltinCall(callee: BuiltinCallable, args: PreparedArguments, site: Site): Evaluator | undefined {
  const { positionalCount, names } = args;
  const { signature, callback } = chooseOverload(
    callee,
    positionalCount,
    names.length === 0 ? undefined : new Set(names),
  );
  const targets = slotsFor(signature.parameters, positionalCount, names);
  // Arguments are evaluated in the order written, which must then be the order of the parameters.
  if (targets === undefined || targets.some((target, i) => i > 0 && target < targets[i - 1])) return undefined;
  const values = signature.defaults.map((value, i) => args.values[targets.indexOf(i)] ?? constant(value as Value));
  return builtinCall(new BuiltinSite(callee, site), callback, values);
}

class BuiltinSite {
  private readonly isDeprecated: boolean;
  private warning: Warning | undefined = undefined;

  constructor(
    private readonly callee: BuiltinCallable,
    private readonly site: Site,
  ) {
    this.isDeprecated = callee.definition.replacement !== undefined;
  }

  enter(frame: Frame): BuiltinCall {
    if (this.isDeprecated) this.warn(frame);
    return contextFor(frame, this.site);
  }

  leave(result: Value, frame: Frame): Value {
    return withoutSlash(result, frame, this.site.scope, this.site.span);
  }

  placed(error: unknown): unknown {
    return placed(error, this.site.span);
  }

  private warn(frame: Frame): void {
    const { run } = frame;
    if (run.ignoresGlobalBuiltins) return;
    const { scope, span } = this.site;
    this.warning ??= new Warning(globalBuiltinMessage(this.callee, span), scope.source.isDependency);
    run.raise(this.warning, frame);
  }
}

/** One closure for each common arity, so that no array is built. */
function builtinCall(site: BuiltinSite, callback: BuiltinCallback, values: readonly Evaluator[]): Evaluator {
  const [first, second, third] = values;
  switch (values.length) {
    case 1:
      return (frame) => {
        const a = first(frame);
        try {
          return site.leave(callback.call(site.enter(frame), a), frame);
        } catch (error) {
          throw site.placed(error);
        }
      };
    case 2:
      return (frame) => {
        const a = first(frame);
        const b = second(frame);
        try {
          return site.leave(callback.call(site.enter(frame), a, b), frame);
        } catch (error) {
          throw site.placed(error);
        }
      };
    case 3:
      return (frame) => {
        const a = first(frame);
        const b = second(frame);
        const c = third(frame);
        try {
          return site.leave(callback.call(site.enter(frame), a, b, c), frame);
        } catch (error) {
          throw site.placed(error);
        }
      };
    default:
      return (frame) => {
        const all = evaluateAll(values, frame);
        try {
          return site.leave(callback.apply(site.enter(frame), all), frame);
        } catch (error) {
          throw site.placed(error);
        }
      };
  }
}
