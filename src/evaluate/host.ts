import type { ImporterHost } from '../load/importer-host';
import type { LogMessage } from '../source/format-message';
import type { Value } from '../value/value';

/** A host callable: a global one by the name that its signature spelled, one passed as a value by its id. */
export type HostTarget = string | number;

/** What a host mixin answers with. Every text is parsed as what it claims to be, never as SassScript. */
export type HostStatement =
  | { readonly kind: 'declaration'; readonly name: string; readonly value: Value }
  | { readonly kind: 'style-rule'; readonly selector: string; readonly body: readonly HostStatement[] }
  | {
      readonly kind: 'at-rule';
      readonly name: string;
      readonly params: string;
      readonly body?: readonly HostStatement[];
    }
  | { readonly kind: 'comment'; readonly text: string }
  | {
      readonly kind: 'include';
      readonly mixin: Value;
      readonly arguments: readonly Value[];
      readonly keywords: ReadonlyMap<string, Value>;
      readonly content?: readonly HostStatement[];
    };

export interface HostMixinCall {
  readonly target: HostTarget;
  readonly arguments: readonly Value[];
  /** The caller's content block, as a `SassMixin`. */
  readonly content: Value | undefined;
  /** The enclosing selector list, as `&` prints. */
  readonly selector: string | undefined;
}

/**
 * Everything that a compilation asks of the outside. A method reports the host's own failure by throwing
 * `ScriptError`, which fails the compilation at the right place; any other exception passes through `compile`.
 */
export interface Host extends ImporterHost {
  /** A rest parameter arrives as a `SassArgumentList`; reading its `keywords` marks them as used. */
  callFunction(target: HostTarget, args: readonly Value[]): Value;
  callMixin(call: HostMixinCall): readonly HostStatement[];
  /** What to write for a relative `url()` in the file at `containingUrl`, if the request has `rewriteUrls`. */
  rewriteUrl?(url: string, containingUrl: string | undefined): string | undefined;
  /** Gets the entry file's public variables, if the request has `variables`. */
  takeVariables?(variables: ReadonlyMap<string, Value>): void;
  log(event: LogMessage): void;
  /** Asked every few thousand steps. A message ends the compilation with that error, at the running statement. */
  interruption?(): string | undefined;
  /** Stands in for `Math.random()`, for a host that has to repeat a run exactly. */
  random?(): number | undefined;
}
