import type { Span } from '../source/span';
import type { Combinators, CompoundSelector } from './compound-selector';
import type { SimpleSelector } from './simple-selector';
import { HAS_BOGUS_PSEUDO, HAS_DOUBLED, HAS_NESTED, HAS_PSEUDO_ELEMENT, MATCHES_NOTHING } from './traits';

/** Compound selectors joined by combinators: one item of a selector list. */
export class ComplexSelector {
  readonly traits: number;
  /** How many simple selectors it has, at any depth. */
  readonly size: number;
  private cachedText: string | undefined = undefined;
  private cachedKey: string | undefined = undefined;
  private cachedMentions: string[] | undefined = undefined;
  private cachedSpecificity = -1;

  constructor(
    readonly leading: Combinators,
    /** Empty only if there are leading combinators. */
    readonly compounds: readonly CompoundSelector[],
    /** Whether it starts a new line in expanded output. */
    readonly lineBreak: boolean,
    /** In the text that was parsed. After nesting, that may be the text of an enclosing rule's selector. */
    readonly span: Span,
  ) {
    let traits = leading.length > 1 ? HAS_DOUBLED : 0;
    let size = 0;
    for (let i = 0; i < compounds.length; i++) {
      traits |= compounds[i].traits;
      size += compounds[i].size;
    }
    this.traits = traits;
    this.size = size;
  }

  get last(): CompoundSelector {
    return this.compounds[this.compounds.length - 1];
  }

  /** Whether neither nesting nor `@extend` could make valid CSS of it. */
  get isUseless(): boolean {
    return (this.traits & (HAS_DOUBLED | HAS_BOGUS_PSEUDO)) !== 0;
  }

  /** Whether its combinators make it invalid CSS. */
  get isBogus(): boolean {
    return this.leading !== '' || this.isBogusOtherThanLeadingCombinator;
  }

  get isBogusOtherThanLeadingCombinator(): boolean {
    return this.isUseless || this.compounds.length === 0 || this.last.combinators !== '';
  }

  /** Whether it is left out of the CSS. */
  get isInvisible(): boolean {
    return (this.traits & MATCHES_NOTHING) !== 0 || this.isBogusOtherThanLeadingCombinator;
  }

  /** Whether it would be left out of the CSS even if its combinators were valid. */
  get isInvisibleOtherThanBogusCombinators(): boolean {
    return (
      (this.traits & MATCHES_NOTHING) !== 0 && this.compounds.some(({ simples }) => simples.some(needsPlaceholder))
    );
  }

  /** The one compound selector, if there is nothing else. */
  get singleCompound(): CompoundSelector | undefined {
    if (this.leading !== '' || this.compounds.length !== 1) return undefined;
    return this.compounds[0].combinators === '' ? this.compounds[0] : undefined;
  }

  get specificity(): number {
    if (this.cachedSpecificity < 0) {
      let sum = 0;
      for (let i = 0; i < this.compounds.length; i++) sum += this.compounds[i].specificity;
      this.cachedSpecificity = sum;
    }
    return this.cachedSpecificity;
  }

  /** As messages show it. */
  get text(): string {
    this.cachedText ??= this.spell(false);
    return this.cachedText;
  }

  /** Equal for equal selectors. */
  get key(): string {
    if ((this.traits & (HAS_NESTED | HAS_PSEUDO_ELEMENT)) === 0) return this.text;
    this.cachedKey ??= this.spell(true);
    return this.cachedKey;
  }

  /** The keys of its simple selectors, those inside pseudo selectors included. */
  get mentions(): readonly string[] {
    this.cachedMentions ??= collectKeys(this, []);
    return this.cachedMentions;
  }

  toString(): string {
    return this.text;
  }

  withCompounds(compounds: readonly CompoundSelector[]): ComplexSelector {
    return new ComplexSelector(this.leading, compounds, this.lineBreak, this.span);
  }

  withTrailing(combinators: Combinators): ComplexSelector {
    return combinators === '' ? this : this.joined(combinators, [], this.lineBreak, this.span);
  }

  /** This selector and then `child`, which is a descendant unless a combinator comes between them. */
  followedBy(child: ComplexSelector, span: Span, forceLineBreak = false): ComplexSelector {
    return this.joined(child.leading, child.compounds, this.lineBreak || child.lineBreak || forceLineBreak, span);
  }

  private joined(
    between: Combinators,
    rest: readonly CompoundSelector[],
    lineBreak: boolean,
    span: Span,
  ): ComplexSelector {
    const count = this.compounds.length;
    if (count === 0) return new ComplexSelector(this.leading + between, rest, lineBreak, span);
    const compounds = new Array<CompoundSelector>(count + rest.length);
    for (let i = 0; i < count; i++) compounds[i] = this.compounds[i];
    for (let i = 0; i < rest.length; i++) compounds[count + i] = rest[i];
    if (between !== '') compounds[count - 1] = this.last.withCombinators(this.last.combinators + between);
    return new ComplexSelector(this.leading, compounds, lineBreak, span);
  }

  private spell(asKey: boolean): string {
    let text = this.leading === '' ? '' : spaced(this.leading);
    for (let i = 0; i < this.compounds.length; i++) {
      const compound = this.compounds[i];
      const part = asKey ? compound.key : compound.text;
      text = text === '' ? part : `${text} ${part}`;
      if (compound.combinators !== '') text += ` ${spaced(compound.combinators)}`;
    }
    return text;
  }
}

/** Combinators with spaces between them. */
export function spaced(combinators: Combinators): string {
  return combinators.length < 2 ? combinators : combinators.split('').join(' ');
}

function collectKeys(complex: ComplexSelector, keys: string[]): string[] {
  for (let i = 0; i < complex.compounds.length; i++) {
    const simples = complex.compounds[i].simples;
    for (let j = 0; j < simples.length; j++) {
      const simple = simples[j];
      keys.push(simple.key);
      if (simple.kind !== 'pseudo' || simple.selector === undefined) continue;
      for (const inner of simple.selector.complexes) collectKeys(inner, keys);
    }
  }
  return keys;
}

function needsPlaceholder(simple: SimpleSelector): boolean {
  if (simple.kind !== 'pseudo') return simple.kind === 'placeholder';
  return simple.name !== 'not' && simple.selector?.isInvisibleOtherThanBogusCombinators === true;
}
