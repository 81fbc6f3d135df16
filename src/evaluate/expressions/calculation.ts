import { placed, SassError } from '../../source/errors';
import { isCalculationSafe } from '../../syntax/calculation-safety';
import { divideInCalculation } from '../../syntax/calculation-slashes';
import type { BinaryExpression, Expression, FunctionExpression, ListExpression } from '../../syntax/tree/expressions';
import { calculate, calculationFunction, checkCalculationArity } from '../../value/calculate';
import { CalculationOperation, type CalculationValue, SassCalculation } from '../../value/calculation';
import { IncompatibleOperandsError } from '../../value/calculation-operands';
import { operate } from '../../value/calculation-operate';
import { SassNumber } from '../../value/number';
import { SassString } from '../../value/string';
import { contextFor, type Site } from '../calls/builtin-call';
import type { Evaluator, Frame } from '../frame';
import type { Scope } from '../scope';
import { failing, prepareExpression } from './expression';
import { prepareText } from './interpolation';
import { operatorSpan } from './operations';

type OperandEvaluator = (frame: Frame) => CalculationValue;

const constants: ReadonlyMap<string, number> = new Map([
  ['pi', Math.PI],
  ['e', Math.E],
  ['infinity', Infinity],
  ['-infinity', -Infinity],
  ['nan', NaN],
]);

const notAllowed = "This expression can't be used in a calculation.";
const needsWhitespace = '"+" and "-" must be surrounded by whitespace in calculations.';

/** Whether the call is a calculation, unless a stylesheet defines a function of that name. */
export function isCalculation(call: FunctionExpression): boolean {
  const definition = call.namespace === undefined ? calculationFunction(call.name.toLowerCase()) : undefined;
  if (definition === undefined) return false;
  const { positional, named, rest } = call.arguments;
  return !definition.isLegacy || (named.length === 0 && rest === undefined && positional.every(isCalculationSafe));
}

export function prepareCalculation(call: FunctionExpression, scope: Scope): Evaluator {
  const { span } = call;
  const { positional, named, rest } = call.arguments;
  if (named.length > 0) return failing("Keyword arguments can't be used with calculations.", span);
  if (rest !== undefined) return failing("Rest arguments can't be used with calculations.", span);
  const name = call.name.toLowerCase();
  const legacyName = calculationFunction(name)?.isLegacy ? name : undefined;
  const operands = positional.map((argument) => prepareOperand(argument, legacyName, scope));
  const site: Site = { span, scope };
  return (frame) => {
    try {
      checkCalculationArity(name, operands.length);
      const values = new Array<CalculationValue>(operands.length);
      for (let i = 0; i < operands.length; i++) values[i] = operands[i](frame);
      if (frame.run.inSupportsDeclaration) return new SassCalculation(call.name, values);
      return calculate(name, values, contextFor(frame, site));
    } catch (error) {
      throw error instanceof IncompatibleOperandsError ? atCulprits(error, positional) : placed(error, span);
    }
  };
}

function atCulprits({ message, culprits }: IncompatibleOperandsError, args: readonly Expression[]): SassError {
  const [first, ...others] = culprits.map(({ index, number }) => ({ span: args[index].span, label: `${number}` }));
  return new SassError(message, first.span, others.length === 0 ? {} : { label: first.label, secondary: others });
}

function prepareOperand(expression: Expression, legacyName: string | undefined, scope: Scope): OperandEvaluator {
  switch (expression.kind) {
    case 'number':
      return prepareExpression(expression, scope) as OperandEvaluator;
    case 'variable':
    case 'function':
    case 'legacy-if':
      return prepareValue(expression, scope);
    case 'parenthesized': {
      const inner = prepareOperand(expression.inner, legacyName, scope);
      return (frame) => {
        const operand = inner(frame);
        return operand.typeName === 'string' ? new SassString(`(${operand.text})`, false) : operand;
      };
    }
    case 'string': {
      if (!isCalculationSafe(expression)) return failing(notAllowed, expression.span);
      const value = constants.get(expression.text.plain?.toLowerCase() ?? '');
      if (value !== undefined) return () => new SassNumber(value);
      const text = prepareText(expression.text, scope, 'css');
      return (frame) => new SassString(text(frame), false);
    }
    case 'binary':
      return prepareOperation(expression, legacyName, scope);
    case 'list':
      if (expression.separator === 'slash' && !expression.bracketed) {
        return prepareOperand(divideInCalculation(expression.items), legacyName, scope);
      }
      if (expression.separator === 'space' && !expression.bracketed && expression.items.length > 1) {
        return prepareSequence(expression, legacyName, scope);
      }
      return failing(notAllowed, expression.span);
    default:
      return failing(notAllowed, expression.span);
  }
}

function prepareValue(expression: Expression, scope: Scope): OperandEvaluator {
  const evaluate = prepareExpression(expression, scope);
  return (frame) => {
    const value = evaluate(frame);
    const type = value.typeName;
    if (type === 'number' || type === 'calculation' || (type === 'string' && !(value as SassString).quoted)) {
      return value as CalculationValue;
    }
    throw new SassError(`Value ${value} can't be used in a calculation.`, expression.span);
  };
}

function prepareOperation(
  expression: BinaryExpression,
  legacyName: string | undefined,
  scope: Scope,
): OperandEvaluator {
  const { operator, span } = expression;
  if (operator !== '+' && operator !== '-' && operator !== '*' && operator !== '/') {
    return failing("This operation can't be used in a calculation.", operatorSpan(expression));
  }
  if ((operator === '+' || operator === '-') && !hasSpaceAroundOperator(expression)) {
    return failing(needsWhitespace, operatorSpan(expression));
  }
  const left = prepareOperand(expression.left, legacyName, scope);
  const right = prepareOperand(expression.right, legacyName, scope);
  const site: Site = { span, scope };
  return (frame) => {
    const a = left(frame);
    const b = right(frame);
    if (frame.run.inSupportsDeclaration) return new CalculationOperation(operator, a, b);
    try {
      return operate(operator, a, b, legacyName, contextFor(frame, site));
    } catch (error) {
      throw placed(error, span);
    }
  };
}

/** A comment counts as space. */
function hasSpaceAroundOperator({ left, right, span }: BinaryExpression): boolean {
  if (left.span.end >= right.span.start) return true;
  const separators = ' \t\n\r\f/';
  return (
    separators.includes(span.file.text[left.span.end]) && separators.includes(span.file.text[right.span.start - 1])
  );
}

/** Operands side by side, which is valid only where a string, such as `var(--a)`, may supply the operator. */
function prepareSequence({ items }: ListExpression, legacyName: string | undefined, scope: Scope): OperandEvaluator {
  const evaluators = items.map((item) => prepareOperand(item, legacyName, scope));
  return (frame) => {
    const operands = evaluators.map((evaluate) => evaluate(frame));
    for (let i = 1; i < operands.length; i++) {
      if (operands[i - 1].typeName !== 'string' && operands[i].typeName !== 'string') {
        throw missingOperator(items[i - 1], items[i]);
      }
    }
    const texts = operands.map((operand, i) =>
      operand.typeName === 'operation' && items[i].kind === 'parenthesized' ? `(${operand})` : `${operand}`,
    );
    return new SassString(texts.join(' '), false);
  };
}

function missingOperator(previous: Expression, next: Expression): SassError {
  const isSigned =
    (next.kind === 'unary' && (next.operator === '-' || next.operator === '+')) ||
    (next.kind === 'number' && next.value < 0);
  if (isSigned) return new SassError(needsWhitespace, next.span.subspan(0, 1));
  return new SassError('Missing math operator.', previous.span.expand(next.span));
}
