import type { CalculationOperation, CalculationOperator, CalculationValue, SassCalculation } from './calculation';
import { checkedText, type FormatOptions, toCss, type WrittenParts } from './format';
import { formatNumber } from './format-number';
import type { SassNumber } from './number';

export function formatCalculation(
  calculation: SassCalculation,
  options: FormatOptions,
  written?: WrittenParts,
): string {
  const args = calculation.args;
  const comma = options.style === 'compressed' ? ',' : ', ';
  let text = `${calculation.name}(`;
  for (let i = 0; i < args.length; i++) {
    text = checkedText(text + (i === 0 ? '' : comma) + formatCalculationValue(args[i], options, written));
  }
  return `${text})`;
}

export function formatCalculationValue(
  value: CalculationValue,
  options: FormatOptions,
  written?: WrittenParts,
): string {
  if (value.typeName === 'operation' || value.typeName === 'calculation') {
    const parts = written ?? new Map<object, string>();
    const text =
      parts.get(value) ??
      (value.typeName === 'operation'
        ? formatOperation(value, options, parts)
        : formatCalculation(value, options, parts));
    parts.set(value, text);
    return text;
  }
  if (value.typeName === 'number' && (value.units.isComplex || !Number.isFinite(value.value))) {
    return formatNumberAsCalculation(value, options);
  }
  return toCss(value, options);
}

/** A number that is not finite or has complex units, as the product that goes inside `calc()`. */
export function formatNumberAsCalculation(number: SassNumber, options: FormatOptions): string {
  const { value, units } = number;
  const gap = options.style === 'compressed' ? '' : ' ';
  const isFiniteValue = Number.isFinite(value);
  let text = isFiniteValue ? formatNumber(value, options) : `${value}`.replace('Infinity', 'infinity');
  units.numerators.forEach((unit, i) => {
    text += i === 0 && isFiniteValue ? unit : `${gap}*${gap}1${unit}`;
  });
  for (const unit of units.denominators) text += `${gap}/${gap}1${unit}`;
  return text;
}

function isSum(operator: CalculationOperator): boolean {
  return operator === '+' || operator === '-';
}

function formatOperation(operation: CalculationOperation, options: FormatOptions, written: WrittenParts): string {
  const { operator, left, right } = operation;
  let leftText = formatCalculationValue(left, options, written);
  if (left.typeName === 'operation' && isSum(left.operator) && !isSum(operator)) leftText = `(${leftText})`;
  let rightText = formatCalculationValue(right, options, written);
  if (needsParenthesesAfter(operator, right)) rightText = `(${rightText})`;
  const gap = options.style === 'compressed' && !isSum(operator) ? '' : ' ';
  return checkedText(leftText + gap + operator + gap + rightText);
}

function needsParenthesesAfter(operator: CalculationOperator, right: CalculationValue): boolean {
  if (right.typeName === 'operation') return operator === '/' || (operator !== '+' && isSum(right.operator));
  if (operator !== '/' || right.typeName !== 'number') return false;
  return Number.isFinite(right.value) ? right.units.isComplex : right.hasUnits;
}
