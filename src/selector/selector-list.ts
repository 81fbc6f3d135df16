import type { Edition } from '../source/edition';
import { SassList } from '../value/list';
import { SassString } from '../value/string';
import type { ComplexSelector } from './complex-selector';
import { printSelectorList } from './print';
import { checkSize } from './size';
import { HAS_PARENT } from './traits';

/** How the selector of a rule came from the one that was written. */
export interface Nesting {
  readonly written: SelectorList;
  readonly parent: SelectorList | undefined;
  readonly implicitParent: boolean;
  readonly preserveParentSelectors: boolean;
  readonly edition: Edition;
}

/** Complex selectors separated by commas. Immutable, like every selector. */
export class SelectorList {
  readonly traits: number;
  /** How many simple selectors it has, at any depth. */
  readonly size: number;
  private cachedValue: SassList | undefined = undefined;
  private cachedKey: string | undefined = undefined;

  /** `complexes` is never empty. Throws `ScriptError` if the list would be too large. */
  constructor(
    readonly complexes: readonly ComplexSelector[],
    /** Undefined for one that is as it was parsed. */
    readonly origin?: Nesting | 'extension',
  ) {
    let traits = 0;
    let size = 0;
    for (let i = 0; i < complexes.length; i++) {
      traits |= complexes[i].traits;
      size += complexes[i].size;
    }
    this.traits = traits;
    checkSize(complexes.length, size);
    this.size = size;
  }

  /** Whether there is a `&` anywhere in it. */
  get containsParent(): boolean {
    return (this.traits & HAS_PARENT) !== 0;
  }

  /** Whether a rule with this selector is left out of the CSS. */
  get isInvisible(): boolean {
    for (let i = 0; i < this.complexes.length; i++) if (!this.complexes[i].isInvisible) return false;
    return true;
  }

  get isInvisibleOtherThanBogusCombinators(): boolean {
    for (let i = 0; i < this.complexes.length; i++) {
      if (!this.complexes[i].isInvisibleOtherThanBogusCombinators) return false;
    }
    return true;
  }

  /** Whether any of its complex selectors has combinators that make it invalid CSS. */
  get isBogus(): boolean {
    for (let i = 0; i < this.complexes.length; i++) if (this.complexes[i].isBogus) return true;
    return false;
  }

  get maxSpecificity(): number {
    return this.complexes.reduce((max, complex) => Math.max(max, complex.specificity), 0);
  }

  /** Equal for equal selectors. */
  get key(): string {
    this.cachedKey ??= this.complexes.map((complex) => complex.key).join(', ');
    return this.cachedKey;
  }

  /** As messages show it, invisible parts included. */
  get text(): string {
    let text = this.complexes[0].text;
    for (let i = 1; i < this.complexes.length; i++) {
      text += (this.complexes[i].lineBreak ? ',\n' : ', ') + this.complexes[i].text;
    }
    return text;
  }

  toString(): string {
    return this.text;
  }

  /** What `&` gives: a comma-separated list of space-separated lists of unquoted strings. */
  toValue(): SassList {
    this.cachedValue ??= new SassList(this.complexes.map(complexToValue), 'comma');
    return this.cachedValue;
  }

  /** Without invisible parts. `newline` is a line ending and the indentation of the line after it. */
  toCss(compressed: boolean, newline = '\n'): string {
    return printSelectorList(this, compressed, newline);
  }
}

function complexToValue(complex: ComplexSelector): SassList {
  const parts: SassString[] = [];
  for (const combinator of complex.leading) parts.push(new SassString(combinator, false));
  for (const compound of complex.compounds) {
    parts.push(new SassString(compound.text, false));
    for (const combinator of compound.combinators) parts.push(new SassString(combinator, false));
  }
  return new SassList(parts, 'space');
}
