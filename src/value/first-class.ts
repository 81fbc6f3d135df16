import { formatQuoted } from './format-string';
import { hashText } from './hash';
import { Value } from './value';

/** What the evaluator keeps behind a first-class value. Only a module may lack a name. */
export interface Referent {
  readonly name: string | undefined;
  /** Whether it is the same as any other such thing of that name, as a plain CSS function is. */
  readonly isKnownByName?: boolean;
}

/** A value that stands for something of the evaluator's, and is equal to those that stand for the same thing. */
abstract class Reference<Target extends Referent> extends Value {
  constructor(readonly target: Target) {
    super();
  }

  equals(other: Value): boolean {
    if (other.typeName !== this.typeName) return false;
    const [a, b] = [this.target, (other as Reference<Referent>).target];
    return a === b || (a.isKnownByName === true && b.isKnownByName === true && a.name === b.name);
  }

  hashCode(): number {
    return hashText(this.target.name ?? '');
  }

  toString(): string {
    const name = this.target.name;
    return `get-${this.typeName}(${name === undefined ? '' : formatQuoted(name, false)})`;
  }
}

export class SassFunction<Target extends Referent = Referent> extends Reference<Target> {
  readonly typeName = 'function';

  override assertFunction(_name?: string): SassFunction {
    return this;
  }
}

export class SassMixin<Target extends Referent = Referent> extends Reference<Target> {
  readonly typeName = 'mixin';

  override assertMixin(_name?: string): SassMixin {
    return this;
  }
}

/** Its name is the namespace that `@use` would give the module's URL. */
export class SassModule<Target extends Referent = Referent> extends Reference<Target> {
  readonly typeName = 'module';
}
