import type { ComplexSelector } from '../complex-selector';
import type { CompoundSelector } from '../compound-selector';
import type { PseudoSelector } from '../pseudo-selector';
import { SelectorList } from '../selector-list';
import type { SimpleSelector } from '../simple-selector';
import type { WorkBudget } from '../size';
import { HAS_NESTED } from '../traits';
import { unifyCompounds } from '../unify-compound';
import { alternatives, takesIs } from './pseudo-argument';
import { trim } from './trim';

type Complexes = readonly ComplexSelector[];

/**
 * Edition 2 extends with `:is()`. This opens up each one that is not needed, and trims the arguments of the rest as far
 * as it can without taking the specificity of `complex` below `floor`.
 */
export function simplify(complex: ComplexSelector, floor: number, budget: WorkBudget): ComplexSelector {
  return new Simplifier(Math.max(0, complex.specificity - floor), budget).complex(complex);
}

class Simplifier {
  constructor(
    /** How much specificity may still be given up. */
    private slack: number,
    private readonly budget: WorkBudget,
  ) {}

  complex(complex: ComplexSelector): ComplexSelector {
    if ((complex.traits & HAS_NESTED) === 0) return complex;
    const compounds = complex.compounds.map((compound) => this.compound(compound));
    return areSame(compounds, complex.compounds) ? complex : complex.withCompounds(compounds);
  }

  private compound(compound: CompoundSelector): CompoundSelector {
    let head: readonly SimpleSelector[] | undefined;
    const tail: SimpleSelector[] = [];
    for (const [i, simple] of compound.simples.entries()) {
      const pseudo = simple.kind === 'pseudo' ? this.pseudo(simple) : undefined;
      if (pseudo === undefined) {
        // Dart Sass 2.1 loses what follows an opened `:is()` until a pseudo selector stays closed, and so must we.
        if (tail.length > 0) tail.push(simple);
        continue;
      }
      head ??= compound.simples.slice(0, i);
      const argument = pseudo.name === 'is' ? pseudo.selector?.complexes : undefined;
      const opened = argument?.length === 1 ? argument[0].singleCompound?.simples : undefined;
      const unified: typeof opened = opened && (head.length === 0 ? opened : unifyCompounds(head, opened));
      if (unified === undefined) tail.push(pseudo);
      else head = unified;
    }
    const simples = head && unifyCompounds(head, tail);
    return simples === undefined ? compound : compound.withSimples(simples);
  }

  /** Undefined if it is to be treated like any other simple selector. */
  private pseudo(pseudo: PseudoSelector): PseudoSelector | undefined {
    const argument = pseudo.selector?.complexes;
    if (argument === undefined) return undefined;
    const simplifier = pseudo.name === 'where' ? new Simplifier(Infinity, this.budget) : this;
    let complexes: Complexes = argument.map((complex) => simplifier.complex(complex));
    if (takesIs(pseudo) && argument.length > 1) {
      complexes = simplifier.trimmed(complexes.flatMap((complex) => alternatives(complex, pseudo)));
      if (areSame(complexes, argument)) return undefined;
    }
    return pseudo.withSelector(new SelectorList(complexes));
  }

  private trimmed(complexes: Complexes): Complexes {
    const highest = new SelectorList(complexes).maxSpecificity;
    const free = trim(complexes, { isOriginal: () => false, floor: () => 0 }, this.budget);
    const loss = highest - new SelectorList(free).maxSpecificity;
    if (loss > this.slack) {
      return trim(complexes, { isOriginal: ({ specificity }) => specificity === highest, floor: () => 0 }, this.budget);
    }
    this.slack -= loss;
    return free;
  }
}

function areSame<Item>(a: readonly Item[], b: readonly Item[]): boolean {
  return a.length === b.length && a.every((item, i) => item === b[i]);
}
