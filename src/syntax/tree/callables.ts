import type { Span } from '../../source/span';
import type { Expression } from './expressions';

export interface Parameter {
  /** Without `$`, and with `_` turned into `-`. */
  readonly name: string;
  /** As messages quote it: as written, without `$`, but with any whitespace and comments after it. */
  readonly originalName: string;
  readonly defaultValue: Expression | undefined;
  readonly span: Span;
}

export interface ParameterList {
  readonly parameters: readonly Parameter[];
  /** The name of the `$rest...` parameter. */
  readonly rest: string | undefined;
  /** The parentheses; empty where a mixin has none. */
  readonly span: Span;
  /** From the callable's name to the closing parenthesis: what an error labels "declaration". */
  readonly spanWithName: Span;
}

export interface NamedArgument {
  /** Without `$`, and with `_` turned into `-`. */
  readonly name: string;
  readonly value: Expression;
  /** From the `$` to the comma or parenthesis after the value. */
  readonly span: Span;
}

export interface ArgumentList {
  readonly positional: readonly Expression[];
  /** In source order; no name appears twice. */
  readonly named: readonly NamedArgument[];
  /** The first `...` argument. */
  readonly rest: Expression | undefined;
  /** The second `...` argument. */
  readonly keywordRest: Expression | undefined;
  /** The parentheses; empty where an `@include` or `@content` has none. */
  readonly span: Span;
}
