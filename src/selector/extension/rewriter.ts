import { follows } from '../../source/edition';
import { combinations } from '../combinations';
import { ComplexSelector } from '../complex-selector';
import { CompoundSelector } from '../compound-selector';
import type { PseudoSelector } from '../pseudo-selector';
import { SelectorList } from '../selector-list';
import type { SimpleSelector } from '../simple-selector';
import { checkSize, totalSize } from '../size';
import { unifyComplexes } from '../unify';
import { weave } from '../weave';
import { compactComplex, compactCompound } from './compact';
import type { MediaContext } from './events';
import { Extension, type ExtensionTable } from './extension';
import type { Provenance } from './provenance';
import { alternatives, rebuildPseudo, takesIs } from './pseudo-argument';
import { trim } from './trim';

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
  /** Goes by the `@extend` of the target that was met last. */
  private isEdition2 = false;
  /** Whether the alternatives to a target go into an `:is()`, as they do in edition 2 inside one. */
  private isCompact = false;
  /** Whether that has happened, so that the result is to be simplified. */
  wasCompact = false;

  constructor(
    private readonly provenance: Provenance,
    private readonly extensions: ExtensionTable,
    private readonly media: MediaContext | undefined,
    private readonly mode: RewriteMode,
  ) {}

  /** The trimmed result, or undefined if nothing applies. */
  complexes(complexes: Complexes, wasTrimmed = false): Complexes | undefined {
    const fresh: number[] = [];
    let result: ComplexSelector[] | undefined;
    this.provenance.budget.spend(complexes.length);
    for (let i = 0; i < complexes.length; i++) {
      const rewritten = this.complex(complexes[i]);
      if (rewritten === undefined) {
        result?.push(complexes[i]);
        continue;
      }
      result ??= complexes.slice(0, i);
      for (let j = 0; j < rewritten.length; j++) fresh.push(result.push(rewritten[j]) - 1);
      checkSize(result.length, 0);
    }
    return result && this.trimmed(result, wasTrimmed ? fresh : undefined);
  }

  trimmed(complexes: Complexes, fresh?: readonly number[]): Complexes {
    return trim(complexes, this.provenance.trimRules(this.isEdition2), this.provenance.budget, fresh);
  }

  /** What takes the place of `complex`, or undefined if nothing applies. */
  complex(complex: ComplexSelector): Complexes | undefined {
    if (complex.leading.length > 1 || !this.meetsTarget(complex)) return undefined;
    if (this.isCompact) return this.compact(complex);
    const { originals, budget } = this.provenance;
    const original = originals.get(complex);
    const choices = this.choicesFor(complex, original !== undefined);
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
    if (result.length === 0) return this.isEdition2 ? undefined : result;
    if (original !== undefined) originals.set(result[0], original);
    return result;
  }

  private meetsTarget(complex: ComplexSelector): boolean {
    const mentions = complex.mentions;
    for (let i = 0; i < mentions.length; i++) {
      const extensions = this.extensions.get(mentions[i]);
      if (extensions === undefined) continue;
      this.isEdition2 = follows('compact-extend', extensions.values().next().value?.edition ?? 1);
      return true;
    }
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

  /** For each stretch of `compound`, what may stand there. */
  private simpleChoices(compound: CompoundSelector): Option[][] | undefined {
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
    return choices.length === 0 || (found !== undefined && found.size < this.extensions.size) ? undefined : choices;
  }

  private compound(compound: CompoundSelector, isInOriginal: boolean): Complexes | undefined {
    const choices = this.simpleChoices(compound);
    if (choices === undefined) return undefined;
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
    const { floor } = this.provenance.trimRules(this.isEdition2);
    return trim(result, { isOriginal: ({ key }) => key === original, floor }, this.provenance.budget);
  }

  private compact(complex: ComplexSelector): Complexes | undefined {
    const extended = complex.compounds.map((compound) => {
      const choices = this.simpleChoices(compound);
      const toComplex = (option: Option): ComplexSelector =>
        option instanceof Extension ? option.extender : alone(option, '', compound);
      return choices && compactCompound(choices.map((options) => options.map(toComplex)));
    });
    const result = compactComplex(complex, extended);
    if (result === undefined) return undefined;
    this.provenance.budget.spend(result.size + SELECTOR_COST);
    this.wasCompact = true;
    return [result];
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
    this.provenance.budget.spend(SELECTOR_COST);
    let unchanged: readonly SimpleSelector[] = [];
    const parts: ComplexSelector[] = [];
    for (const option of options) {
      if (!(option instanceof Extension)) unchanged = unchanged.concat(option);
      else if (option.extender.isUseless) return [];
      else parts.push(option.extender);
    }
    if (unchanged.length > 0) parts.unshift(alone(unchanged, '', compound));
    const unified = unifyComplexes(parts, this.provenance.budget);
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
    const isInCompact = this.isCompact;
    this.isCompact ||= takesIs(pseudo) && this.isEdition2;
    const extended = this.complexes(argument.complexes);
    const isCompact = this.isCompact;
    this.isCompact = isInCompact;
    if (extended === undefined) return undefined;
    if (!isCompact) return rebuildPseudo(pseudo, argument, extended);
    const complexes = takesIs(pseudo) ? extended.flatMap((complex) => alternatives(complex, pseudo)) : extended;
    return [pseudo.withSelector(new SelectorList(complexes))];
  }
}

/** What building a complex selector costs besides its simple selectors. */
const SELECTOR_COST = 50;

function alone(simples: readonly SimpleSelector[], combinators: string, { span }: CompoundSelector): ComplexSelector {
  return new ComplexSelector('', [new CompoundSelector(simples, combinators, span)], false, span);
}
