import { combinations } from '../combinations';
import { ComplexSelector } from '../complex-selector';
import { CompoundSelector } from '../compound-selector';
import type { PseudoSelector } from '../pseudo-selector';
import { SelectorList } from '../selector-list';
import type { SimpleSelector } from '../simple-selector';
import { checkSize, totalSize, type WorkBudget } from '../size';
import { unifyComplexes } from '../unify';
import { weave } from '../weave';
import type { MediaContext } from './events';
import { Extension, type ExtensionTable } from './extension';
import { rebuildPseudo } from './pseudo-argument';
import { type SourceSpecificities, trim } from './trim';

/** What lasts from one rewrite to the next. */
export interface RewriteState {
  /** The complex selectors that were written by hand, and what they have become. They are never trimmed. */
  readonly originals: Set<ComplexSelector>;
  readonly specificities: SourceSpecificities;
  readonly budget: WorkBudget;
}

/**
 * `@extend` adds to `any` target. The selector functions act only where a compound selector has `all` the targets,
 * and may `replace` them.
 */
export type RewriteMode = 'any' | 'all' | 'replace';

/** What may stand for a part of a compound selector: that part itself, or an extender. */
type Option = readonly SimpleSelector[] | Extension;

type Complexes = readonly ComplexSelector[];

/** Applies a table of extensions to selectors that are written in one media context. */
export class Rewriter {
  constructor(
    private readonly state: RewriteState,
    private readonly extensions: ExtensionTable,
    private readonly media: MediaContext | undefined,
    private readonly mode: RewriteMode,
  ) {}

  /** `list` itself if nothing applies. */
  list(list: SelectorList): SelectorList {
    const complexes = this.complexes(list.complexes);
    return complexes === undefined || complexes.length === 0 ? list : new SelectorList(complexes);
  }

  /** The trimmed result, or undefined if nothing applies. */
  complexes(complexes: Complexes): Complexes | undefined {
    let result: ComplexSelector[] | undefined;
    this.state.budget.spend(complexes.length);
    for (let i = 0; i < complexes.length; i++) {
      const rewritten = this.complex(complexes[i]);
      if (rewritten === undefined) {
        result?.push(complexes[i]);
        continue;
      }
      result ??= complexes.slice(0, i);
      for (let j = 0; j < rewritten.length; j++) result.push(rewritten[j]);
      checkSize(result.length, 0);
    }
    return result && this.trimmed(result);
  }

  trimmed(complexes: Complexes): Complexes {
    const { originals, specificities, budget } = this.state;
    return trim(complexes, (complex) => originals.has(complex), specificities, budget);
  }

  /** What takes the place of `complex`, or undefined if nothing applies. */
  complex(complex: ComplexSelector): Complexes | undefined {
    if (complex.leading.length > 1 || !this.mentionsTarget(complex)) return undefined;
    const { originals, budget } = this.state;
    const isOriginal = originals.has(complex);
    const choices = this.choicesFor(complex, isOriginal);
    if (choices === undefined) return undefined;

    const result: ComplexSelector[] = [];
    let size = 0;
    for (const parts of combinations(choices)) {
      const woven = weave(parts, complex.lineBreak, budget);
      for (let i = 0; i < woven.length; i++) result.push(woven[i]);
      size += totalSize(woven);
      checkSize(result.length, size);
    }
    budget.spend(size + result.length * SELECTOR_COST);
    if (isOriginal && result.length > 0) originals.add(result[0]);
    return result;
  }

  private mentionsTarget(complex: ComplexSelector): boolean {
    const mentions = complex.mentions;
    for (let i = 0; i < mentions.length; i++) if (this.extensions.has(mentions[i])) return true;
    return false;
  }

  /** For each stretch of `complex`, the selectors that may stand there. */
  private choicesFor(complex: ComplexSelector, isOriginal: boolean): Complexes[] | undefined {
    const { leading, compounds, lineBreak, span } = complex;
    const choices: Complexes[] = [];
    for (let i = 0; i < compounds.length; i++) {
      const options = this.compound(compounds[i], isOriginal);
      if (options === undefined) {
        if (choices.length > 0) choices.push([new ComplexSelector('', [compounds[i]], lineBreak, span)]);
      } else if (i === 0 && leading !== '') {
        choices.push(
          options
            .filter((option) => option.leading === '' || option.leading === leading)
            .map((option) => new ComplexSelector(leading, option.compounds, lineBreak || option.lineBreak, span)),
        );
      } else {
        if (i > 0 && choices.length === 0) choices.push([complex.withCompounds(compounds.slice(0, i))]);
        choices.push(options);
      }
    }
    return choices.length === 0 ? undefined : choices;
  }

