import type { DeprecationId } from '../source/deprecations';
import type { Edition } from '../source/edition';
import type { Value } from '../value/value';

/** What a built-in may know of, and do to, the call that runs it. A callback receives it as `this`. */
export interface CallContext {
  /** The edition of the file in which the call is written. */
  readonly edition: Edition;
  /** Reports a deprecation at the call. Pass a function where the text costs something to build. */
  deprecate(id: DeprecationId, message: string | (() => string)): void;
  /** Reports a compiler warning at the call. */
  warn(message: string): void;
  /** Says that the same arguments may give another result, so nothing around this call is reused. */
  markUnrepeatable(): void;
  /** As `Math.random()`. */
  random(): number;
}

/** Gets one value for each parameter, defaults filled in; a rest parameter is a `SassArgumentList`. */
export type BuiltinCallback = (this: CallContext, ...args: Value[]) => Value;

export interface Overload {
  /** As after `@function`. It is parsed on first use, so defining a built-in costs nothing at start-up. */
  readonly signature: string;
  readonly callback: BuiltinCallback;
}

/** A function written in TypeScript. It throws `ScriptError` for bad arguments. */
export interface Builtin {
  readonly name: string;
  /** The first that fits the arguments runs. If none does, the nearest in length reports the error. */
  readonly overloads: readonly Overload[];
  /** For a global function that reports `global-builtin`: its place in a module, as in `map.get`. */
  readonly replacement: string | undefined;
  /** The deprecation whose removal takes this function out of an edition. */
  readonly removedWith?: DeprecationId;
  /** For a mixin, whether it may be given a content block. */
  readonly acceptsContent?: boolean;
}

export function builtin(signature: string, callback: BuiltinCallback): Builtin {
  return overloaded({ [signature]: callback });
}

/** A built-in with several signatures, all of the same name. */
export function overloaded(callbacks: Readonly<Record<string, BuiltinCallback>>): Builtin {
  const overloads = Object.entries(callbacks).map(([signature, callback]) => ({ signature, callback }));
  const first = overloads[0].signature;
  return { name: first.slice(0, first.indexOf('(')), overloads, replacement: undefined };
}

/** A module's function as a deprecated global one, under `name` if that differs. */
export function globalAlias(module: string, member: Builtin, name: string = member.name): Builtin {
  return { ...member, name, replacement: `${module}.${member.name}` };
}

/** The members of one `sass:` module, and the global functions that go with it. */
export interface BuiltinModuleDefinition {
  readonly functions: readonly Builtin[];
  readonly globals: readonly Builtin[];
  readonly variables?: Readonly<Record<string, Value>>;
  /** A mixin's callback returns `sassNull`. */
  readonly mixins?: readonly Builtin[];
}
