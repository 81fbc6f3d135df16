import { placed } from '../../source/errors';
import { Span } from '../../source/span';
import { printExpression } from '../../syntax/print-expression';
import type { BinaryExpression, Expression, UnaryExpression } from '../../syntax/tree/expressions';
import { calculationFunction } from '../../value/calculate';
import type { FormatOptions } from '../../value/format';
import type { SassNumber } from '../../value/number';
import {
  add,
  divide,
  greaterOrEqual,
  greaterThan,
  lessOrEqual,
  lessThan,
  modulo,
  multiply,
  singleEquals,
  subtract,
  unaryDivide,
  unaryMinus,
  unaryPlus,
} from '../../value/operators';
import { isTruthy, sassFalse, sassTrue } from '../../value/singletons';
import type { Value } from '../../value/value';
import { findInScopes } from '../calls/lookup';
import type { Evaluator, Frame } from '../frame';
import type { Scope } from '../scope';
import { failing, prepareExpression } from './expression';
import { formats } from './formats';
import { divisionMessage } from './slash';

type Operator = (left: Value, right: Value, options: FormatOptions) => Value;

const operators = {
  '+': add,
  '-': subtract,
  '*': multiply,
  '/': divide,
  '%': modulo,
  '<': lessThan,
  '<=': lessOrEqual,
  '>': greaterThan,
  '>=': greaterOrEqual,
  '=': singleEquals,
} as const satisfies Record<string, Operator>;

export function prepareBinary(expression: BinaryExpression, scope: Scope): Evaluator {
  const { operator, span } = expression;
  if (scope.isPlainCss && operator !== '=' && operator !== '/') {
    return failing("Operators aren't allowed in plain CSS.", operatorSpan(expression));
  }
  const left = prepareExpression(expression.left, scope);
  const right = prepareExpression(expression.right, scope);
  switch (operator) {
    case 'and':
    case 'or':
      return shortCircuit(left, right, operator === 'or');
    case '==':
      return equality(left, right, sassTrue, sassFalse);
    case '!=':
      return equality(left, right, sassFalse, sassTrue);
    case '/':
      return division(left, right, expression, scope);
    default:
      return operation(operators[operator], left, right, formats(scope.edition).css, span);
  }
}

function shortCircuit(left: Evaluator, right: Evaluator, stopsAt: boolean): Evaluator {
  return (frame) => {
    const value = left(frame);
    return isTruthy(value) === stopsAt ? value : right(frame);
  };
}

function equality(left: Evaluator, right: Evaluator, ifEqual: Value, otherwise: Value): Evaluator {
  return (frame) => (left(frame).equals(right(frame)) ? ifEqual : otherwise);
}

function operation(
  operate: Operator,
  left: Evaluator,
  right: Evaluator,
  options: FormatOptions,
  span: Span,
): Evaluator {
  return (frame) => {
    try {
      return operate(left(frame), right(frame), options);
    } catch (error) {
      throw placed(error, span);
    }
  };
}

function division(left: Evaluator, right: Evaluator, expression: BinaryExpression, scope: Scope): Evaluator {
  const { span } = expression;
  const options = formats(scope.edition).css;
  const leftAllowsSlash = prepareAllowsSlash(expression.left, scope);
  const rightAllowsSlash = prepareAllowsSlash(expression.right, scope);
  let message: string | undefined;
  const describe = (): string => {
    message ??= divisionMessage(`math.div(${printExpression(expression.left)}, ${printExpression(expression.right)})`);
    return message;
  };
  return (frame) => {
    try {
      const dividend = left(frame);
      const divisor = right(frame);
      const result = divide(dividend, divisor, options);
      if (dividend.typeName !== 'number' || divisor.typeName !== 'number') return result;
      if (expression.allowsSlash && leftAllowsSlash(frame) && rightAllowsSlash(frame)) {
        return (result as SassNumber).withSlash(dividend as SassNumber, divisor as SassNumber);
      }
      frame.run.warn(frame, scope.source, 'slash-div', describe, span);
      return result;
    } catch (error) {
      throw placed(error, span);
    }
  };
}

/** Of function calls, only a calculation may stand beside a slash that is kept. */
function prepareAllowsSlash(operand: Expression, scope: Scope): (frame: Frame) => boolean {
  if (operand.kind !== 'function') return () => true;
  const { name, namespace } = operand;
  if (namespace !== undefined || calculationFunction(name.toLowerCase())?.isLegacy !== false) return () => false;
  const places = scope.placesOf('function', name);
  return (frame) =>
    (findInScopes(frame, places, 'function', name) ?? frame.env.read(frame.run, 'function', name)) === undefined;
}

export function prepareUnary({ operator, operand, span }: UnaryExpression, scope: Scope): Evaluator {
  const value = prepareExpression(operand, scope);
  if (operator === 'not') return (frame) => (isTruthy(value(frame)) ? sassFalse : sassTrue);
  const operate = operator === '-' ? unaryMinus : operator === '+' ? unaryPlus : unaryDivide;
  const options = formats(scope.edition).css;
  return (frame) => {
    try {
      return operate(value(frame), options);
    } catch (error) {
      throw placed(error, span);
    }
  };
}

/** The operator alone, without the whitespace and comments around it. */
export function operatorSpan({ operator, left, right, span }: BinaryExpression): Span {
  if (left.span.end >= right.span.start) return span;
  const between = span.file.text.slice(left.span.end, right.span.start);
  const blanked = between.replace(/\/\*.*?\*\/|\/\/[^\n\r\f]*/gs, (comment) => ' '.repeat(comment.length));
  const offset = blanked.indexOf(operator);
  if (offset < 0) return span;
  const start = left.span.end + offset;
  return new Span(span.file, start, start + operator.length);
}
