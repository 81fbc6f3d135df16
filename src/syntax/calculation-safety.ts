import type { Expression } from './tree/expressions';
import { leadingText } from './tree/interpolation';

/** Whether `expression` has a meaning in a calculation, which decides what `min()`, `round()` and the like are. */
export function isCalculationSafe(expression: Expression): boolean {
  let operand = expression;
  for (; operand.kind === 'binary'; operand = operand.left) {
    if (!'+-*/'.includes(operand.operator) || !isCalculationSafe(operand.right)) return false;
  }
  switch (operand.kind) {
    case 'number':
    case 'variable':
    case 'function':
    case 'interpolated-function':
    case 'legacy-if':
    case 'css-if':
      return true;
    case 'parenthesized':
      return isCalculationSafe(operand.inner);
    case 'list':
      if (operand.separator !== 'space' && operand.separator !== 'slash') return false;
      return !operand.bracketed && operand.items.every(isCalculationSafe);
    case 'string': {
      // These are the unquoted strings that are no identifiers: `!important`, `#id`, `U+1` and `url(a)`.
      const text = leadingText(operand.text);
      return !operand.quoted && text[0] !== '!' && text[0] !== '#' && text[1] !== '+' && text[3] !== '(';
    }
    default:
      return false;
  }
}
