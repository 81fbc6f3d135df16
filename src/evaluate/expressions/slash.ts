import { isRemoved } from '../../source/deprecations';
import type { Span } from '../../source/span';
import type { Expression } from '../../syntax/tree/expressions';
import type { SassNumber } from '../../value/number';
import type { Value } from '../../value/value';
import type { Evaluator, Frame } from '../frame';
import type { Scope } from '../scope';
import { prepareExpression } from './expression';

// In edition 1, `1/2` prints as written until it is stored, passed or returned, which makes it a quotient.

/** Whether the expression can give a number that still prints with a slash. */
export function mayKeepSlash(expression: Expression): boolean {
  switch (expression.kind) {
    case 'binary':
      return expression.allowsSlash || expression.operator === 'and' || expression.operator === 'or';
    case 'parenthesized':
      return mayKeepSlash(expression.inner);
    case 'unary':
      return expression.operator === '+' && mayKeepSlash(expression.operand);
    default:
      return expression.kind === 'css-if';
  }
}

/** Prepares an expression whose value is about to be stored, passed or returned. */
export function prepareWithoutSlash(expression: Expression, scope: Scope): Evaluator {
  return dropSlash(prepareExpression(expression, scope), expression, scope);
}

export function dropSlash(evaluator: Evaluator, expression: Expression, scope: Scope): Evaluator {
  if (!mayKeepSlash(expression)) return evaluator;
  return (frame) => withoutSlash(evaluator(frame), frame, scope, expression.span);
}

export function withoutSlash(value: Value, frame: Frame, scope: Scope, span: Span): Value {
  if (value.typeName !== 'number' || (value as SassNumber).asSlash === undefined) return value;
  return divided(value as SassNumber, frame, scope, span);
}

function divided(number: SassNumber, frame: Frame, scope: Scope, span: Span): Value {
  if (!isRemoved('slash-div', scope.edition)) {
    frame.run.warn(frame, scope.source, 'slash-div', () => divisionMessage(asCall(number)), span);
  }
  return number.withoutSlash();
}

function asCall(number: SassNumber): string {
  return number.asSlash === undefined
    ? `${number}`
    : `math.div(${asCall(number.asSlash[0])}, ${asCall(number.asSlash[1])})`;
}

export function divisionMessage(replacement: string): string {
  return `Division with / is deprecated, and Sass 2 reads the slash as a separator.\nWrite ${replacement} instead.`;
}
