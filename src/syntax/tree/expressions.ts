import type { Span } from '../../source/span';
import type { SassColor } from '../../value/color/color';
import type { ArgumentList } from './callables';
import type { IfCondition, SupportsCondition } from './conditions';
import type { Interpolation } from './interpolation';

// Member names have no `$` and have `_` turned into `-`. Namespaces are as written.

export type Expression =
  | NumberExpression
  | StringExpression
  | ColorExpression
  | BooleanExpression
  | NullExpression
  | VariableExpression
  | ParentSelectorExpression
  | ListExpression
  | MapExpression
  | ParenthesizedExpression
  | UnaryExpression
  | BinaryExpression
  | FunctionExpression
  | InterpolatedFunctionExpression
  | LegacyIfExpression
  | CssIfExpression
  | SupportsExpression;

export interface NumberExpression {
  readonly kind: 'number';
  readonly value: number;
  readonly unit: string | undefined;
  readonly span: Span;
}

/** Also identifiers, `!important`, `url(a)` and other text that is kept as written. */
export interface StringExpression {
  readonly kind: 'string';
  /** Escapes are resolved in a quoted string, and normalised in an unquoted one. */
  readonly text: Interpolation;
  readonly quoted: boolean;
  readonly span: Span;
}

export interface ColorExpression {
  readonly kind: 'color';
  readonly value: SassColor;
  readonly span: Span;
}

export interface BooleanExpression {
  readonly kind: 'boolean';
  readonly value: boolean;
  readonly span: Span;
}

export interface NullExpression {
  readonly kind: 'null';
  readonly span: Span;
}

export interface VariableExpression {
  readonly kind: 'variable';
  readonly namespace: string | undefined;
  readonly name: string;
  readonly span: Span;
}

/** `&` */
export interface ParentSelectorExpression {
  readonly kind: 'parent-selector';
  readonly span: Span;
}

export interface ListExpression {
  readonly kind: 'list';
  readonly items: readonly Expression[];
  /** Only edition 2 has `slash`. */
  readonly separator: 'space' | 'comma' | 'slash' | 'undecided';
  readonly bracketed: boolean;
  readonly span: Span;
}

export interface MapEntry {
  readonly key: Expression;
  readonly value: Expression;
}

export interface MapExpression {
  readonly kind: 'map';
  readonly entries: readonly MapEntry[];
  readonly span: Span;
}

export interface ParenthesizedExpression {
  readonly kind: 'parenthesized';
  readonly inner: Expression;
  readonly span: Span;
}

export type UnaryOperator = '+' | '-' | '/' | 'not';

export interface UnaryExpression {
  readonly kind: 'unary';
  readonly operator: UnaryOperator;
  readonly operand: Expression;
  readonly span: Span;
}

/** `=` is that of Microsoft's filters, as in `alpha(opacity=50)`. */
export type BinaryOperator = '=' | 'or' | 'and' | '==' | '!=' | '<' | '<=' | '>' | '>=' | '+' | '-' | '*' | '/' | '%';

/** A chain of operators nests to the left, to any depth: walk `left` with a loop. */
export interface BinaryExpression {
  readonly kind: 'binary';
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
  /** Whether this is a `/` whose result may still print as `1/2`. */
  readonly allowsSlash: boolean;
  readonly span: Span;
}

/** A call of a Sass function, a calculation or a plain CSS function. */
export interface FunctionExpression {
  readonly kind: 'function';
  readonly namespace: string | undefined;
  readonly name: string;
  /** As written, which is how a plain CSS function prints. */
  readonly originalName: string;
  readonly arguments: ArgumentList;
  readonly span: Span;
}

/** A call with `#{}` in its name, which is always plain CSS. */
export interface InterpolatedFunctionExpression {
  readonly kind: 'interpolated-function';
  readonly name: Interpolation;
  readonly arguments: ArgumentList;
  readonly span: Span;
}

/** `if($condition, $if-true, $if-false)`. The parser reports its deprecation. */
export interface LegacyIfExpression {
  readonly kind: 'legacy-if';
  readonly arguments: ArgumentList;
  readonly span: Span;
}

export interface CssIfBranch {
  /** Undefined for `else`. */
  readonly condition: IfCondition | undefined;
  readonly value: Expression;
}

/** `if(sass($a): b; media(print): c; else: d)` */
export interface CssIfExpression {
  readonly kind: 'css-if';
  readonly branches: readonly CssIfBranch[];
  readonly span: Span;
}

/** The condition in an import's `supports()`. It evaluates to an unquoted string. */
export interface SupportsExpression {
  readonly kind: 'supports';
  readonly condition: SupportsCondition;
  readonly span: Span;
}

/** A higher number binds tighter. */
export function precedence(operator: BinaryOperator): number {
  switch (operator) {
    case '=':
      return 0;
    case 'or':
      return 1;
    case 'and':
      return 2;
    case '==':
    case '!=':
      return 3;
    case '+':
    case '-':
      return 5;
    case '*':
    case '/':
    case '%':
      return 6;
    default:
      return 4;
  }
}
