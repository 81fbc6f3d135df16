import { SassError, ScriptError } from '../../source/errors';
import type { Span } from '../../source/span';
import { SassMixin } from '../../value/first-class';
import type { Arguments } from '../calls/arguments';
import { againstDeclaration } from '../calls/binding';
import type { Site } from '../calls/builtin-call';
import { acceptsContent, type Callable, type HostCallable, type UserCallable } from '../calls/callable';
import { askHost, fillMixinDefaults } from '../calls/host-call';
import { callBuiltin, callUser } from '../calls/invoke';
import type { Frame } from '../frame';
import { runHostStatements } from './host-statements';

/** Includes a mixin of any kind, with arguments of any shape. An `@include` has a faster way for the common ones. */
export function includeMixin(
  mixin: Callable,
  args: Arguments,
  content: UserCallable | undefined,
  frame: Frame,
  site: Site,
): void {
  if (mixin.kind === 'user') callUser(mixin, args, contentFor(mixin, content), frame, site.span);
  else if (mixin.kind === 'builtin') callBuiltin(mixin, args, content, frame, site);
  else if (mixin.kind === 'host') includeHostMixin(mixin, args, content, frame, site);
}

/** What `@content` means in `mixin`. In a content block it goes on meaning what it meant around the block. */
function contentFor(mixin: UserCallable, content: UserCallable | undefined): UserCallable | undefined {
  return mixin.body.isContent ? mixin.outer?.content : content;
}

export function checkAcceptsContent(mixin: Callable, span: Span): void {
  if (acceptsContent(mixin) || mixin.kind === 'host' || mixin.kind === 'plain') return;
  const parameters = mixin.kind === 'user' ? mixin.body.parameters : mixin.overloads[0].signature.parameters;
  throw new SassError("Mixin doesn't accept a content block.", span, againstDeclaration(parameters));
}

function includeHostMixin(
  mixin: HostCallable,
  args: Arguments,
  content: UserCallable | undefined,
  frame: Frame,
  site: Site,
): void {
  const { run } = frame;
  const statements = askHost(mixin, fillMixinDefaults, args, frame, site, (values) =>
    run.services.host.callMixin({
      target: mixin.target,
      arguments: values,
      content: content && new SassMixin(content),
      selector: run.css.enclosingRule?.selector.complexes.join(', '),
    }),
  );
  const inner = frame.inside(`${mixin.name}()`, site.span);
  try {
    inner.checkDepth();
    runHostStatements(statements, inner, site);
  } catch (error) {
    // The host's text is in no file, so its faults are shown at the include.
    const isInHostText = error instanceof SassError && error.trace === undefined;
    throw inner.traced(isInHostText ? new ScriptError(error.message) : error, site.span);
  }
}
