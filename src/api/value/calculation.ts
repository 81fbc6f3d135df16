import { List, type ValueObject } from 'immutable';
import { ScriptError } from '../../source/errors';
import * as core from '../../value/calculation';
import { hashText } from '../../value/hash';
import { SassString as CoreString } from '../../value/string';
import { describe } from '../describe';
import { SassNumber } from './number';
import { SassString } from './string';
import { Value } from './value';

export type CalculationOperator = '+' | '-' | '*' | '/';

/** An argument of a calculation. A string must be unquoted. */
export type CalculationValue =
  SassNumber | SassCalculation | SassString | CalculationOperation | CalculationInterpolation;

/** A CSS math function. It is simplified when it is returned to Sass, not when it is made. */
export class SassCalculation extends Value {
  readonly name: string;
  readonly arguments: List<CalculationValue>;

  /** @internal */
  constructor(name: string, args: Iterable<CalculationValue>) {
    super();
    this.name = name;
    this.arguments = List(Array.from(args, checkOperand));
  }

  static calc(argument: CalculationValue): SassCalculation {
    return new SassCalculation('calc', [argument]);
  }

  static min(args: CalculationValue[] | List<CalculationValue>): SassCalculation {
    return new SassCalculation('min', args);
  }

  static max(args: CalculationValue[] | List<CalculationValue>): SassCalculation {
    return new SassCalculation('max', args);
  }

  /** Arguments may be left out only after text such as `var(--a)`, which can stand for several. */
  static clamp(min: CalculationValue, value?: CalculationValue, max?: CalculationValue): SassCalculation {
    const args = [min, value, max].filter((argument) => argument !== undefined);
    if (value === undefined ? !isText(min) : max === undefined && !args.some(isText)) {
      throw new ScriptError('clamp() needs three arguments, unless one is a SassString or CalculationInterpolation.');
    }
    return new SassCalculation('clamp', args);
  }

  /** @internal */
  toCore(): core.SassCalculation {
    const args = this.arguments.toArray().map((argument) => argument.toCore());
    return new core.SassCalculation(this.name, args);
  }

  override assertCalculation(_name?: string): SassCalculation {
    return this;
  }
}

/** Arithmetic inside a calculation. */
export class CalculationOperation implements ValueObject {
  constructor(
    readonly operator: CalculationOperator,
    readonly left: CalculationValue,
    readonly right: CalculationValue,
  ) {
    if (!['+', '-', '*', '/'].includes(operator)) throw new ScriptError(`Invalid operator: ${operator}`);
    checkOperand(left);
    checkOperand(right);
  }

  /** @internal */
  toCore(): core.CalculationOperation {
    return new core.CalculationOperation(this.operator, this.left.toCore(), this.right.toCore());
  }

  equals(other: unknown): boolean {
    return (
      other instanceof CalculationOperation &&
      other.operator === this.operator &&
      this.left.equals(other.left) &&
      this.right.equals(other.right)
    );
  }

  hashCode(): number {
    return this.toCore().hashCode();
  }

  toString(): string {
    return this.toCore().toString();
  }
}

/** Text that goes into a calculation in parentheses. Sass itself passes such text as a `SassString`. */
export class CalculationInterpolation implements ValueObject {
  constructor(readonly value: string) {}

  /** @internal */
  toCore(): CoreString {
    return new CoreString(`(${this.value})`, false);
  }

  equals(other: unknown): boolean {
    return other instanceof CalculationInterpolation && other.value === this.value;
  }

  hashCode(): number {
    return hashText(this.value);
  }

  toString(): string {
    return this.value;
  }
}

function isText(operand: CalculationValue): boolean {
  return operand instanceof SassString || operand instanceof CalculationInterpolation;
}

function checkOperand(operand: CalculationValue): CalculationValue {
  if (operand instanceof SassString && operand.hasQuotes) {
    throw new ScriptError(`Expected ${operand} to be an unquoted string.`);
  }
  const isNumeric = [SassNumber, SassCalculation, CalculationOperation].some((kind) => operand instanceof kind);
  if (isNumeric || isText(operand)) return operand;
  throw new ScriptError(`${operand instanceof Value ? operand : describe(operand)} can't be used in a calculation.`);
}
