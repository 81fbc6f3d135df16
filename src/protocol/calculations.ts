import type { MessageInitShape } from '@bufbuild/protobuf';
import { calculate, calculationFunction } from '../value/calculate';
import type { CalculationOperator, CalculationValue, SassCalculation } from '../value/calculation';
import { operate } from '../value/calculation-operate';
import { SassNumber } from '../value/number';
import { SassString } from '../value/string';
import type { Value } from '../value/value';
import type * as wire from './generated/embedded_sass_pb';
import { ProtocolViolation } from './violation';

type OperandInit = MessageInitShape<typeof wire.Value_Calculation_CalculationValueSchema>;

/** In the order of the wire's enum. */
const operators: readonly CalculationOperator[] = ['+', '-', '*', '/'];

export function numberToWire({ value, units }: SassNumber): MessageInitShape<typeof wire.Value_NumberSchema> {
  return { value, numerators: units.numerators as string[], denominators: units.denominators as string[] };
}

export function numberFromWire({ value, numerators, denominators }: wire.Value_Number): SassNumber {
  return SassNumber.withUnits(value, numerators, denominators);
}

export function calculationToWire(calculation: SassCalculation): MessageInitShape<typeof wire.Value_CalculationSchema> {
  return { name: calculation.name, arguments: calculation.args.map(operandToWire) };
}

function operandToWire(operand: CalculationValue): OperandInit {
  switch (operand.typeName) {
    case 'number':
      return { value: { case: 'number', value: numberToWire(operand) } };
    case 'string':
      return { value: { case: 'string', value: operand.text } };
    case 'calculation':
      return { value: { case: 'calculation', value: calculationToWire(operand) } };
    case 'operation': {
      const operator = operators.indexOf(operand.operator);
      const value = { operator, left: operandToWire(operand.left), right: operandToWire(operand.right) };
      return { value: { case: 'operation', value } };
    }
  }
}

/** Simplifies it, which may throw `ScriptError`. */
export function calculationFromWire({ name, arguments: args }: wire.Value_Calculation): Value {
  if (calculationFunction(name) === undefined) {
    throw new ProtocolViolation('params', `Value.Calculation.name "${name}" is not a recognized calculation type.`);
  }
  const expected = expectedCount(name, args.length);
  if (expected !== undefined) {
    throw new ProtocolViolation('params', `Value.Calculation.arguments must have ${expected} for ${name}().`);
  }
  return calculate(name, args.map(operandFromWire));
}

/** What the protocol asks for, if `count` is not that. */
function expectedCount(name: string, count: number): string | undefined {
  if (name === 'calc') return count === 1 ? undefined : 'exactly one argument';
  if (name === 'clamp') return count >= 1 && count <= 3 ? undefined : '1 to 3 arguments';
  return count >= 1 ? undefined : 'at least 1 argument';
}

function operandFromWire(operand: wire.Value_Calculation_CalculationValue | undefined): CalculationValue {
  const value = operand?.value;
  switch (value?.case) {
    case 'number':
      return numberFromWire(value.value);
    case 'string':
      return new SassString(value.value, false);
    case 'interpolation':
      return new SassString(`(${value.value})`, false);
    case 'calculation':
      return calculationFromWire(value.value) as CalculationValue;
    case 'operation': {
      const { operator, left, right } = value.value;
      if (operators[operator] === undefined)
        throw new ProtocolViolation('params', `Unknown CalculationOperator ${operator}.`);
      return operate(operators[operator], operandFromWire(left), operandFromWire(right));
    }
    default:
      throw ProtocolViolation.missing('Value.Calculation.CalculationValue.value');
  }
}
