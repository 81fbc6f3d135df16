// The algorithm for unifying selectors is the Sass project's.
import { isRemoved } from '../source/deprecations';
import type { Edition } from '../source/edition';
import { ComplexSelector } from './complex-selector';
import { CompoundSelector } from './compound-selector';
import { SelectorList } from './selector-list';
import type { SimpleSelector } from './simple-selector';
import { checkSize, type WorkBudget } from './size';
import { unifyCompounds } from './unify-compound';
import { weave } from './weave';

/** The selector that matches what both match, or undefined if nothing can. */
export function unifyLists(
  first: SelectorList,
  second: SelectorList,
  budget: WorkBudget,
  edition: Edition,
): SelectorList | undefined {
  const result: ComplexSelector[] = [];
  for (const a of first.complexes) {
    for (const b of second.complexes) for (const complex of unifyComplexes([a, b], budget) ?? []) result.push(complex);
    checkSize(result.length, 0);
  }
  const valid = isRemoved('bogus-combinators', edition) ? result.filter((complex) => !complex.isUseless) : result;
  return valid.length === 0 ? undefined : new SelectorList(valid);
}

/** Selectors that together match what all of `complexes` match, or undefined if their last parts conflict. */
export function unifyComplexes(
  complexes: readonly ComplexSelector[],
  budget: WorkBudget,
): readonly ComplexSelector[] | undefined {
  if (complexes.length === 1) return complexes;
  let simples: readonly SimpleSelector[] | undefined;
  let leading = '';
  let trailing = '';
  let lineBreak = false;
  const ancestries: ComplexSelector[] = [];
  for (const complex of complexes) {
    if (complex.isUseless || complex.compounds.length === 0) return undefined;
    const last = complex.last;
    budget.spend(complex.size + (simples?.length ?? 0) * last.simples.length);
    if (complex.compounds.length > 1) ancestries.push(complex.withCompounds(complex.compounds.slice(0, -1)));
    else if (complex.leading !== '' && leading !== '' && complex.leading !== leading) return undefined;
    else leading ||= complex.leading;
    if (last.combinators !== '' && trailing !== '' && last.combinators !== trailing) return undefined;
    trailing ||= last.combinators;
    lineBreak ||= complex.lineBreak;
    simples = simples === undefined ? last.simples : unifyCompounds(simples, last.simples);
    if (simples === undefined) return undefined;
  }
  if (simples === undefined) return undefined;

  const span = complexes[0].span;
  const subject = new ComplexSelector(leading, [new CompoundSelector(simples, trailing, span)], lineBreak, span);
  ancestries.push(ancestries.pop()?.followedBy(subject, span) ?? subject);
  return weave(ancestries, false, budget);
}
