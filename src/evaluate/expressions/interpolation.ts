import { SassError } from '../../source/errors';
import { limitMessage, limits } from '../../source/limits';
import { printExpression } from '../../syntax/print-expression';
import { type Expression, precedence } from '../../syntax/tree/expressions';
import type { Interpolation } from '../../syntax/tree/interpolation';
import type { SassColor } from '../../value/color/color';
import { colorByName, nameOfColor } from '../../value/color/names';
import { rgbSpace } from '../../value/color/space';
import type { SassString } from '../../value/string';
import type { Frame } from '../frame';
import type { Scope } from '../scope';
import { prepareExpression } from './expression';
import { formats, textAt } from './formats';

export type TextEvaluator = (frame: Frame) => string;

/**
 * What the text is for. A `string` takes interpolated strings exactly as they are; in a `name`, such as a selector
 * or a property, an interpolated colour name earns a warning.
 */
export type TextKind = 'string' | 'css' | 'name';

export function prepareStringText(interpolation: Interpolation, scope: Scope): TextEvaluator {
  return prepareText(interpolation, scope, 'string');
}

export function prepareText(interpolation: Interpolation, scope: Scope, kind: TextKind): TextEvaluator {
  const { plain } = interpolation;
  if (plain !== undefined) return () => plain;
  const parts = prepareParts(interpolation, scope, kind);
  return (frame) => joinParts(parts, interpolation, frame, undefined);
}

export type Parts = readonly (string | TextEvaluator)[];

export function prepareParts({ parts }: Interpolation, scope: Scope, kind: TextKind): Parts {
  return parts.map((part) => (typeof part === 'string' ? part : preparePart(part, scope, kind)));
}

/** Evaluates prepared parts. `offsets`, if given, receives where each part starts in the text. */
export function joinParts(parts: Parts, { span }: Interpolation, frame: Frame, offsets: number[] | undefined): string {
  const { run } = frame;
  const { inSupportsDeclaration } = run;
  run.inSupportsDeclaration = false;
  let text = '';
  for (let i = 0; i < parts.length; i++) {
    offsets?.push(text.length);
    const part = parts[i];
    text += typeof part === 'string' ? part : part(frame);
    if (text.length > limits.stringLength)
      throw new SassError(limitMessage('String length', limits.stringLength), span);
  }
  run.inSupportsDeclaration = inSupportsDeclaration;
  return text;
}

function preparePart(expression: Expression, scope: Scope, kind: TextKind): TextEvaluator {
  const evaluate = prepareExpression(expression, scope);
  const options = formats(scope.edition).interpolation;
  const { span } = expression;
  return (frame) => {
    const value = evaluate(frame);
    const type = value.typeName;
    if (type === 'string' && kind === 'string') return (value as SassString).text;
    if (type === 'color' && kind === 'name') warnAboutColor(value as SassColor, expression, frame, scope);
    return textAt(value, options, span);
  };
}

function warnAboutColor(color: SassColor, expression: Expression, frame: Frame, scope: Scope): void {
  const rgb = color.toSpace(rgbSpace);
  const name = nameOfColor([0, 1, 2].reduce((packed, i) => (packed << 8) | Math.round(rgb.channel(i) ?? 0), 0));
  const named = rgb.alpha === 0 ? 'transparent' : name;
  if (named === undefined || !colorByName(named)?.equals(color)) return;
  const needsParentheses =
    (expression.kind === 'binary' &&
      expression.operator !== '+' &&
      precedence(expression.operator) <= precedence('+')) ||
    (expression.kind === 'list' && !expression.bracketed && expression.items.length > 1);
  const operand = needsParentheses ? `(${printExpression(expression)})` : printExpression(expression);
  const message =
    `You probably don't mean to use the color value ${named} in interpolation here.\n` +
    `It may end up represented as ${color}, which will likely produce invalid CSS.\n` +
    `Always quote color names when using them as strings or map keys (for example, "${named}").\n` +
    `If you really want to use the color value here, use '"" + ${operand}'.`;
  frame.run.warn(frame, scope.source, undefined, message, expression.span);
}
