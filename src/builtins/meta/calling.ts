import { type Builtin, builtin, type CallContext } from '../../evaluate/builtin';
import { Arguments } from '../../evaluate/calls/arguments';
import { evaluatorOf } from '../../evaluate/calls/builtin-call';
import { acceptsContent, type Callable, PlainCssFunction } from '../../evaluate/calls/callable';
import { callFunction } from '../../evaluate/calls/invoke';
import type { Frame } from '../../evaluate/frame';
import { normalizeName } from '../../evaluate/modules/members';
import { checkAcceptsContent, includeMixin } from '../../evaluate/rules/include-mixin';
import { isRemoved } from '../../source/deprecations';
import { ScriptError } from '../../source/errors';
import type { SassArgumentList } from '../../value/argument-list';
import { sassBoolean, sassNull } from '../../value/singletons';
import { SassString } from '../../value/string';
import type { Value } from '../../value/value';
import { findCallable } from './members';

export const call = builtin('call($function, $args...)', function (callee, args) {
  const { frame, site } = evaluatorOf(this);
  const callable =
    callee instanceof SassString ? functionNamed(this, callee) : (callee.assertFunction('function').target as Callable);
  noteCall(callable, frame);
  return callFunction(callable, spread(args), frame, site);
});

export const apply: Builtin = {
  ...builtin('apply($mixin, $args...)', function (mixin, args) {
    const { frame, site, content } = evaluatorOf(this);
    const callable = mixin.assertMixin('mixin').target as Callable;
    if (content !== undefined) checkAcceptsContent(callable, site.span);
    noteCall(callable, frame);
    includeMixin(callable, spread(args), content, frame, site);
    return sassNull;
  }),
  acceptsContent: true,
};

export const takesContent = builtin('accepts-content($mixin)', (mixin) =>
  sassBoolean(acceptsContent(mixin.assertMixin('mixin').target as Callable)),
);

export const contentExists = builtin('content-exists()', function () {
  const { frame, site } = evaluatorOf(this);
  if (site.scope.layout.kind !== 'mixin') throw new ScriptError('content-exists() may only be called within a mixin.');
  return sassBoolean(frame.content !== undefined);
});

function functionNamed(context: CallContext, name: SassString): Callable {
  if (isRemoved('call-string', context.edition)) {
    const advice = 'Call meta.get-function() to get a reference for a function name.';
    throw new ScriptError(`${name} is not a function reference.\n${advice}`, 'function');
  }
  context.deprecate(
    'call-string',
    () => `Passing a name to call() is deprecated, and an error in Sass 2.\nPass get-function(${name}) instead.`,
  );
  return findCallable(context, 'function', normalizeName(name.text), sassNull) ?? new PlainCssFunction(name.text);
}

/** A local callable that arrives as a value reads locals, which nothing tracks. */
function noteCall(callable: Callable, { run }: Frame): void {
  if (callable.kind === 'user' && callable.outer !== undefined) run.markUnrepeatable();
}

function spread(rest: Value): Arguments {
  const list = rest as SassArgumentList;
  const args = new Arguments(list.asList.slice());
  args.separator = list.separator;
  if (list.keywords.size > 0) args.named = new Map(list.keywords);
  return args;
}
