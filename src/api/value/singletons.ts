import * as core from '../../value/singletons';
import type { Value as CoreValue } from '../../value/value';
import { Value } from './value';

const constructionKey = Symbol('SassBoolean');

/** `true` or `false`. The only instances are `sassTrue` and `sassFalse`. */
export class SassBoolean extends Value {
  /** @internal */
  static readonly instances = [new SassBoolean(false, constructionKey), new SassBoolean(true, constructionKey)];

  private constructor(
    readonly value: boolean,
    key: symbol,
  ) {
    super();
    if (key !== constructionKey) {
      throw new Error("new sass.SassBoolean() isn't allowed.\nUse sass.sassTrue or sass.sassFalse instead.");
    }
    Object.freeze(this);
  }

  /** @internal */
  toCore(): CoreValue {
    return core.sassBoolean(this.value);
  }

  override get isTruthy(): boolean {
    return this.value;
  }

  override assertBoolean(_name?: string): SassBoolean {
    return this;
  }
}

class SassNull extends Value {
  toCore(): CoreValue {
    return core.sassNull;
  }

  override get isTruthy(): boolean {
    return false;
  }

  override get realNull(): null {
    return null;
  }
}

export const sassFalse: SassBoolean = SassBoolean.instances[0];
export const sassTrue: SassBoolean = SassBoolean.instances[1];
export const sassNull: Value = new SassNull();
