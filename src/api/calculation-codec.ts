import type { MessageInitShape } from '@bufbuild/protobuf';
import type * as wire from '../protocol/generated/embedded_sass_pb';
import {
  CalculationInterpolation,
  CalculationOperation,
  type CalculationOperator,
  type CalculationValue,
  SassCalculation,
} from './value/calculation';
import { SassNumber } from './value/number';
import { SassString } from './value/string';

type OperandInit = MessageInitShape<typeof wire.Value_Calculation_CalculationValueSchema>;

/** In the order of the wire's enum. */
const operators: readonly CalculationOperator[] = ['+', '-', '*', '/'];

export function numberToWire(number: SassNumber): MessageInitShape<typeof wire.Value_NumberSchema> {
  const { numerators, denominators } = number.toCore().units;
  return { value: number.value, numerators: [...numerators], denominators: [...denominators] };
}

export function numberFromWire(number: wire.Value_Number): SassNumber {
  return new SassNumber(number.value, { numeratorUnits: number.numerators, denominatorUnits: number.denominators });
}

export function calculationToWire(calculation: SassCalculation): MessageInitShape<typeof wire.Value_CalculationSchema> {
  return { name: calculation.name, arguments: calculation.arguments.toArray().map(operandToWire) };
}

export function calculationFromWire(calculation: wire.Value_Calculation): SassCalculation {
  return new SassCalculation(calculation.name, calculation.arguments.map(operandFromWire));
}

function operandToWire(operand: CalculationValue): OperandInit {
  if (operand instanceof SassNumber) return { value: { case: 'number', value: numberToWire(operand) } };
  if (operand instanceof SassString) return { value: { case: 'string', value: operand.text } };
  if (operand instanceof SassCalculation) return { value: { case: 'calculation', value: calculationToWire(operand) } };
  if (operand instanceof CalculationInterpolation) return { value: { case: 'interpolation', value: operand.value } };
  const [left, right] = [operand.left, operand.right].map(operandToWire);
  return { value: { case: 'operation', value: { operator: operators.indexOf(operand.operator), left, right } } };
}

function operandFromWire(operand: wire.Value_Calculation_CalculationValue | undefined): CalculationValue {
  const { case: kind, value } = operand?.value ?? { case: undefined };
  switch (kind) {
    case 'number':
      return numberFromWire(value);
    case 'string':
      return new SassString(value, { quotes: false });
    case 'calculation':
      return calculationFromWire(value);
    case 'operation': {
      const [left, right] = [value.left, value.right].map(operandFromWire);
      return new CalculationOperation(operators[value.operator], left, right);
    }
    default:
      throw new Error(`The compiler sent a calculation with an operand of kind ${kind}.`);
  }
}
