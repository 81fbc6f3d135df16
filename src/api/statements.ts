import type { SassMixin } from './value/first-class';
import type { Value } from './value/value';

/** A value, or in short: a string for unquoted text, a number for one without units. */
export type ValueLike = Value | string | number;

/** One thing that a mixin does. Its text is parsed as what it claims to be, never as SassScript. */
export type Statement =
  | { kind: 'declaration'; name: string; value: ValueLike }
  | { kind: 'rule'; selector: string; body: Block }
  | { kind: 'at-rule'; name: string; params: string; body?: Block }
  | { kind: 'comment'; text: string }
  | ({ kind: 'include'; mixin: SassMixin } & IncludeOptions);

/** Statements, in arrays to any depth. Blanks are skipped, so that `condition && statement` works. */
export type Block = Statement | readonly Block[] | null | undefined | false;

export interface IncludeOptions {
  arguments?: readonly ValueLike[];
  /** By name, without `$`. */
  keywords?: Readonly<Record<string, ValueLike>>;
  /** A content block for the included mixin. */
  content?: Block;
}

/** Builds what a mixin written in JavaScript returns. */
export const statements = {
  /** `name: value`. */
  declaration: (name: string, value: ValueLike): Statement => ({ kind: 'declaration', name, value }),

  /** One declaration for each entry. */
  declarations: (values: Readonly<Record<string, ValueLike>>): Statement[] =>
    Object.entries(values).map(([name, value]) => ({ kind: 'declaration', name, value })),

  /** `selector { body }`, in which `&` is the enclosing selector. */
  rule: (selector: string, body: Block): Statement => ({ kind: 'rule', selector, body }),

  /** `@name params { body }`, or without a body `@name params;`. */
  atRule: (name: string, params = '', body?: Block): Statement => ({ kind: 'at-rule', name, params, body }),

  /** A CSS comment that holds `text`. */
  comment: (text: string): Statement => ({ kind: 'comment', text }),

  /** Includes a mixin or the caller's content block. Like `@content`, does nothing if there is none. */
  include: (mixin: SassMixin | undefined, options?: IncludeOptions): Block =>
    mixin && { ...options, kind: 'include', mixin },
};
