import { parseSignature } from '../../syntax/parse';
import type { ParameterList } from '../../syntax/tree/callables';
import type { Builtin, BuiltinCallback } from '../builtin';
import type { Frame } from '../frame';
import type { HostTarget } from '../host';
import type { Environment } from '../modules/environment';
import type { CallableKind } from '../modules/members';
import type { Body } from './body';
import type { Memo } from './memo';
import { Signature } from './signature';

export type Callable = UserCallable | BuiltinCallable | HostCallable | PlainCssFunction;

/** A function, mixin or content block written in Sass, with what it closes over. */
export class UserCallable {
  readonly kind = 'user';
  /** The results that a function has given in this compilation. */
  memo: Memo | undefined = undefined;
  /** Whether it has been made a value, which `==` can tell from another callable with the same code. */
  isValue = false;

  constructor(
    readonly body: Body,
    readonly env: Environment,
    /** Undefined at the top level, where there are no locals to see. */
    readonly outer: Frame | undefined,
  ) {}

  get name(): string {
    return this.body.name;
  }
}

export interface BuiltinOverload {
  readonly signature: Signature;
  readonly callback: BuiltinCallback;
}

export class BuiltinCallable {
  readonly kind = 'builtin';
  private parsed: readonly BuiltinOverload[] | undefined = undefined;

  constructor(
    readonly definition: Builtin,
    private readonly callableKind: CallableKind,
    private readonly url: string,
  ) {}

  get name(): string {
    return this.definition.name;
  }

  get overloads(): readonly BuiltinOverload[] {
    this.parsed ??= this.definition.overloads.map(({ signature, callback }) => {
      const text = this.name + signature.slice(signature.indexOf('('));
      return { signature: new Signature(text, this.callableKind, this.url), callback };
    });
    return this.parsed;
  }
}

export class HostCallable {
  readonly kind = 'host';
  readonly name: string;
  readonly target: HostTarget;
  readonly parameters: ParameterList;

  /** Without an id, the host knows it by its name. Throws `SassError` for a bad signature. */
  constructor(signature: string, id?: number) {
    const { name, parameters } = parseSignature(signature);
    this.name = name;
    this.target = id ?? name;
    this.parameters = parameters;
  }
}

/** A function that Sass does not know, whose call is written out. */
export class PlainCssFunction {
  readonly kind = 'plain';
  readonly isKnownByName = true;

  constructor(readonly name: string) {}
}

export function acceptsContent(mixin: Callable): boolean {
  if (mixin.kind === 'user') return mixin.body.acceptsContent;
  return mixin.kind === 'host' || (mixin.kind === 'builtin' && mixin.definition.acceptsContent === true);
}
