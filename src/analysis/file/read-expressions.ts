import type { ArgumentList } from '../../syntax/tree/callables';
import type { IfCondition, SupportsCondition } from '../../syntax/tree/conditions';
import type { Expression } from '../../syntax/tree/expressions';
import type { Interpolation } from '../../syntax/tree/interpolation';
import type { Occurrence } from './outline';
import type { OutlineBuilder } from './outline-builder';
import { readReflection } from './read-reflection';

/** Tells `out` of every name in `expression`. */
export function readExpression(expression: Expression | undefined, out: OutlineBuilder): void {
  let node = expression;
  for (; node?.kind === 'binary'; node = node.left) readExpression(node.right, out);
  switch (node?.kind) {
    case 'variable':
      out.mentionMember('variable', node.span.start, node.namespace !== undefined);
      break;
    case 'function':
      readCall(out.mentionMember('function', node.span.start, node.namespace !== undefined), node.arguments, out);
      break;
    case 'interpolated-function':
      readInterpolation(node.name, out);
      readCall(undefined, node.arguments, out);
      break;
    case 'legacy-if':
      readCall(undefined, node.arguments, out);
      break;
    case 'string':
      readInterpolation(node.text, out);
      break;
    case 'list':
      for (const item of node.items) readExpression(item, out);
      break;
    case 'map':
      for (const { key, value } of node.entries) {
        readExpression(key, out);
        readExpression(value, out);
      }
      break;
    case 'parenthesized':
      readExpression(node.inner, out);
      break;
    case 'unary':
      readExpression(node.operand, out);
      break;
    case 'supports':
      readCondition(node.condition, out);
      break;
    case 'css-if':
      for (const { condition, value } of node.branches) {
        if (condition !== undefined) readCondition(condition, out);
        readExpression(value, out);
      }
      break;
  }
}

export function readInterpolation(text: Interpolation | undefined, out: OutlineBuilder): void {
  for (const part of text?.parts ?? []) if (typeof part !== 'string') readExpression(part, out);
}

/** `called` is undefined where no Sass function or mixin takes the arguments. */
export function readCall(called: Occurrence | undefined, args: ArgumentList, out: OutlineBuilder): void {
  const firstInside = out.outline.occurrences.length;
  for (const argument of args.positional) readExpression(argument, out);
  for (const { value } of args.named) readExpression(value, out);
  readExpression(args.rest, out);
  readExpression(args.keywordRest, out);
  if (called === undefined) return;

  const callee = readReflection(called, args, firstInside, out) ?? called;
  for (const { span } of args.named) out.mention('variable', span.start + 1, 'keyword', { callee });
  const enclosing = args.rest?.kind === 'variable' ? out.owner?.callable : undefined;
  if (args.rest?.kind === 'variable' && args.rest.name === enclosing?.rest?.name) enclosing.spreadsInto.push(callee);
}

export function readCondition(condition: SupportsCondition | IfCondition, out: OutlineBuilder): void {
  switch (condition.kind) {
    case 'not':
    case 'parenthesized':
      readCondition(condition.condition, out);
      break;
    case 'operation':
      for (const operand of condition.operands) readCondition(operand, out);
      break;
    case 'interpolation':
    case 'sass':
      readExpression(condition.expression, out);
      break;
    case 'declaration':
      readExpression(condition.name, out);
      readExpression(condition.value, out);
      break;
    case 'function':
      readInterpolation(condition.name, out);
      readInterpolation(condition.arguments, out);
      break;
    default:
      readInterpolation(condition.kind === 'raw' ? condition.text : condition.contents, out);
  }
}
