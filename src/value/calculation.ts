import { inspect, inspectOptions } from './format';
import { formatCalculationValue } from './format-calculation';
import { combineHashes, hashText } from './hash';
import type { SassNumber } from './number';
import type { SassString } from './string';
import { Value } from './value';

export type CalculationOperator = '+' | '-' | '*' | '/';

/** An argument of a calculation. A string here is unquoted. */
export type CalculationValue = SassNumber | SassString | SassCalculation | CalculationOperation;

/** A CSS math function that is left for the browser. The constructor does not simplify: `calculate` does. */
export class SassCalculation extends Value {
  readonly typeName = 'calculation';

  constructor(
    readonly name: string,
    readonly args: readonly CalculationValue[],
  ) {
    super();
  }

  override get isSpecialNumber(): boolean {
    return true;
  }

  override assertCalculation(_name?: string): SassCalculation {
    return this;
  }

  equals(other: Value): boolean {
    return (
      other instanceof SassCalculation &&
      other.name === this.name &&
      other.args.length === this.args.length &&
      this.args.every((arg, i) => areEqual(arg, other.args[i]))
    );
  }

  hashCode(): number {
    return this.args.reduce((hash, arg) => combineHashes(hash, arg.hashCode()), hashText(this.name));
  }

  toString(): string {
    return inspect(this);
  }
}

/** Arithmetic inside a calculation. The constructor does not simplify: `operate` does. */
export class CalculationOperation {
  readonly typeName = 'operation';

  constructor(
    readonly operator: CalculationOperator,
    readonly left: CalculationValue,
    readonly right: CalculationValue,
  ) {}

  hashCode(): number {
    return combineHashes(combineHashes(hashText(this.operator), this.left.hashCode()), this.right.hashCode());
  }

  toString(): string {
    return formatCalculationValue(this, inspectOptions);
  }
}

function areEqual(a: CalculationValue, b: CalculationValue): boolean {
  if (a.typeName !== 'operation') return b.typeName !== 'operation' && a.equals(b);
  return (
    b.typeName === 'operation' && a.operator === b.operator && areEqual(a.left, b.left) && areEqual(a.right, b.right)
  );
}
