import type { ComplexSelector } from '../complex-selector';
import type { WorkBudget } from '../size';
import { SubsetMap } from '../subset-map';
import { complexCovers, requiredMentions } from '../superselector';

/** Longer lists are left as they are. */
export const LONGEST_TRIMMED = 100;

/**
 * Drops each generated selector that is covered by another with a specificity of at least its floor.
 * Of the originals, only repeats are dropped.
 */
export function trim(
  complexes: readonly ComplexSelector[],
  isOriginal: (complex: ComplexSelector) => boolean,
  floorOf: (complex: ComplexSelector) => number,
  budget: WorkBudget,
): readonly ComplexSelector[] {
  if (complexes.length > LONGEST_TRIMMED || complexes.length < 2) return complexes;
  let candidates: SubsetMap<string, number> | undefined;
  const isDropped = new Array<boolean>(complexes.length).fill(false);
  // From the end, so that the first of two equal selectors stays.
  const kept: ComplexSelector[] = [];
  const keptKeys = new Set<string>();
  let originalCount = 0;
  for (let i = complexes.length - 1; i >= 0; i--) {
    const complex = complexes[i];
    if (isOriginal(complex)) {
      const repeat = keptKeys.has(complex.key) ? lastIndexOfKey(kept, complex.key) : -1;
      isDropped[i] = repeat >= 0 && repeat >= kept.length - originalCount;
      if (!isDropped[i]) originalCount++;
      kept.push(isDropped[i] ? kept.splice(repeat, 1)[0] : complex);
    } else {
      candidates ??= indexCandidates(complexes);
      const floor = floorOf(complex);
      isDropped[i] = candidates.within(complex.mentions).some((j) => {
        if (j === i || isDropped[j] || complexes[j].specificity < floor) return false;
        budget.spend(complex.size + complexes[j].size);
        return complexCovers(complexes[j], complex);
      });
      if (!isDropped[i]) kept.push(complex);
    }
    if (!isDropped[i]) keptKeys.add(complex.key);
  }
  return kept.reverse();
}

function lastIndexOfKey(complexes: readonly ComplexSelector[], key: string): number {
  return complexes.findLastIndex((complex) => complex.key === key);
}

function indexCandidates(complexes: readonly ComplexSelector[]): SubsetMap<string, number> {
  const candidates = new SubsetMap<string, number>();
  for (let i = 0; i < complexes.length; i++) candidates.add(requiredMentions(complexes[i]), i);
  return candidates;
}
