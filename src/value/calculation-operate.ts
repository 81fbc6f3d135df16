import { addNumbers, divideNumbers, multiplyNumbers, subtractNumbers } from './arithmetic';
import { CalculationOperation, type CalculationOperator, type CalculationValue } from './calculation';
import { type CalculationContext, checkCombinable, type Operand, simplifyOperand } from './calculation-operands';
import { fuzzyLessThan } from './fuzzy';

/**
 * One step of arithmetic inside a calculation, worked out if its units allow. Inside `@supports`, where nothing is
 * simplified, construct a `CalculationOperation` instead.
 *
 * `legacyName` names the innermost calculation if that is also an old Sass function, which may add a unitless number
 * to one with units. Doing so is reported to `context`.
 */
export function operate(
  operator: CalculationOperator,
  leftOperand: Operand,
  rightOperand: Operand,
  legacyName?: string,
  context?: CalculationContext,
): CalculationValue {
  const left = simplifyOperand(leftOperand);
  const right = simplifyOperand(rightOperand);
  if (left.typeName === 'number' && right.typeName === 'number') {
    if (operator === '*') return multiplyNumbers(left, right);
    if (operator === '/') return divideNumbers(left, right);
    const isExact = left.hasCompatibleUnits(right);
    if (isExact || (legacyName !== undefined && left.isComparableTo(right))) {
      if (!isExact) {
        context?.deprecate(
          'global-builtin',
          `${legacyName}() will become the CSS function, which cannot add or subtract a unitless number and one with ` +
            `units.\nUse math.${legacyName}() to keep this behavior.\n\nMore info: https://sass-lang.com/d/import`,
        );
      }
      return operator === '+' ? addNumbers(left, right) : subtractNumbers(left, right);
    }
  }
  if (operator === '*' || operator === '/') return new CalculationOperation(operator, left, right);

  if (left.typeName === 'number' || right.typeName === 'number') checkCombinable([left, right]);
  if (right.typeName === 'number' && fuzzyLessThan(right.value, 0)) {
    return new CalculationOperation(operator === '+' ? '-' : '+', left, right.withValue(-right.value));
  }
  return new CalculationOperation(operator, left, right);
}
