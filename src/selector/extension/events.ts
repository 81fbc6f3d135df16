import type { Edition } from '../../source/edition';
import type { Span } from '../../source/span';
import type { SelectorList } from '../selector-list';
import type { SimpleSelector } from '../simple-selector';

/** What `@extend` needs to know of a style rule. Rules are told apart by identity. */
export interface ExtendableRule {
  readonly selectorSpan: Span;
}

/** The media queries around a rule. */
export interface MediaContext {
  /** Equal for equal queries. */
  readonly key: string;
  /** Where the innermost queries are written. */
  readonly span?: Span;
}

/** A style rule was evaluated. */
export class RuleEvent<Rule extends ExtendableRule = ExtendableRule> {
  readonly kind = 'rule';

  constructor(
    readonly rule: Rule,
    /** With parent selectors resolved. */
    readonly selector: SelectorList,
    readonly media: MediaContext | undefined,
  ) {}
}

/** An `@extend` was evaluated. One with several targets makes one event for each. */
export class ExtendEvent<Rule extends ExtendableRule = ExtendableRule> {
  readonly kind = 'extend';

  constructor(
    /** The enclosing rule, which has an earlier `RuleEvent`. Its selector, as extended so far, is the extender. */
    readonly rule: Rule,
    readonly target: SimpleSelector,
    readonly media: MediaContext | undefined,
    readonly isOptional: boolean,
    /** Of the whole `@extend` rule. */
    readonly span: Span,
    /** Of the file in which the rule is written. */
    readonly edition: Edition = 1,
  ) {}
}

export type ExtensionEvent<Rule extends ExtendableRule = ExtendableRule> = RuleEvent<Rule> | ExtendEvent<Rule>;

/** What one module did, in order, and the modules that it loads. */
export interface ModuleEvents<Rule extends ExtendableRule = ExtendableRule> {
  readonly events: readonly ExtensionEvent<Rule>[];
  readonly upstream: readonly ModuleEvents<Rule>[];
}
