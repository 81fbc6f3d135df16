import type { ComplexSelector } from '../complex-selector';
import { CompoundSelector } from '../compound-selector';
import { PseudoSelector } from '../pseudo-selector';
import { SelectorList } from '../selector-list';
import type { SimpleSelector } from '../simple-selector';
import { unifyCompounds } from '../unify-compound';

// Inside `:is()`, `:where()` and `:has()`, edition 2 does not multiply alternatives out. It puts them in an `:is()`.

/** The compound selector that has one alternative from each of `choices`, or undefined if they conflict. */
export function compactCompound(
  choices: readonly (readonly ComplexSelector[])[],
): readonly SimpleSelector[] | undefined {
  let simples: readonly SimpleSelector[] | undefined = [];
  const groups: SimpleSelector[] = [];
  for (const alternatives of choices) {
    const only = alternatives.length === 1 ? alternatives[0].singleCompound?.simples : undefined;
    if (only === undefined) groups.push(isSelector(alternatives));
    else simples = simples.length === 0 ? only : unifyCompounds(simples, only);
    if (simples === undefined) return undefined;
  }
  return simples.length === 0 ? groups : unifyCompounds(simples, groups);
}

/**
 * `complex` with the compound selectors for which `extended` has an entry replaced. As in Dart Sass 2.1, each of those
 * loses its combinator, and several ahead of the first are wrapped in an `:is()`, though here only where that is valid.
 */
export function compactComplex(
  complex: ComplexSelector,
  extended: readonly (readonly SimpleSelector[] | undefined)[],
): ComplexSelector | undefined {
  const first = extended.findIndex((simples) => simples !== undefined);
  if (first < 0) return undefined;
  const compounds = complex.compounds.map((compound, i) => {
    const simples = extended[i];
    return simples === undefined ? compound : new CompoundSelector(simples, '', compound.span);
  });
  const prefix = first > 1 ? complex.withCompounds(compounds.slice(0, first)) : undefined;
  if (prefix?.isBogus === false)
    compounds.splice(0, first, new CompoundSelector([isSelector([prefix])], '', prefix.span));
  return complex.withCompounds(compounds);
}

function isSelector(alternatives: readonly ComplexSelector[]): PseudoSelector {
  return new PseudoSelector('is', false, undefined, new SelectorList(alternatives), alternatives[0].span);
}
