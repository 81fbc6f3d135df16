import type { ComplexSelector } from '../complex-selector';
import type { PseudoSelector } from '../pseudo-selector';
import { SelectorList } from '../selector-list';

/** What takes the place of `pseudo` now that its `argument` has been extended, or undefined if it stays. */
export function rebuildPseudo(
  pseudo: PseudoSelector,
  argument: SelectorList,
  extended: readonly ComplexSelector[],
): PseudoSelector[] | undefined {
  const isNegation = pseudo.baseName === 'not';
  // Old browsers reject a whole rule for a complex selector in `:not()`, so none is added where there was none.
  const dropsComplex = isNegation && !argument.complexes.some(hasAncestors) && !extended.every(hasAncestors);
  const complexes = extended.flatMap((complex) =>
    dropsComplex && hasAncestors(complex) ? [] : unwrap(complex, pseudo),
  );
  if (complexes.length === 0) return undefined;
  // They reject a list there too.
  const lists = isNegation && argument.complexes.length === 1 ? complexes.map((complex) => [complex]) : [complexes];
  return lists.map((list) => pseudo.withSelector(new SelectorList(list)));
}

/** The pseudo selector that is the whole of `complex`, if there is one. */
function lonePseudo(complex: ComplexSelector): PseudoSelector | undefined {
  const simples = complex.singleCompound?.simples;
  return simples?.length === 1 && simples[0].kind === 'pseudo' ? simples[0] : undefined;
}

/** Whether every browser that knows `pseudo` also knows `:is()`. */
export function takesIs({ name }: PseudoSelector): boolean {
  return name === 'is' || name === 'where' || name === 'has';
}

function hasAncestors(complex: ComplexSelector): boolean {
  return complex.compounds.length > 1;
}

/** A selector pseudo that is alone inside `outer` is opened up where that keeps the meaning, and otherwise dropped. */
function unwrap(complex: ComplexSelector, outer: PseudoSelector): readonly ComplexSelector[] {
  const inner = lonePseudo(complex);
  if (inner?.selector === undefined) return [complex];
  switch (outer.baseName) {
    case 'not':
      return ['is', 'matches', 'where'].includes(inner.baseName) ? inner.selector.complexes : [];
    case 'has':
    case 'host':
    case 'host-context':
    case 'slotted':
      return [complex];
    default:
      return inner.name === outer.name && inner.argument === outer.argument ? inner.selector.complexes : [];
  }
}

/** The arguments of `complex` if it is just an `:is()`, or a `:where()` in another. Otherwise `complex`. */
export function alternatives(complex: ComplexSelector, outer: PseudoSelector): readonly ComplexSelector[] {
  const inner = lonePseudo(complex);
  const isRedundant = inner?.name === 'is' || (inner?.name === 'where' && outer.name === 'where');
  return (isRedundant ? inner.selector?.complexes : undefined) ?? [complex];
}
