import type { Span } from '../source/span';
import type { SimpleSelector } from './simple-selector';
import { HAS_DOUBLED, HAS_NESTED, HAS_PSEUDO_ELEMENT } from './traits';

/** Any number of `>`, `+` and `~`, with nothing between them. Valid CSS has at most one. */
export type Combinators = string;

/** Simple selectors that all apply to one element, and the combinators that follow them. */
export class CompoundSelector {
  readonly traits: number;
  /** How many simple selectors it has, at any depth. */
  readonly size: number;
  private cachedText: string | undefined = undefined;
  private cachedKey: string | undefined = undefined;

  constructor(
    /** Never empty. */
    readonly simples: readonly SimpleSelector[],
    /** None means that the next compound selector, if any, is a descendant. */
    readonly combinators: Combinators,
    /** In the text that was parsed, combinators included. */
    readonly span: Span,
  ) {
    let traits = combinators.length > 1 ? HAS_DOUBLED : 0;
    let size = simples.length;
    for (let i = 0; i < simples.length; i++) {
      const simple = simples[i];
      traits |= simple.traits;
      if (simple.kind === 'pseudo' && simple.selector !== undefined) size += simple.selector.size;
    }
    this.traits = traits;
    this.size = size;
  }

  /** Without the combinators. */
  get text(): string {
    if (this.cachedText === undefined) {
      let text = '';
      for (let i = 0; i < this.simples.length; i++) text += this.simples[i].text;
      this.cachedText = text === '' ? '*' : text;
    }
    return this.cachedText;
  }

  /** Equal for the same simple selectors in the same order, whatever the combinators. */
  get key(): string {
    if ((this.traits & (HAS_NESTED | HAS_PSEUDO_ELEMENT)) === 0) return this.text;
    if (this.cachedKey === undefined) {
      let key = '';
      for (let i = 0; i < this.simples.length; i++) key += this.simples[i].key;
      this.cachedKey = key;
    }
    return this.cachedKey;
  }

  get specificity(): number {
    let sum = 0;
    for (let i = 0; i < this.simples.length; i++) sum += this.simples[i].specificity;
    return sum;
  }

  equals(other: CompoundSelector): boolean {
    return this === other || (this.combinators === other.combinators && this.key === other.key);
  }

  withSimples(simples: readonly SimpleSelector[]): CompoundSelector {
    return new CompoundSelector(simples, this.combinators, this.span);
  }

  withCombinators(combinators: Combinators): CompoundSelector {
    return combinators === this.combinators ? this : new CompoundSelector(this.simples, combinators, this.span);
  }
}
