import type { IfCondition } from '../../syntax/tree/conditions';
import type { CssIfExpression } from '../../syntax/tree/expressions';
import { isTruthy, sassNull } from '../../value/singletons';
import { SassString } from '../../value/string';
import type { Evaluator, Frame } from '../frame';
import type { Scope } from '../scope';
import { prepareExpression } from './expression';
import { formats, textAt } from './formats';
import { prepareText } from './interpolation';

/** Gives a boolean if Sass can decide the condition, and otherwise what is left of it for the browser. */
type Decider = (frame: Frame) => boolean | string;

export function prepareCssIf({ branches }: CssIfExpression, scope: Scope): Evaluator {
  const conditions = branches.map(
    ({ condition }): Decider => (condition ? prepareCondition(condition, scope) : () => true),
  );
  const values = branches.map(({ value }) => prepareExpression(value, scope));
  const options = formats(scope.edition).css;
  return (frame) => {
    let undecided: string[] | undefined;
    for (let i = 0; i < conditions.length; i++) {
      const outcome = conditions[i](frame);
      if (outcome === false) continue;
      const value = values[i](frame);
      if (outcome === true && undecided === undefined) return value;
      undecided ??= [];
      undecided.push(`${outcome === true ? 'else' : outcome}: ${textAt(value, options, branches[i].value.span)}`);
    }
    return undecided === undefined ? sassNull : new SassString(`if(${undecided.join('; ')})`, false);
  };
}

function prepareCondition(condition: IfCondition, scope: Scope): Decider {
  switch (condition.kind) {
    case 'sass': {
      const test = prepareExpression(condition.expression, scope);
      return (frame) => isTruthy(test(frame));
    }
    case 'parenthesized':
    case 'not': {
      const inner = prepareCondition(condition.condition, scope);
      const negates = condition.kind === 'not';
      return (frame) => {
        const outcome = inner(frame);
        if (typeof outcome === 'boolean') return outcome !== negates;
        return negates ? `not ${outcome}` : `(${outcome})`;
      };
    }
    case 'operation':
      return prepareOperation(condition.operator, condition.operands, scope);
    case 'function': {
      const name = prepareText(condition.name, scope, 'css');
      const args = prepareText(condition.arguments, scope, 'css');
      return (frame) => `${name(frame)}(${args(frame)})`;
    }
    case 'raw':
      return prepareText(condition.text, scope, 'css');
  }
}

function prepareOperation(operator: 'and' | 'or', operands: readonly IfCondition[], scope: Scope): Decider {
  const deciders = operands.map((operand) => prepareCondition(operand, scope));
  const decisive = operator === 'or';
  return (frame) => {
    const left: string[] = [];
    let lastLeft = 0;
    for (let i = 0; i < deciders.length; i++) {
      const outcome = deciders[i](frame);
      if (outcome === decisive) return decisive;
      if (typeof outcome !== 'string') continue;
      left.push(outcome);
      lastLeft = i;
    }
    if (left.length === 0) return !decisive;
    return left.length === 1 && operands[lastLeft].kind === 'parenthesized'
      ? left[0].slice(1, -1)
      : left.join(` ${operator} `);
  };
}
