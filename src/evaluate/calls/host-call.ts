import { placed } from '../../source/errors';
import type { Expression } from '../../syntax/tree/expressions';
import type { SassArgumentList } from '../../value/argument-list';
import type { Value } from '../../value/value';
import { prepareWithoutSlash } from '../expressions/slash';
import { Frame } from '../frame';
import { Scope } from '../scope';
import type { Arguments } from './arguments';
import { accepts, bind, checkKeywordsRead, mismatch } from './binding';
import { Body } from './body';
import type { Site } from './builtin-call';
import type { HostCallable } from './callable';

export function callHostFunction(callee: HostCallable, args: Arguments, frame: Frame, site: Site): Value {
  return askHost(callee, fillFunctionDefaults, args, frame, site, (values) =>
    frame.run.services.host.callFunction(callee.target, values),
  );
}

export function askHost<Answer>(
  callee: HostCallable,
  fillDefaults: typeof fillMixinDefaults,
  args: Arguments,
  frame: Frame,
  site: Site,
  ask: (values: readonly Value[]) => Answer,
): Answer {
  const { parameters } = callee;
  frame.run.markUnrepeatable();
  try {
    if (!accepts(parameters, args.positional.length, args.named)) {
      throw mismatch(parameters, args.positional.length, args.named);
    }
    const values: Value[] = [];
    const rest: SassArgumentList | undefined = bind(parameters, args, values);
    if (values.includes(undefined as never)) fillDefaults(callee, values, frame, site);
    const answer = ask(values);
    frame.run.services.loader.noteHostCallback();
    checkKeywordsRead(parameters, rest);
    return answer;
  } catch (error) {
    throw placed(error, site.span);
  }
}

/** As in Dart Sass, a function's default values are evaluated where the call stands, and see no other parameter. */
function fillFunctionDefaults({ parameters }: HostCallable, values: Value[], frame: Frame, { scope }: Site): void {
  parameters.parameters.forEach(({ defaultValue }, index) => {
    values[index] ??= prepareWithoutSlash(defaultValue as Expression, scope.late())(frame);
  });
}

/** A mixin's default values may refer to earlier parameters and to the caller's globals. */
export function fillMixinDefaults(callee: HostCallable, values: Value[], frame: Frame, { scope, span }: Site): void {
  const bodyScope = Scope.topLevel(scope.source).callable('mixin');
  const body = new Body(callee.name, callee.parameters, () => () => undefined, bodyScope, false, span).prepare();
  body.fillDefaults(new Frame(frame.run, frame.env, values, undefined, undefined, undefined, body.member, span, frame));
}
