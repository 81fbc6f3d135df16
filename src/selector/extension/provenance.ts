import type { ComplexSelector } from '../complex-selector';
import type { SelectorList } from '../selector-list';
import type { SimpleSelector } from '../simple-selector';
import type { WorkBudget } from '../size';
import { simplify } from './simplify';
import type { TrimRules } from './trim';

/** Where the selectors of one module came from, which limits how far they may be trimmed. */
export class Provenance {
  /** Each selector that stands for one that was written by hand, and that one. These are never trimmed. */
  readonly originals = new Map<ComplexSelector, ComplexSelector>();

  constructor(
    /** For each simple selector of an extender, the specificity of that extender. Modules share it. */
    private readonly specificities: Map<SimpleSelector, number>,
    readonly budget: WorkBudget,
  ) {}

  addOriginals(list: SelectorList): void {
    if (!list.isInvisible) for (const complex of list.complexes) this.originals.set(complex, complex);
  }

  addExtender(extender: ComplexSelector): void {
    forEachSimple(extender, true, (simple) => {
      if (!this.specificities.has(simple)) this.specificities.set(simple, extender.specificity);
    });
  }

  /** `isDeep` is whether extenders count that are inside pseudo selectors, as they do in edition 2. */
  trimRules(isDeep: boolean): TrimRules {
    return {
      isOriginal: (complex) => this.originals.has(complex),
      floor: (complex) => this.sourceSpecificity(complex, isDeep),
    };
  }

  simplify(complex: ComplexSelector): ComplexSelector {
    const floor = Math.max(this.sourceSpecificity(complex, true), this.originals.get(complex)?.specificity ?? 0);
    return simplify(complex, floor, this.budget);
  }

  private sourceSpecificity(complex: ComplexSelector, isDeep: boolean): number {
    let highest = 0;
    forEachSimple(complex, isDeep, (simple) => {
      highest = Math.max(highest, this.specificities.get(simple) ?? 0);
    });
    return highest;
  }
}

function forEachSimple(complex: ComplexSelector, isDeep: boolean, visit: (simple: SimpleSelector) => void): void {
  for (let i = 0; i < complex.compounds.length; i++) {
    const simples = complex.compounds[i].simples;
    for (let j = 0; j < simples.length; j++) {
      const simple = simples[j];
      visit(simple);
      if (!isDeep || simple.kind !== 'pseudo' || simple.selector === undefined) continue;
      for (const inner of simple.selector.complexes) forEachSimple(inner, true, visit);
    }
  }
}
