import { cssOptions } from '../value/format';
import { formatNumber } from '../value/format-number';
import { withQuotes } from './text/quoting';
import type { ArgumentList } from './tree/callables';
import type { IfCondition } from './tree/conditions';
import { type BinaryExpression, type Expression, type ListExpression, precedence } from './tree/expressions';
import type { Interpolation } from './tree/interpolation';

/** An expression as Sass text, in a regular form, for messages that quote one. */
export function printExpression(expression: Expression): string {
  switch (expression.kind) {
    case 'number':
      return Number.isFinite(expression.value)
        ? formatNumber(expression.value, cssOptions) + (expression.unit ?? '')
        : expression.span.text;
    case 'string':
      return printInterpolation(expression.quoted ? withQuotes(expression.text) : expression.text);
    case 'list':
      return printList(expression);
    case 'map':
      return `(${expression.entries.map(({ key, value }) => `${printExpression(key)}: ${printExpression(value)}`).join(', ')})`;
    case 'parenthesized':
      return `(${printExpression(expression.inner)})`;
    case 'unary':
      return (expression.operator === 'not' ? 'not ' : expression.operator) + printExpression(expression.operand);
    case 'binary':
      return printBinary(expression);
    case 'function': {
      const prefix = expression.namespace === undefined ? '' : `${expression.namespace}.`;
      return prefix + expression.originalName + printArguments(expression.arguments);
    }
    case 'interpolated-function':
      return printInterpolation(expression.name) + printArguments(expression.arguments);
    case 'legacy-if':
      return `if${printArguments(expression.arguments)}`;
    case 'css-if': {
      const branches = expression.branches.map(
        ({ condition, value }) => `${condition ? printCondition(condition) : 'else'}: ${printExpression(value)}`,
      );
      return `if(${branches.join('; ')})`;
    }
    default:
      return expression.span.text;
  }
}

function printBinary(expression: BinaryExpression): string {
  let text = '';
  let operand: Expression = expression;
  for (; operand.kind === 'binary'; operand = operand.left) {
    const right = operand.right;
    const isLooser = right.kind === 'binary' && precedence(right.operator) <= precedence(operand.operator);
    text = ` ${operand.operator} ${isLooser ? `(${printExpression(right)})` : printExpression(right)}${text}`;
  }
  return printExpression(operand) + text;
}

function printList({ items, separator, bracketed }: ListExpression): string {
  // The reference quotes a slash-separated list with spaces only.
  const joint = separator === 'comma' ? ', ' : ' ';
  const text = items
    .map((item) => (needsParentheses(item, separator) ? `(${printExpression(item)})` : printExpression(item)))
    .join(joint);
  if (bracketed) return `[${text}]`;
  if (items.length === 0) return '()';
  return items.length === 1 && separator === 'comma' ? `(${text},)` : text;
}

/** Whether the item would seem to run into its neighbours. */
function needsParentheses(item: Expression, separator: ListExpression['separator']): boolean {
  if (separator === 'slash') return item.kind === 'list' && item.items.length > 1 && !item.bracketed;
  return separator === 'space' && item.kind === 'unary' && (item.operator === '+' || item.operator === '-');
}

function printArguments({ positional, named, rest, keywordRest }: ArgumentList): string {
  const items = positional.map(printExpression);
  for (const { name, value } of named) items.push(`$${name}: ${printExpression(value)}`);
  for (const each of [rest, keywordRest]) if (each !== undefined) items.push(`${printExpression(each)}...`);
  return `(${items.join(', ')})`;
}

function printCondition(condition: IfCondition): string {
  switch (condition.kind) {
    case 'parenthesized':
      return `(${printCondition(condition.condition)})`;
    case 'not':
      return `not ${printCondition(condition.condition)}`;
    case 'operation':
      return condition.operands.map(printCondition).join(` ${condition.operator} `);
    case 'function':
      return `${printInterpolation(condition.name)}(${printInterpolation(condition.arguments)})`;
    case 'sass':
      return `sass(${printExpression(condition.expression)})`;
    case 'raw':
      return printInterpolation(condition.text);
  }
}

function printInterpolation({ parts, plain }: Interpolation): string {
  return plain ?? parts.map((part) => (typeof part === 'string' ? part : `#{${printExpression(part)}}`)).join('');
}
