import { type BinaryExpression, type BinaryOperator, type Expression, precedence } from './tree/expressions';

/**
 * The items of a slash-separated list as the divisions that they mean in a calculation, where `/` binds as tightly
 * as `*`: the items `1 + 2` and `3 * 4` become `1 + 2 / 3 * 4`.
 */
export function divideInCalculation(items: readonly Expression[]): Expression {
  let sum: Expression | undefined;
  let sign: BinaryOperator = '+';
  let product: Expression | undefined;
  for (const item of items) {
    const operations: BinaryExpression[] = [];
    // The gap in `1 / / 2` is a string with no source, and must fail like anything else that is no operand.
    let first: Expression = item.span.start === item.span.end ? { kind: 'null', span: item.span } : item;
    for (; first.kind === 'binary'; first = first.left) operations.push(first);
    product = join(product, '/', first);
    for (const { operator, right } of operations.reverse()) {
      if (precedence(operator) === precedence('/')) {
        product = join(product, operator, right);
      } else {
        sum = join(sum, sign, product);
        sign = operator;
        product = right;
      }
    }
  }
  return join(sum, sign, product as Expression);
}

function join(left: Expression | undefined, operator: BinaryOperator, right: Expression): Expression {
  if (left === undefined) return right;
  return { kind: 'binary', operator, left, right, allowsSlash: false, span: left.span.expand(right.span) };
}
