import { SassError } from '../../source/errors';
import type { Span } from '../../source/span';
import type { Expression } from '../../syntax/tree/expressions';
import { sassNull } from '../../value/singletons';
import { SassString } from '../../value/string';
import type { Value } from '../../value/value';
import type { Evaluator } from '../frame';
import type { Scope } from '../scope';
import { prepareList, prepareMap } from './collections';
import { constantValue } from './constant';
import { prepareCssIf } from './css-if';
import { prepareFunctionCall } from './function-call';
import { prepareStringText, type TextEvaluator } from './interpolation';
import { prepareLegacyIf } from './legacy-if';
import { prepareBinary, prepareUnary } from './operations';
import { prepareInterpolatedFunction } from './plain-function';
import { prepareSupportsCondition } from './supports-condition';
import { prepareVariable } from './variable';

/** Turns an expression into the code that evaluates it. */
export function prepareExpression(expression: Expression, scope: Scope): Evaluator {
  const evaluate = prepareByKind(expression, scope);
  return scope.layout.instruments?.expression?.(expression, evaluate) ?? evaluate;
}

function prepareByKind(expression: Expression, scope: Scope): Evaluator {
  switch (expression.kind) {
    case 'variable':
      return prepareVariable(expression, scope);
    case 'function':
      return prepareFunctionCall(expression, scope);
    case 'string': {
      const { text, quoted } = expression;
      if (text.plain !== undefined) return constant(new SassString(text.plain, quoted));
      return prepareString(prepareStringText(text, scope), quoted);
    }
    case 'binary':
      return prepareBinary(expression, scope);
    case 'number':
    case 'color':
    case 'boolean':
    case 'null':
      return constant(constantValue(expression) as Value);
    case 'list':
    case 'map': {
      const value = scope.layout.instruments?.expression ? undefined : constantValue(expression);
      if (value !== undefined) return constant(value);
      return expression.kind === 'list' ? prepareList(expression, scope) : prepareMap(expression, scope);
    }
    case 'parenthesized':
      if (scope.isPlainCss) return failing("Parentheses aren't allowed in plain CSS.", expression.span);
      return prepareExpression(expression.inner, scope);
    case 'unary':
      return prepareUnary(expression, scope);
    case 'legacy-if':
      return prepareLegacyIf(expression, scope);
    case 'css-if':
      return prepareCssIf(expression, scope);
    case 'interpolated-function':
      return prepareInterpolatedFunction(expression, scope);
    case 'parent-selector':
      return parentSelector;
    case 'supports':
      return prepareString(prepareSupportsCondition(expression.condition, scope), false);
  }
}

export function constant(value: Value): Evaluator {
  return () => value;
}

/** Code for something that is an error only if it runs. */
export function failing(message: string, span: Span): () => never {
  return () => {
    throw new SassError(message, span);
  };
}

function prepareString(text: TextEvaluator, quoted: boolean): Evaluator {
  return (frame) => new SassString(text(frame), quoted);
}

const parentSelector: Evaluator = ({ run }) => {
  run.markContextual();
  const rule = run.css.enclosingRule;
  return rule === undefined ? sassNull : rule.selector.toValue();
};
