import { unvendor } from '../source/characters';
import type { Span } from '../source/span';
import type { SelectorList } from './selector-list';
import { CLASS_SPECIFICITY, type SimpleSelector } from './simple-selector';
import {
  GROUPS,
  HAS_BOGUS_PSEUDO,
  HAS_IRREGULAR_ARGUMENT,
  HAS_NESTED,
  HAS_OPTIONAL_SPACE,
  HAS_PARENT,
  HAS_PSEUDO_ELEMENT,
  MATCHES_NOTHING,
  PSEUDO_GROUP,
} from './traits';

/** A pseudo-class or pseudo-element. */
export class PseudoSelector {
  readonly kind = 'pseudo';
  /** The name without a vendor prefix. */
  readonly baseName: string;
  /** True also of the four old pseudo-elements that may have one colon. */
  readonly isElement: boolean;
  readonly traits: number;
  private cachedKey: string | undefined = undefined;
  private cachedText: string | undefined = undefined;

  constructor(
    readonly name: string,
    readonly hasTwoColons: boolean,
    /** What is in the parentheses ahead of any selector, as `2n+1 of` is in `:nth-child(2n+1 of a)`. */
    readonly argument: string | undefined,
    readonly selector: SelectorList | undefined,
    /** In the text that was parsed. */
    readonly span: Span,
  ) {
    this.baseName = unvendor(name);
    this.isElement = hasTwoColons || isOldPseudoElement(name);
    this.traits =
      PSEUDO_GROUP | (this.isElement ? HAS_PSEUDO_ELEMENT : 0) | (selector ? argumentTraits(name, selector) : 0);
  }

  /** Equal for equal selectors, such as `:after` and `::after`. */
  get key(): string {
    this.cachedKey ??= this.spell(this.isElement, this.selector?.key);
    return this.cachedKey;
  }

  get text(): string {
    this.cachedText ??= this.withSelectorText(this.selector?.text);
    return this.cachedText;
  }

  get specificity(): number {
    if (this.isElement) return 1;
    if (this.selector === undefined) return CLASS_SPECIFICITY;
    switch (this.baseName) {
      case 'where':
        return 0;
      case 'is':
      case 'not':
      case 'has':
      case 'matches':
        return this.selector.maxSpecificity;
      case 'nth-child':
      case 'nth-last-child':
        return CLASS_SPECIFICITY + this.selector.maxSpecificity;
      default:
        return CLASS_SPECIFICITY;
    }
  }

  withSelector(selector: SelectorList): PseudoSelector {
    return new PseudoSelector(this.name, this.isElement, this.argument, selector, this.span);
  }

  /** How this is written when its selector argument is written as `selectorText`. */
  withSelectorText(selectorText: string | undefined): string {
    // Ruling out what matches nothing rules out nothing.
    if (this.name === 'not' && this.selector?.isInvisible) return '';
    return this.spell(this.hasTwoColons, selectorText);
  }

  private spell(twoColons: boolean, selectorText: string | undefined): string {
    const head = (twoColons ? '::' : ':') + this.name;
    if (selectorText === undefined) return this.argument === undefined ? head : `${head}(${this.argument})`;
    return this.argument === undefined ? `${head}(${selectorText})` : `${head}(${this.argument} ${selectorText})`;
  }
}

export function isPseudoElement(simple: SimpleSelector): boolean {
  return (simple.traits & HAS_PSEUDO_ELEMENT) !== 0;
}

function isOldPseudoElement(name: string): boolean {
  const first = name.charCodeAt(0) | 0x20;
  if (first !== 0x61 && first !== 0x62 && first !== 0x66) return false;
  const lower = name.toLowerCase();
  return lower === 'after' || lower === 'before' || lower === 'first-line' || lower === 'first-letter';
}

function argumentTraits(name: string, selector: SelectorList): number {
  let traits = HAS_NESTED | HAS_OPTIONAL_SPACE | (selector.traits & (GROUPS | HAS_PARENT | HAS_IRREGULAR_ARGUMENT));
  const complexes = selector.complexes;
  for (let i = 0; i < complexes.length; i++) {
    const complex = complexes[i];
    if (name === 'has' ? complex.isBogusOtherThanLeadingCombinator : complex.isBogus) traits |= HAS_BOGUS_PSEUDO;
    if (complex.lineBreak || complex.isInvisible) traits |= HAS_IRREGULAR_ARGUMENT;
  }
  if (name === 'not' ? traits & HAS_BOGUS_PSEUDO : selector.isInvisible) traits |= MATCHES_NOTHING;
  return traits;
}
