import { placed, SassError } from '../../source/errors';
import type { Span } from '../../source/span';
import type { ContentRule, IncludeRule } from '../../syntax/tree/statements';
import { PreparedArguments } from '../calls/arguments';
import { slotsFor } from '../calls/binding';
import { Body } from '../calls/body';
import type { Site } from '../calls/builtin-call';
import { type Callable, UserCallable } from '../calls/callable';
import { checkAcceptsContent, includeMixin } from '../calls/invoke';
import { findDefined } from '../calls/lookup';
import { runBody } from '../calls/run-body';
import type { Frame, Step } from '../frame';
import type { Environment } from '../modules/environment';
import type { Place, Scope } from '../scope';

export function prepareInclude(rule: IncludeRule, scope: Scope): Step {
  const site = new IncludeSite(rule, scope);
  return (frame) => site.run(frame);
}

export function prepareContent(rule: ContentRule, scope: Scope): Step {
  const invocation = new Invocation(new PreparedArguments(rule.arguments, scope, true), rule.span, scope);
  return (frame) => {
    const { content } = frame;
    if (content !== undefined) invocation.include(content, content.outer?.content, frame);
    return undefined;
  };
}

/** The arguments of an `@include` or `@content`, which remember how they fit the parameters of the last body. */
class Invocation implements Site {
  private body: Body | undefined = undefined;
  private targets: readonly number[] | undefined = undefined;

  constructor(
    private readonly args: PreparedArguments,
    readonly span: Span,
    readonly scope: Scope,
  ) {}

  include(mixin: Callable, content: UserCallable | undefined, frame: Frame): void {
    const { args } = this;
    const targets = mixin.kind === 'user' ? this.targetsIn(mixin.body) : undefined;
    if (targets === undefined) {
      includeMixin(mixin, args.evaluate(frame), content, frame, this);
      return;
    }
    const { slotCount, parameterCount } = (mixin as UserCallable).body;
    const slots = new Array<unknown>(slotCount);
    const origins = frame.run.tracksOrigins ? new Array<Span | undefined>(slotCount) : undefined;
    for (let i = 0; i < targets.length; i++) {
      slots[targets[i]] = args.values[i](frame);
      if (origins !== undefined) origins[targets[i]] = args.origins?.[i](frame);
    }
    runBody(mixin as UserCallable, slots, origins, targets.length < parameterCount, content, frame, this.span);
  }

  private targetsIn(body: Body): readonly number[] | undefined {
    if (body !== this.body) {
      const { spreads, positionalCount, names } = this.args;
      this.targets = spreads ? undefined : slotsFor(body.prepare().parameters, positionalCount, names);
      this.body = body;
    }
    return this.targets;
  }
}

class IncludeSite {
  private env: Environment | undefined = undefined;
  private version = 0;
  private mixin: Callable | undefined = undefined;
  private readonly places: readonly Place[];
  private readonly invocation: Invocation;
  private readonly content: Body | undefined;

  constructor(
    private readonly rule: IncludeRule,
    private readonly scope: Scope,
  ) {
    const block = rule.content;
    this.places = scope.placesOf('mixin', rule.name);
    this.invocation = new Invocation(
      new PreparedArguments(rule.arguments, scope, true),
      rule.spanWithoutContent,
      scope,
    );
    this.content =
      block &&
      new Body('@content', block.parameters, block.children, scope.callable('content'), false, block.span).prepare();
  }

  run(frame: Frame): undefined {
    const { env } = frame;
    if (env !== this.env || env.globals.version !== this.version) this.link(frame);
    const content = this.content === undefined ? undefined : new UserCallable(this.content, env, frame);
    this.invocation.include(this.mixin as Callable, content, frame);
  }

  private link(frame: Frame): void {
    const { name, originalName, span, spanWithoutContent } = this.rule;
    const mixin = this.find(frame);
    if (mixin === undefined) throw new SassError('Undefined mixin.', span);
    if (originalName.startsWith('--') && mixin.kind === 'user' && name === mixin.name) {
      const message =
        'Sass @mixin names beginning with -- are forbidden for forward-compatibility with plain CSS mixins.';
      const start = spanWithoutContent.text.indexOf('--');
      throw new SassError(
        `${message}\n\nFor details, see https://sass-lang.com/d/css-function-mixin`,
        spanWithoutContent.subspan(start, start + originalName.length),
      );
    }
    if (this.content !== undefined) checkAcceptsContent(mixin, spanWithoutContent);
    this.mixin = mixin;
    // What a local name means depends on the frame, so it is looked up each time.
    this.env = this.places.length === 0 ? frame.env : undefined;
    this.version = frame.env.globals.version;
  }

  private find(frame: Frame): Callable | undefined {
    const { name, namespace, span } = this.rule;
    try {
      if (namespace !== undefined) return frame.env.find('mixin', name, namespace);
      return (
        findDefined(frame, this.places, 'mixin', name) ??
        frame.run.services.library.find('mixin', name, this.scope.edition)
      );
    } catch (error) {
      throw placed(error, span);
    }
  }
}
