import { placed, SassError } from '../../source/errors';
import type { Span } from '../../source/span';
import type { SassArgumentList } from '../../value/argument-list';
import { toCss } from '../../value/format';
import { SassList } from '../../value/list';
import { SassString } from '../../value/string';
import type { Value } from '../../value/value';
import { formats } from '../expressions/formats';
import { withoutSlash } from '../expressions/slash';
import type { Frame } from '../frame';
import type { Message } from '../messages/message-log';
import type { Arguments } from './arguments';
import { accepts, bind, checkKeywordsRead, mismatch, type Names } from './binding';
import { contextFor, type Site } from './builtin-call';
import type { BuiltinCallable, BuiltinOverload, Callable, UserCallable } from './callable';
import { callHostFunction } from './host-call';
import { runBody } from './run-body';

// Calls with arguments of any shape. Call sites have faster ways for the common ones.

export function callFunction(callee: Callable, args: Arguments, frame: Frame, site: Site): Value {
  switch (callee.kind) {
    case 'user':
      return callUser(callee, args, undefined, frame, site.span) as Value;
    case 'builtin':
      return withoutSlash(callBuiltin(callee, args, undefined, frame, site), frame, site.scope, site.span);
    case 'host':
      return callHostFunction(callee, args, frame, site);
    case 'plain':
      if (args.named?.size) throw new SassError("Plain CSS functions don't support keyword arguments.", site.span);
      return new SassString(`${callee.name}(${toCss(asList(args), formats(site.scope.edition).css)})`, false);
  }
}

function asList({ positional, separator }: Arguments): Value {
  return new SassList(positional, separator === 'undecided' ? 'comma' : separator);
}

export function callUser(
  callee: UserCallable,
  args: Arguments,
  content: UserCallable | undefined,
  frame: Frame,
  span: Span,
): Value | undefined {
  const body = callee.body.prepare();
  const { parameters } = body;
  if (!accepts(parameters, args.positional.length, args.named)) {
    throw frame.inside(body.member, span).traced(mismatch(parameters, args.positional.length, args.named), span);
  }
  const slots = new Array<unknown>(body.slotCount);
  const rest = bind(parameters, args, slots);
  const origins = frame.run.tracksOrigins && !body.isFunction ? originsOf(callee, args, span) : undefined;
  const result = runBody(callee, slots, origins, true, content, frame, span);
  try {
    checkKeywordsRead(parameters, rest);
  } catch (error) {
    throw frame.inside(body.member, span).traced(error, span);
  }
  return result;
}

function originsOf({ body }: UserCallable, args: Arguments, span: Span): (Span | undefined)[] {
  const origins = new Array<Span | undefined>(body.slotCount);
  const { parameters, rest } = body.parameters;
  for (let i = 0; i < parameters.length; i++) {
    origins[i] = args.origins?.get(i < args.positional.length ? i : parameters[i].name) ?? span;
  }
  if (rest !== undefined) origins[parameters.length] = span;
  return origins;
}

export function callBuiltin(
  callee: BuiltinCallable,
  args: Arguments,
  content: UserCallable | undefined,
  frame: Frame,
  site: Site,
): Value {
  try {
    const { signature, callback } = chooseOverload(callee, args.positional.length, args.named);
    const { parameters, defaults } = signature;
    if (!accepts(parameters, args.positional.length, args.named)) {
      throw mismatch(parameters, args.positional.length, args.named);
    }
    const values: Value[] = [];
    const rest: SassArgumentList | undefined = bind(parameters, args, values);
    for (let i = 0; i < defaults.length; i++) values[i] ??= defaults[i] as Value;
    warnIfGlobal(callee, frame, site);
    const context = contextFor(frame, site);
    context.content = content;
    const result = callback.apply(context, values);
    checkKeywordsRead(parameters, rest);
    return result;
  } catch (error) {
    throw placed(error, site.span);
  }
}

/** The first overload that fits, or else the one nearest in length, preferring the longer. */
export function chooseOverload(callee: BuiltinCallable, count: number, names: Names): BuiltinOverload {
  const { overloads } = callee;
  let nearest = overloads[0];
  if (overloads.length === 1) return nearest;
  for (const overload of overloads) {
    if (accepts(overload.signature.parameters, count, names)) return overload;
    const excess = overload.signature.parameters.parameters.length - count;
    const nearestDistance = Math.abs(nearest.signature.parameters.parameters.length - count);
    if (Math.abs(excess) < nearestDistance || excess === nearestDistance) nearest = overload;
  }
  return nearest;
}

function warnIfGlobal(callee: BuiltinCallable, frame: Frame, { scope, span }: Site): void {
  if (callee.definition.replacement === undefined) return;
  frame.run.warn(frame, scope.source, 'global-builtin', () => globalBuiltinMessage(callee, span).text, span);
}

export function globalBuiltinMessage({ definition }: BuiltinCallable, span: Span): Message {
  const text =
    `The global function ${definition.name} is deprecated and will be removed in Sass 3.\n` +
    `Use ${definition.replacement} instead.`;
  return { kind: 'compiler', text, span, deprecation: 'global-builtin', details: undefined };
}
