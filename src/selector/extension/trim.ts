import type { ComplexSelector } from '../complex-selector';
import type { WorkBudget } from '../size';
import { SubsetMap } from '../subset-map';
import { complexCovers, requiredMentions } from '../superselector';

type Complexes = readonly ComplexSelector[];

/** Longer lists are left as they are. */
export const LONGEST_TRIMMED = 100;

/** Up to here, testing each new selector costs less than indexing them all. */
const MOST_UNINDEXED = 6;

/** What may not be trimmed. */
export interface TrimRules {
  /** Such a selector is dropped only as a repeat. */
  isOriginal(complex: ComplexSelector): boolean;
  /** Any other is dropped for one that covers it and has at least this specificity. */
  floor(complex: ComplexSelector): number;
}

/**
 * Drops redundant selectors. `fresh` are the indexes of those that are new, if the others have been trimmed before and
 * so need not be compared with one another.
 */
export function trim(complexes: Complexes, rules: TrimRules, budget: WorkBudget, fresh?: readonly number[]): Complexes {
  if (complexes.length > LONGEST_TRIMMED || complexes.length < 2) return complexes;
  const rivalsOf = rivalFinder(complexes, fresh);
  const isDropped = new Array<boolean>(complexes.length).fill(false);
  // From the end, so that the first of two equal selectors stays.
  const kept: ComplexSelector[] = [];
  const keptKeys = new Set<string>();
  let originalCount = 0;
  for (let i = complexes.length - 1; i >= 0; i--) {
    const complex = complexes[i];
    const key = complex.key;
    if (rules.isOriginal(complex)) {
      // The reference looks only this far back for a repeat, and moves the one that it finds.
      const repeat = keptKeys.has(key) ? lastIndexOfKey(kept, key) : -1;
      isDropped[i] = repeat >= 0 && repeat >= kept.length - originalCount;
      if (!isDropped[i]) originalCount++;
      kept.push(isDropped[i] ? kept.splice(repeat, 1)[0] : complex);
    } else {
      const rivals = rivalsOf(i);
      budget.spend(rivals.length * complex.size);
      for (let r = 0; r < rivals.length && !isDropped[i]; r++) {
        if (rivals[r] === i || isDropped[rivals[r]]) continue;
        const rival = complexes[rivals[r]];
        isDropped[i] = complexCovers(rival, complex, budget) && rival.specificity >= rules.floor(complex);
      }
      if (!isDropped[i]) kept.push(complex);
    }
    if (!isDropped[i]) keptKeys.add(key);
  }
  return kept.reverse();
}

function lastIndexOfKey(complexes: Complexes, key: string): number {
  return complexes.findLastIndex((complex) => complex.key === key);
}

/** Gives, for the index of a selector, those of the selectors that might cover it. */
function rivalFinder(complexes: Complexes, fresh: readonly number[] | undefined): (index: number) => readonly number[] {
  if ((fresh ?? complexes).length <= MOST_UNINDEXED) {
    let all: number[] | undefined;
    return (index) => {
      if (fresh !== undefined && !fresh.includes(index)) return fresh;
      all ??= complexes.map((_, i) => i);
      return all;
    };
  }
  let indexed: SubsetMap<string, number> | undefined;
  return (index) => {
    if (indexed === undefined) {
      indexed = new SubsetMap();
      for (let i = 0; i < complexes.length; i++) indexed.add(requiredMentions(complexes[i]), i);
    }
    return indexed.within(complexes[index].mentions);
  };
}
