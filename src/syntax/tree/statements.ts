import type { Span } from '../../source/span';
import type { ArgumentList, ParameterList } from './callables';
import type { SupportsCondition } from './conditions';
import type { Expression } from './expressions';
import type { Interpolation } from './interpolation';

// Member names have no `$` and have `_` turned into `-`. Namespaces are as written.
// The span of a statement with a block runs to the end of the block.

export type Statement =
  | StyleRule
  | Declaration
  | VariableDeclaration
  | LoudComment
  | AtRule
  | AtRootRule
  | MediaRule
  | SupportsRule
  | ExtendRule
  | IfRule
  | EachRule
  | ForRule
  | WhileRule
  | FunctionRule
  | ReturnRule
  | MixinRule
  | IncludeRule
  | ContentRule
  | MessageRule
  | UseRule
  | ForwardRule
  | ImportRule;

export interface StyleRule {
  readonly kind: 'style-rule';
  /** Unparsed, as written: it may hold comments and end in whitespace. */
  readonly selector: Interpolation;
  readonly children: readonly Statement[];
  readonly span: Span;
}

export interface Declaration {
  readonly kind: 'declaration';
  readonly name: Interpolation;
  /** Undefined only where there are nested properties. */
  readonly value: Expression | undefined;
  /** Nested properties. */
  readonly children: readonly Statement[] | undefined;
  /** Whether the value is an unquoted string kept as written: a custom property, or `result` in a CSS `@function`. */
  readonly isVerbatim: boolean;
  readonly span: Span;
}

export interface VariableDeclaration {
  readonly kind: 'variable-declaration';
  readonly namespace: string | undefined;
  readonly name: string;
  readonly value: Expression;
  readonly isDefault: boolean;
  readonly isGlobal: boolean;
  readonly span: Span;
}

export interface LoudComment {
  readonly kind: 'comment';
  /** With its delimiters, though one of the indented syntax may lack the closing one. */
  readonly text: Interpolation;
  readonly span: Span;
}

/** An at-rule that Sass gives no meaning to, `@keyframes` and the CSS `@function --name` included. */
export interface AtRule {
  readonly kind: 'at-rule';
  readonly name: Interpolation;
  /** Untrimmed. */
  readonly params: Interpolation | undefined;
  /** Undefined where there is no block. */
  readonly children: readonly Statement[] | undefined;
  readonly span: Span;
}

/** `@at-root a {}` has no query, and the style rule as its only child. */
export interface AtRootRule {
  readonly kind: 'at-root';
  /** For `parseAtRootQuery`, once evaluated. */
  readonly query: Interpolation | undefined;
  readonly children: readonly Statement[];
  readonly span: Span;
}

export interface MediaRule {
  readonly kind: 'media';
  /** For the media query parser, once evaluated. */
  readonly query: Interpolation;
  readonly children: readonly Statement[];
  readonly span: Span;
}

export interface SupportsRule {
  readonly kind: 'supports';
  readonly condition: SupportsCondition;
  readonly children: readonly Statement[];
  readonly span: Span;
}

export interface ExtendRule {
  readonly kind: 'extend';
  /** Unparsed and untrimmed. */
  readonly selector: Interpolation;
  readonly isOptional: boolean;
  readonly span: Span;
}

export interface IfClause {
  readonly condition: Expression;
  readonly children: readonly Statement[];
}

export interface IfRule {
  readonly kind: 'if';
  /** The `@if` and each `@else if`. */
  readonly clauses: readonly IfClause[];
  readonly otherwise: readonly Statement[] | undefined;
  readonly span: Span;
}

export interface EachRule {
  readonly kind: 'each';
  readonly variables: readonly string[];
  readonly list: Expression;
  readonly children: readonly Statement[];
  readonly span: Span;
}

export interface ForRule {
  readonly kind: 'for';
  readonly variable: string;
  readonly from: Expression;
  readonly to: Expression;
  /** True for `to`, false for `through`. */
  readonly isExclusive: boolean;
  readonly children: readonly Statement[];
  readonly span: Span;
}

export interface WhileRule {
  readonly kind: 'while';
  readonly condition: Expression;
  readonly children: readonly Statement[];
  readonly span: Span;
}

export interface FunctionRule {
  readonly kind: 'function';
  readonly name: string;
  readonly originalName: string;
  readonly parameters: ParameterList;
  readonly children: readonly Statement[];
  readonly span: Span;
}

export interface ReturnRule {
  readonly kind: 'return';
  readonly value: Expression;
  readonly span: Span;
}

export interface MixinRule {
  readonly kind: 'mixin';
  readonly name: string;
  readonly originalName: string;
  readonly parameters: ParameterList;
  /** Whether there is a `@content` anywhere in it. */
  readonly hasContent: boolean;
  readonly children: readonly Statement[];
  readonly span: Span;
}

export interface ContentBlock {
  /** Those after `using`. */
  readonly parameters: ParameterList;
  readonly children: readonly Statement[];
  readonly span: Span;
}

export interface IncludeRule {
  readonly kind: 'include';
  readonly namespace: string | undefined;
  readonly name: string;
  readonly originalName: string;
  readonly arguments: ArgumentList;
  readonly content: ContentBlock | undefined;
  readonly spanWithoutContent: Span;
  readonly span: Span;
}

export interface ContentRule {
  readonly kind: 'content';
  readonly arguments: ArgumentList;
  readonly span: Span;
}

export interface MessageRule {
  readonly kind: 'debug' | 'warn' | 'error';
  readonly value: Expression;
  readonly span: Span;
}

/** One entry of `with (...)`. */
export interface ConfiguredVariable {
  readonly name: string;
  readonly value: Expression;
  /** Only `@forward` allows `!default`. */
  readonly isDefault: boolean;
  readonly span: Span;
}

export interface UseRule {
  readonly kind: 'use';
  readonly url: string;
  /** Undefined for `as *`. */
  readonly namespace: string | undefined;
  readonly configuration: readonly ConfiguredVariable[];
  readonly span: Span;
}

/** The members named after `show` or `hide`. */
export interface MemberNames {
  readonly variables: ReadonlySet<string>;
  /** Functions and mixins. */
  readonly callables: ReadonlySet<string>;
}

export interface ForwardRule {
  readonly kind: 'forward';
  readonly url: string;
  /** Without the `*`. */
  readonly prefix: string | undefined;
  readonly shown: MemberNames | undefined;
  readonly hidden: MemberNames | undefined;
  readonly configuration: readonly ConfiguredVariable[];
  readonly span: Span;
}

/** An import that Sass loads. The parser reports its deprecation. */
export interface SassImport {
  readonly kind: 'sass-import';
  readonly url: string;
  readonly span: Span;
}

/** An import that is left to the browser. */
export interface PlainImport {
  readonly kind: 'plain-import';
  /** With its quotes or `url()`. */
  readonly url: Interpolation;
  readonly modifiers: Interpolation | undefined;
  readonly span: Span;
}

export interface ImportRule {
  readonly kind: 'import';
  readonly imports: readonly (SassImport | PlainImport)[];
  readonly span: Span;
}
