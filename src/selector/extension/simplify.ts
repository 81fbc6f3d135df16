import type { ComplexSelector } from '../complex-selector';
import type { CompoundSelector } from '../compound-selector';
import type { PseudoSelector } from '../pseudo-selector';
import { SelectorList } from '../selector-list';
import type { SimpleSelector } from '../simple-selector';
import { HAS_NESTED } from '../traits';
import { unifyCompounds } from '../unify-compound';
import { lonePseudo, takesIs } from './pseudo-argument';

type Complexes = readonly ComplexSelector[];
type Trim = (complexes: Complexes) => Complexes;

/** Edition 2 extends with `:is()`. This opens up each one that is not needed, and trims the arguments of the rest. */
export function simplify(complexes: Complexes, trim: Trim): Complexes {
  return mapChanged(complexes, (complex) => {
    if ((complex.traits & HAS_NESTED) === 0) return complex;
    const compounds = mapChanged(complex.compounds, (compound) => simplifyCompound(compound, trim));
    return compounds === complex.compounds ? complex : complex.withCompounds(compounds);
  });
}

/** `items` itself if `change` leaves each as it is. */
function mapChanged<Item>(items: readonly Item[], change: (item: Item) => Item): readonly Item[] {
  const changed = items.map(change);
  return changed.every((item, i) => item === items[i]) ? items : changed;
}

function simplifyCompound(compound: CompoundSelector, trim: Trim): CompoundSelector {
  let head: readonly SimpleSelector[] | undefined;
  const tail: SimpleSelector[] = [];
  for (const [i, simple] of compound.simples.entries()) {
    const pseudo = simple.kind === 'pseudo' ? simplifyPseudo(simple, trim) : undefined;
    if (pseudo === undefined) {
      // Dart Sass 2.1 loses what follows an opened `:is()` until a pseudo selector stays closed, and so must we.
      if (tail.length > 0) tail.push(simple);
      continue;
    }
    head ??= compound.simples.slice(0, i);
    const only = pseudo.name === 'is' && pseudo.selector?.complexes.length === 1 ? pseudo.selector.complexes[0] : undefined;
    const opened = only?.singleCompound?.simples;
    const unified: readonly SimpleSelector[] | undefined = opened && (head.length === 0 ? opened : unifyCompounds(head, opened));
    if (unified === undefined) tail.push(pseudo);
    else head = unified;
  }
  const simples = head && unifyCompounds(head, tail);
  return simples === undefined ? compound : compound.withSimples(simples);
}

/** Undefined if it is to be treated like any other simple selector. */
function simplifyPseudo(pseudo: PseudoSelector, trim: Trim): PseudoSelector | undefined {
  const argument = pseudo.selector?.complexes;
  if (argument === undefined) return undefined;
  let complexes = simplify(argument, trim);
  if (takesIs(pseudo) && argument.length > 1) {
    complexes = trim(complexes.flatMap((complex) => alternatives(complex, pseudo)));
    if (complexes.length === argument.length && complexes.every((each, i) => each === argument[i])) return undefined;
  }
  return pseudo.withSelector(new SelectorList(complexes));
}

/** The arguments of `complex` if it is just an `:is()`, or a `:where()` in another. Otherwise `complex`. */
export function alternatives(complex: ComplexSelector, outer: PseudoSelector): Complexes {
  const inner = lonePseudo(complex);
  const isRedundant = inner?.name === 'is' || (inner?.name === 'where' && outer.name === 'where');
  return (isRedundant ? inner.selector?.complexes : undefined) ?? [complex];
}
