import { SassError } from '../../source/errors';
import type { MessageRule } from '../../syntax/tree/statements';
import type { SassString } from '../../value/string';
import { prepareExpression } from '../expressions/expression';
import { formats, textAt } from '../expressions/formats';
import type { Step } from '../frame';
import type { Scope } from '../scope';

/** `@debug`, `@warn` and `@error`. */
export function prepareMessage({ kind, value: expression, span }: MessageRule, scope: Scope): Step {
  const evaluate = prepareExpression(expression, scope);
  const { css, inspect } = formats(scope.edition);
  return (frame) => {
    const value = evaluate(frame);
    if (kind === 'error') throw new SassError(`${value}`, span);
    const text =
      value.typeName === 'string'
        ? (value as SassString).text
        : textAt(value, kind === 'warn' ? css : inspect, expression.span);
    const { run } = frame;
    if (run.log.isSilent) return undefined;
    run.report({ kind, text, span, deprecation: undefined, details: undefined }, frame);
    return undefined;
  };
}
