import type { SupportsCondition } from '../../syntax/tree/conditions';
import type { Expression } from '../../syntax/tree/expressions';
import type { FormatOptions } from '../../value/format';
import type { Scope } from '../scope';
import { prepareExpression } from './expression';
import { formats, textAt } from './formats';
import { prepareText, type TextEvaluator } from './interpolation';

export function prepareSupportsCondition(condition: SupportsCondition, scope: Scope): TextEvaluator {
  const { css, interpolation } = formats(scope.edition);
  switch (condition.kind) {
    case 'operation': {
      const operands = condition.operands.map((operand) => prepareOperand(operand, condition.operator, scope));
      return (frame) => operands.map((operand) => operand(frame)).join(` ${condition.operator} `);
    }
    case 'not': {
      const operand = prepareOperand(condition.condition, undefined, scope);
      return (frame) => `not ${operand(frame)}`;
    }
    case 'interpolation':
      return prepareValueText(condition.expression, interpolation, scope);
    case 'declaration': {
      const name = prepareValueText(condition.name, css, scope);
      const value = prepareValueText(condition.value, css, scope);
      return (frame) => {
        const { run } = frame;
        const { inSupportsDeclaration } = run;
        run.inSupportsDeclaration = true;
        const text = `(${name(frame)}:${condition.isCustomProperty ? '' : ' '}${value(frame)})`;
        run.inSupportsDeclaration = inSupportsDeclaration;
        return text;
      };
    }
    case 'function': {
      const name = prepareText(condition.name, scope, 'css');
      const args = prepareText(condition.arguments, scope, 'css');
      return (frame) => `${name(frame)}(${args(frame)})`;
    }
    case 'anything':
      return parenthesized(prepareText(condition.contents, scope, 'css'));
  }
}

function prepareOperand(operand: SupportsCondition, operator: string | undefined, scope: Scope): TextEvaluator {
  const text = prepareSupportsCondition(operand, scope);
  return operand.kind === 'not' || (operand.kind === 'operation' && operand.operator !== operator)
    ? parenthesized(text)
    : text;
}

function parenthesized(text: TextEvaluator): TextEvaluator {
  return (frame) => `(${text(frame)})`;
}

function prepareValueText(expression: Expression, options: FormatOptions, scope: Scope): TextEvaluator {
  const evaluate = prepareExpression(expression, scope);
  return (frame) => textAt(evaluate(frame), options, expression.span);
}
