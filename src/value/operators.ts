import { ScriptError } from '../source/errors';
import { addNumbers, alignedValue, divideNumbers, moduloNumbers, multiplyNumbers, subtractNumbers } from './arithmetic';
import { CodePoints } from './code-points';
import { cssOptions, type FormatOptions, toCss } from './format';
import { fuzzyGreaterOrEqual, fuzzyGreaterThan, fuzzyLessOrEqual, fuzzyLessThan } from './fuzzy';
import { SassNumber } from './number';
import { sassFalse, sassTrue } from './singletons';
import { checkStringLength, SassString } from './string';
import type { Value } from './value';

// SassScript's operators on values of any type. Those that may fall back on joining text take the options to
// write their operands with.

export function add(left: Value, right: Value, options: FormatOptions = cssOptions): Value {
  if (left.typeName === 'number' && right.typeName === 'number') {
    return addNumbers(left as SassNumber, right as SassNumber);
  }
  if (left.typeName === 'string') {
    const string = left as SassString;
    const suffix = right.typeName === 'string' ? (right as SassString).text : toCss(right, options);
    const sum = joined(string.text, suffix, string.quoted);
    if (suffix.length <= string.text.length) CodePoints.noteJoin(sum, '', string, suffix);
    else if (right.typeName === 'string') CodePoints.noteJoin(sum, string.text, right as SassString, '');
    return sum;
  }
  if (right.typeName === 'string' && left.typeName !== 'module') {
    return joined(toCss(left, options), (right as SassString).text, (right as SassString).quoted);
  }
  if (refusesSum(left, right)) throw undefinedOperation(left, '+', right);
  return joined(toCss(left, options), toCss(right, options), false);
}

export function subtract(left: Value, right: Value, options: FormatOptions = cssOptions): Value {
  if (left.typeName === 'number' && right.typeName === 'number') {
    return subtractNumbers(left as SassNumber, right as SassNumber);
  }
  if (refusesSum(left, right)) throw undefinedOperation(left, '-', right);
  return joined(`${toCss(left, options)}-`, toCss(right, options), false);
}

export function multiply(left: Value, right: Value): Value {
  if (left.typeName !== 'number' || right.typeName !== 'number') throw undefinedOperation(left, '*', right);
  return multiplyNumbers(left as SassNumber, right as SassNumber);
}

export function divide(left: Value, right: Value, options: FormatOptions = cssOptions): Value {
  if (left.typeName === 'number' && right.typeName === 'number') {
    return divideNumbers(left as SassNumber, right as SassNumber);
  }
  if (isEitherModule(left, right) || (left.typeName === 'color' && isNumberOrColor(right))) {
    throw undefinedOperation(left, '/', right);
  }
  return joined(`${toCss(left, options)}/`, toCss(right, options), false);
}

/** Edition 2 checks this first where `math.div()` is given something else than two numbers. */
export function checkDivisible(left: Value, right: Value): void {
  if (isEitherModule(left, right) || (isNumberOrColor(left) && isNumberOrColor(right))) {
    throw undefinedOperation(left, '/', right);
  }
}

export function modulo(left: Value, right: Value): Value {
  if (left.typeName !== 'number' || right.typeName !== 'number') throw undefinedOperation(left, '%', right);
  return moduloNumbers(left as SassNumber, right as SassNumber);
}

export function lessThan(left: Value, right: Value): Value {
  return fuzzyLessThan((left as SassNumber).value, comparand(left, '<', right)) ? sassTrue : sassFalse;
}

export function lessOrEqual(left: Value, right: Value): Value {
  return fuzzyLessOrEqual((left as SassNumber).value, comparand(left, '<=', right)) ? sassTrue : sassFalse;
}

export function greaterThan(left: Value, right: Value): Value {
  return fuzzyGreaterThan((left as SassNumber).value, comparand(left, '>', right)) ? sassTrue : sassFalse;
}

export function greaterOrEqual(left: Value, right: Value): Value {
  return fuzzyGreaterOrEqual((left as SassNumber).value, comparand(left, '>=', right)) ? sassTrue : sassFalse;
}

/** The `=` of old Internet Explorer filters. */
export function singleEquals(left: Value, right: Value, options: FormatOptions = cssOptions): Value {
  return joined(`${toCss(left, options)}=`, toCss(right, options), false);
}

export function unaryPlus(operand: Value, options: FormatOptions = cssOptions): Value {
  return operand.typeName === 'number' ? operand : prefixed('+', operand, options);
}

export function unaryMinus(operand: Value, options: FormatOptions = cssOptions): Value {
  // The reference does not negate a number with complex units either: it gives text such as `-calc(1px * 1em)`.
  if (operand.typeName !== 'number' || (operand as SassNumber).units.isComplex) return prefixed('-', operand, options);
  return new SassNumber(-(operand as SassNumber).value, (operand as SassNumber).units);
}

export function unaryDivide(operand: Value, options: FormatOptions = cssOptions): Value {
  return prefixed('/', operand, options);
}

function prefixed(operator: string, operand: Value, options: FormatOptions): Value {
  const isModule = operand.typeName === 'module';
  if (isModule || (operand.typeName === 'calculation' && operator !== '/')) {
    const shown = isModule && operator === '-' ? `(${operand})` : operand;
    throw new ScriptError(`Undefined operation "${operator}${shown}".`);
  }
  return joined(operator, toCss(operand, options), false);
}

/** The value of `right` to compare with that of `left`, once both are known to be numbers. */
function comparand(left: Value, operator: string, right: Value): number {
  if (left.typeName !== 'number' || right.typeName !== 'number') throw undefinedOperation(left, operator, right);
  return alignedValue(left as SassNumber, right as SassNumber);
}

function isEitherModule(left: Value, right: Value): boolean {
  return left.typeName === 'module' || right.typeName === 'module';
}

function isNumberOrColor(value: Value): boolean {
  return value.typeName === 'number' || value.typeName === 'color';
}

/** Whether joining the two as text would pass for arithmetic that Sass does not do. */
function refusesSum(left: Value, right: Value): boolean {
  if (left.typeName === 'calculation' || right.typeName === 'calculation') return true;
  return isEitherModule(left, right) || (isNumberOrColor(left) && isNumberOrColor(right));
}

function joined(first: string, second: string, quoted: boolean): SassString {
  checkStringLength(first.length + second.length);
  return new SassString(first + second, quoted);
}

function undefinedOperation(left: Value, operator: string, right: Value): ScriptError {
  return new ScriptError(`Undefined operation "${left} ${operator} ${right}".`);
}
