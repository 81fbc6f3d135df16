import { SassError, ScriptError } from '../../source/errors';
import type { Span } from '../../source/span';
import type { Expression, InterpolatedFunctionExpression } from '../../syntax/tree/expressions';
import { checkedText, type FormatOptions, toCss } from '../../value/format';
import { SassString } from '../../value/string';
import type { Value } from '../../value/value';
import { PreparedArguments } from '../calls/arguments';
import type { Evaluator } from '../frame';
import type { Scope } from '../scope';
import { failing } from './expression';
import { formats } from './formats';
import { prepareText, type TextEvaluator } from './interpolation';

export function prepareInterpolatedFunction(call: InterpolatedFunctionExpression, scope: Scope): Evaluator {
  const args = new PreparedArguments(call.arguments, scope, false);
  return plainFunctionCall(prepareText(call.name, scope, 'css'), args, scope, call.span);
}

/** A call of a function that Sass does not know, which is written out with its arguments evaluated. */
export function plainFunctionCall(name: TextEvaluator, args: PreparedArguments, scope: Scope, span: Span): Evaluator {
  const { positional, named, rest, keywordRest } = args.list;
  if (named.length > 0 || keywordRest !== undefined) {
    return failing("Plain CSS functions don't support keyword arguments.", span);
  }
  const evaluators = args.rest === undefined ? args.written : [...args.written, args.rest];
  const expressions = rest === undefined ? positional : [...positional, rest];
  const options = formats(scope.edition).css;
  return (frame) => {
    let text = `${name(frame)}(`;
    for (let i = 0; i < evaluators.length; i++) {
      text = withArgument(i === 0 ? text : `${text}, `, evaluators[i](frame), options, expressions[i], span);
    }
    return new SassString(`${text})`, false);
  };
}

function withArgument(text: string, value: Value, options: FormatOptions, argument: Expression, call: Span): string {
  try {
    return checkedText(text + toCss(value, options));
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    throw new SassError(error.message, argument.span, {
      label: 'value',
      secondary: [{ span: call, label: 'unknown function treated as plain CSS' }],
    });
  }
}
