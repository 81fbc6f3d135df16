import type { SelectorList } from '../selector/selector-list';
import type { Span } from '../source/span';
import type { Value } from '../value/value';
import type { MediaQuery } from './media-query';

// The output tree. A node is built by one top-level statement and never changes afterwards, so that
// compilations can share it; `@extend` keeps its results in a separate `ExtendedSelectors`.

export type CssNode = CssDeclaration | CssComment | CssImport | CssChildBlock;
export type CssChildBlock = CssStyleRule | CssAtRule | CssMediaRule | CssSupportsRule | CssKeyframeBlock;
export type CssParent = CssRoot | CssChildBlock;

/** The selectors that `@extend` changed, by rule. */
export type ExtendedSelectors = ReadonlyMap<CssStyleRule, SelectorList>;

export class CssRoot {
  readonly kind = 'root';
  readonly parent = undefined;
  children: CssNode[] = [];

  /** A node that is kept points to its root, and must not keep all its siblings alive through that. */
  takeChildren(): CssNode[] {
    const { children } = this;
    this.children = [];
    return children;
  }
}

export class CssDeclaration {
  readonly kind = 'declaration';
  /** Whether this is the last node that a top-level style rule produced, which a blank line follows. */
  isGroupEnd = false;

  constructor(
    readonly name: string,
    readonly nameSpan: Span,
    readonly value: Value,
    readonly valueSpan: Span,
    /** Where the value was first written, for source maps: a variable leads to its declaration. */
    readonly valueOrigin: Span,
    /** Whether the value is an unquoted string kept as written, as that of a custom property is. */
    readonly isVerbatim: boolean,
    readonly span: Span,
  ) {}
}

export class CssComment {
  readonly kind = 'comment';
  isGroupEnd = false;

  constructor(
    /** With its delimiters. */
    readonly text: string,
    readonly span: Span,
  ) {}
}

export class CssImport {
  readonly kind = 'import';
  isGroupEnd = false;

  constructor(
    /** With its quotes or `url()`. */
    readonly url: string,
    readonly urlSpan: Span,
    readonly modifiers: string | undefined,
    readonly span: Span,
  ) {}
}

export class CssStyleRule {
  readonly kind = 'style-rule';
  isGroupEnd = false;
  parent: CssParent | undefined = undefined;
  readonly children: CssNode[] = [];
  /** The rule under which `@extend` knows this one: itself, or the rule that it is a copy of. */
  readonly source: CssStyleRule;

  constructor(
    /** With parent selectors resolved, before any `@extend`. */
    readonly selector: SelectorList,
    readonly selectorSpan: Span,
    readonly span: Span,
    readonly isPlainCss: boolean,
    source?: CssStyleRule,
  ) {
    this.source = source ?? this;
  }

  copyWithoutChildren(): CssStyleRule {
    return new CssStyleRule(this.selector, this.selectorSpan, this.span, this.isPlainCss, this.source);
  }
}

/** An at-rule that Sass gives no meaning to. */
export class CssAtRule {
  readonly kind = 'at-rule';
  isGroupEnd = false;
  parent: CssParent | undefined = undefined;
  readonly children: CssNode[] = [];

  constructor(
    readonly name: string,
    readonly nameSpan: Span,
    readonly params: string | undefined,
    readonly paramsSpan: Span | undefined,
    /** Whether it ends in a semicolon instead of a block. */
    readonly isChildless: boolean,
    readonly span: Span,
  ) {}

  copyWithoutChildren(): CssAtRule {
    return new CssAtRule(this.name, this.nameSpan, this.params, this.paramsSpan, this.isChildless, this.span);
  }
}

export class CssMediaRule {
  readonly kind = 'media-rule';
  isGroupEnd = false;
  parent: CssParent | undefined = undefined;
  readonly children: CssNode[] = [];

  constructor(
    readonly queries: readonly MediaQuery[],
    readonly span: Span,
  ) {}

  copyWithoutChildren(): CssMediaRule {
    return new CssMediaRule(this.queries, this.span);
  }
}

export class CssSupportsRule {
  readonly kind = 'supports-rule';
  isGroupEnd = false;
  parent: CssParent | undefined = undefined;
  readonly children: CssNode[] = [];

  constructor(
    readonly condition: string,
    readonly conditionSpan: Span,
    readonly span: Span,
  ) {}

  copyWithoutChildren(): CssSupportsRule {
    return new CssSupportsRule(this.condition, this.conditionSpan, this.span);
  }
}

/** A block inside `@keyframes`, such as `10%, to { ... }`. */
export class CssKeyframeBlock {
  readonly kind = 'keyframe-block';
  isGroupEnd = false;
  parent: CssParent | undefined = undefined;
  readonly children: CssNode[] = [];

  constructor(
    readonly selectors: readonly string[],
    readonly selectorSpan: Span,
    readonly span: Span,
  ) {}

  copyWithoutChildren(): CssKeyframeBlock {
    return new CssKeyframeBlock(this.selectors, this.selectorSpan, this.span);
  }
}
