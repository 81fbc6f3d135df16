import { ScriptError } from '../../source/errors';
import * as core from '../../value/first-class';
import type { Value as CoreValue } from '../../value/value';
import type { CustomFunction, CustomMixin } from '../options';
import { Value } from './value';

/** @internal Something of the compiler's, known by an id that holds for one compilation. */
export class CompilerReferent {
  readonly name = undefined;

  constructor(
    readonly compilation: symbol,
    readonly id: number,
  ) {}
}

/** @internal A function or mixin written in JavaScript. */
export class HostCallable<Callback> {
  readonly name: string;

  constructor(
    readonly signature: string,
    readonly callback: Callback,
  ) {
    if (typeof signature !== 'string' || typeof callback !== 'function') {
      throw new ScriptError('A SassFunction or SassMixin is made from a signature and a callback.');
    }
    this.name = unescapeName(signature.split('(', 1)[0].trim());
  }
}

/** @internal One spelling for a name, however much of it is escaped. */
export function unescapeName(name: string): string {
  return name.replace(
    /\\(?:([\da-f]{1,6})\s?|(.))/gi,
    (_escape, hex, character) => character ?? String.fromCodePoint(Math.min(Number.parseInt(hex, 16), 0x10ffff)),
  );
}

/** @internal The value for something that only the compiler can make. */
export function referenceTo<Reference extends SassFunction | SassMixin | SassModule>(
  kind: { prototype: Reference },
  target: CompilerReferent,
): Reference {
  return Object.assign(Object.create(kind.prototype), { target });
}

/** A first-class function. One that came from Sass can only be returned to the same compilation. */
export class SassFunction extends Value {
  /** @internal */
  readonly target: CompilerReferent | HostCallable<unknown>;

  /** `signature` is as after `@function`. The callback may return a promise in an asynchronous compilation. */
  constructor(signature: string, callback: CustomFunction<'sync'> | CustomFunction<'async'>) {
    super();
    this.target = new HostCallable(signature, callback);
  }

  /** @internal */
  toCore(): CoreValue {
    return new core.SassFunction(this.target);
  }

  override assertFunction(_name?: string): SassFunction {
    return this;
  }
}

/** A first-class mixin. One that came from Sass can only be returned to the same compilation. */
export class SassMixin extends Value {
  /** @internal */
  readonly target: CompilerReferent | HostCallable<unknown>;

  /** `signature` is as after `@mixin`. Only sassd has this constructor. */
  constructor(signature: string, callback: CustomMixin<'sync'> | CustomMixin<'async'>) {
    super();
    this.target = new HostCallable(signature, callback);
  }

  /** @internal */
  toCore(): CoreValue {
    return new core.SassMixin(this.target);
  }

  override assertMixin(_name?: string): SassMixin {
    return this;
  }
}

/** A first-class module. It can only be returned to the compilation that it came from. */
export class SassModule extends Value {
  /** @internal */
  declare readonly target: CompilerReferent;

  /** Always throws: only Sass makes modules. */
  constructor() {
    super();
    throw new Error('It is not possible to construct a SassModule through the JavaScript API.');
  }

  /** @internal */
  toCore(): CoreValue {
    return new core.SassModule(this.target);
  }

  override assertModule(_name?: string): SassModule {
    return this;
  }
}
