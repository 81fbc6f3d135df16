import { SassError } from '../../source/errors';
import type { Span } from '../../source/span';
import type { ContentRule, IncludeRule } from '../../syntax/tree/statements';
import { PreparedArguments } from '../calls/arguments';
import { slotsFor } from '../calls/binding';
import { Body } from '../calls/body';
import type { Site } from '../calls/builtin-call';
import { type Callable, UserCallable } from '../calls/callable';
import { findInScopes } from '../calls/lookup';
import { runBody } from '../calls/run-body';
import type { Frame, Step } from '../frame';
import { GlobalSite } from '../modules/global-site';
import type { Place, Scope } from '../scope';
import { blockPreparer } from './block';
import { checkAcceptsContent, includeMixin } from './include-mixin';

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
  /** The last mixin that was found fit for this rule. */
  private checked: Callable | undefined = undefined;
  private readonly global: GlobalSite<'mixin'>;
  private readonly places: readonly Place[];
  private readonly invocation: Invocation;
  private readonly content: Body | undefined;

  constructor(
    private readonly rule: IncludeRule,
    private readonly scope: Scope,
  ) {
    const block = rule.content;
    this.places = rule.namespace === undefined ? scope.placesOf('mixin', rule.name) : [];
    this.global = new GlobalSite('mixin', rule.name, rule.namespace, rule.span);
    this.invocation = new Invocation(
      new PreparedArguments(rule.arguments, scope, true),
      rule.spanWithoutContent,
      scope,
    );
    this.content =
      block &&
      new Body(
        '@content',
        block.parameters,
        blockPreparer(block.children),
        scope.callable('content'),
        false,
        block.span,
      ).prepare();
  }

  run(frame: Frame): undefined {
    const mixin = this.find(frame);
    if (mixin !== this.checked) this.check(mixin);
    const content = this.content === undefined ? undefined : new UserCallable(this.content, frame.env, frame);
    this.invocation.include(mixin, content, frame);
  }

  private check(mixin: Callable): void {
    const { name, originalName, spanWithoutContent } = this.rule;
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
    this.checked = mixin;
  }

  private find(frame: Frame): Callable {
    const { name, namespace, span } = this.rule;
    const mixin =
      (this.places.length === 0 ? undefined : findInScopes(frame, this.places, 'mixin', name)) ??
      this.global.read(frame) ??
      (namespace === undefined ? frame.run.services.library.find('mixin', name, this.scope.edition) : undefined);
    if (mixin === undefined) throw new SassError('Undefined mixin.', span);
    return mixin;
  }
}
