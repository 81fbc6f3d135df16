import type { Span } from '../../source/span';
import type { Expression } from './expressions';
import type { Interpolation } from './interpolation';

/** The condition of `@supports`, or of an import's `supports()`. */
export type SupportsCondition =
  | { readonly kind: 'not'; readonly condition: SupportsCondition; readonly span: Span }
  | {
      readonly kind: 'operation';
      readonly operator: 'and' | 'or';
      /** Two or more. */
      readonly operands: readonly SupportsCondition[];
      readonly span: Span;
    }
  /** A lone `#{...}`. */
  | { readonly kind: 'interpolation'; readonly expression: Expression; readonly span: Span }
  /** `(name: value)`. The value of a custom property is an unquoted string that keeps its leading space. */
  | {
      readonly kind: 'declaration';
      readonly name: Expression;
      readonly value: Expression;
      readonly isCustomProperty: boolean;
      readonly span: Span;
    }
  | { readonly kind: 'function'; readonly name: Interpolation; readonly arguments: Interpolation; readonly span: Span }
  /** Any other text in parentheses, which `contents` leaves out. */
  | { readonly kind: 'anything'; readonly contents: Interpolation; readonly span: Span };

/** The condition of one branch of a CSS `if()`. */
export type IfCondition =
  | { readonly kind: 'parenthesized'; readonly condition: IfCondition; readonly span: Span }
  | { readonly kind: 'not'; readonly condition: IfCondition; readonly span: Span }
  | {
      readonly kind: 'operation';
      readonly operator: 'and' | 'or';
      /** Two or more. */
      readonly operands: readonly IfCondition[];
      readonly span: Span;
    }
  /** A test left to the browser, such as `media(print)`. */
  | { readonly kind: 'function'; readonly name: Interpolation; readonly arguments: Interpolation; readonly span: Span }
  /** `sass(...)`, decided at compile time. */
  | { readonly kind: 'sass'; readonly expression: Expression; readonly span: Span }
  /** Text whose structure is unknown until the browser substitutes into it. */
  | { readonly kind: 'raw'; readonly text: Interpolation; readonly span: Span };
