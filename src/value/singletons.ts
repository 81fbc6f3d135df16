import { Value } from './value';

/** `true` or `false`. Compare with `sassTrue` and `sassFalse`, the only two instances. */
export class SassBoolean extends Value {
  readonly typeName = 'bool';

  constructor(readonly value: boolean) {
    super();
  }

  equals(other: Value): boolean {
    return other === this;
  }

  hashCode(): number {
    return this.value ? 1 : 2;
  }

  toString(): string {
    return this.value ? 'true' : 'false';
  }
}

class SassNull extends Value {
  readonly typeName = 'null';

  override get isBlank(): boolean {
    return true;
  }

  equals(other: Value): boolean {
    return other === this;
  }

  hashCode(): number {
    return 3;
  }

  toString(): string {
    return 'null';
  }
}

export const sassTrue: SassBoolean = new SassBoolean(true);
export const sassFalse: SassBoolean = new SassBoolean(false);
export const sassNull: Value = new SassNull();

export function sassBoolean(value: boolean): SassBoolean {
  return value ? sassTrue : sassFalse;
}

/** Whether `@if` takes the value as true. */
export function isTruthy(value: Value): boolean {
  return value !== sassFalse && value !== sassNull;
}
