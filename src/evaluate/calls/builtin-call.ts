import type { DeprecationId } from '../../source/deprecations';
import type { Edition } from '../../source/edition';
import type { Span } from '../../source/span';
import type { CallContext } from '../builtin';
import type { Frame } from '../frame';
import type { Scope } from '../scope';
import type { UserCallable } from './callable';

/** Where a call is written. */
export interface Site {
  readonly span: Span;
  readonly scope: Scope;
}

/**
 * The context of the built-in that is running. A compilation has one, which each call sets, so a built-in that
 * runs Sass code reads what it needs first.
 */
export class BuiltinCall implements CallContext {
  frame: Frame = undefined as never;
  site: Site = undefined as never;
  /** The content block that a built-in mixin was given. */
  content: UserCallable | undefined = undefined;

  get edition(): Edition {
    return this.site.scope.edition;
  }

  random(): number {
    return this.frame.run.services.host.random?.() ?? Math.random();
  }

  deprecate(id: DeprecationId, message: string | (() => string)): void {
    this.frame.run.warn(this.frame, this.site.scope.source, id, message, this.site.span);
  }

  warn(message: string): void {
    this.frame.run.warn(this.frame, this.site.scope.source, undefined, message, this.site.span);
  }

  markUnrepeatable(): void {
    this.frame.run.markUnrepeatable();
  }
}

/** The context for a built-in that is about to be called. */
export function contextFor(frame: Frame, site: Site): BuiltinCall {
  const call = frame.run.builtinCall;
  call.frame = frame;
  call.site = site;
  return call;
}

/** For the built-ins of `sass:meta`, which reach into the evaluator. */
export function evaluatorOf(context: CallContext): BuiltinCall {
  return context as BuiltinCall;
}