  private compound(compound: CompoundSelector, isInOriginal: boolean): Complexes | undefined {
    const found = this.mode !== 'any' && this.extensions.size > 1 ? new Set<string>() : undefined;
    const choices: Option[][] = [];
    const simples = compound.simples;
    for (let i = 0; i < simples.length; i++) {
      const own = this.simple(simples[i], found);
      if (own === undefined) {
        if (choices.length > 0) choices.push([[simples[i]]]);
        continue;
      }
      if (i > 0 && choices.length === 0) choices.push([simples.slice(0, i)]);
      for (const choice of own) choices.push(choice);
    }
    if (choices.length === 0 || (found !== undefined && found.size < this.extensions.size)) return undefined;
    if (choices.length === 1) return this.substitute(choices[0], compound);

    const result: ComplexSelector[] = [];
    const keepsFirst = this.mode !== 'replace';
    for (const options of combinations(choices)) {
      if (keepsFirst && result.length === 0) {
        result.push(alone((options as SimpleSelector[][]).flat(), compound.combinators, compound));
        continue;
      }
      for (const unified of this.unify(options, compound)) {
        const complex = unified.withTrailing(compound.combinators);
        if (!complex.isUseless) result.push(complex);
      }
      checkSize(result.length, 0);
    }
    const original = isInOriginal && keepsFirst ? result[0].key : undefined;
    return trim(result, (complex) => complex.key === original, this.state.specificities, this.state.budget);
  }

  /** The case of a compound selector that is one target, so that there is nothing to unify. */
  private substitute(options: readonly Option[], compound: CompoundSelector): Complexes | undefined {
    const result: ComplexSelector[] = [];
    for (const option of options) {
      if (option instanceof Extension) option.assertAppliesIn(this.media);
      const complex =
        option instanceof Extension
          ? option.extender.withTrailing(compound.combinators)
          : alone(option, compound.combinators, compound);
      if (!complex.isUseless) result.push(complex);
    }
    return result.length === 0 ? undefined : result;
  }

  private unify(options: readonly Option[], compound: CompoundSelector): Complexes {
    this.state.budget.spend(SELECTOR_COST);
    let unchanged: readonly SimpleSelector[] = [];
    const parts: ComplexSelector[] = [];
    for (const option of options) {
      if (!(option instanceof Extension)) unchanged = unchanged.concat(option);
      else if (option.extender.isUseless) return [];
      else parts.push(option.extender);
    }
    if (unchanged.length > 0) parts.unshift(alone(unchanged, '', compound));
    const unified = unifyComplexes(parts, this.state.budget);
    if (unified === undefined) return [];
    for (const option of options) if (option instanceof Extension) option.assertAppliesIn(this.media);
    return unified;
  }

  /** A choice for each simple selector that `simple` turns into, which is several for a `:not()` that grows. */
  private simple(simple: SimpleSelector, found: Set<string> | undefined): Option[][] | undefined {
    const pseudos = simple.kind === 'pseudo' ? this.pseudo(simple) : undefined;
    if (pseudos !== undefined) return pseudos.map((pseudo) => this.optionsFor(pseudo, found) ?? [[pseudo]]);
    const options = this.optionsFor(simple, found);
    return options && [options];
  }

  private optionsFor(simple: SimpleSelector, found: Set<string> | undefined): Option[] | undefined {
    const extensions = this.extensions.get(simple.key);
    if (extensions === undefined) return undefined;
    found?.add(simple.key);
    const options: Option[] = this.mode === 'replace' ? [] : [[simple]];
    for (const extension of extensions.values()) options.push(extension);
    return options;
  }

  private pseudo(pseudo: PseudoSelector): readonly PseudoSelector[] | undefined {
    const argument = pseudo.selector;
    if (argument === undefined) return undefined;
    const extended = this.complexes(argument.complexes);
    return extended && rebuildPseudo(pseudo, argument, extended);
  }
}

/** What building a complex selector costs besides its simple selectors. */
const SELECTOR_COST = 50;

function alone(simples: readonly SimpleSelector[], combinators: string, { span }: CompoundSelector): ComplexSelector {
  return new ComplexSelector('', [new CompoundSelector(simples, combinators, span)], false, span);
}
