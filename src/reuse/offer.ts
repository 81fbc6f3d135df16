import type { Evaluation } from '../evaluate/evaluation';
import type { ConfiguredValue } from '../evaluate/modules/configuration';
import type { Offer, OfferedValue } from './events';
import type { Sameness } from './sameness';

/** The flags that code inherits from whatever loaded its module, as one number. */
export function modeOf(run: Evaluation): number {
  return (run.dropsComments ? 1 : 0) | (run.inSupportsDeclaration ? 2 : 0);
}

const plainOffers: readonly Offer[] = [0, 1, 2, 3].map((mode) => ({ values: new Map(), isExplicit: false, mode }));

/** What a module was offered, and which of that has been used up by now. */
export function offerOf(offered: readonly [string, ConfiguredValue][], isExplicit: boolean, run: Evaluation): Offer {
  if (offered.length === 0) return plainOffers[modeOf(run)];
  const values = new Map<string, OfferedValue>();
  for (const [name, { value, origin, isUsed }] of offered) values.set(name, { value, origin, wasUsed: isUsed });
  return { values, isExplicit, mode: modeOf(run) };
}

/** With `comparesUse`, the same values must also have been used up. */
export function areSameOffers(then: Offer, now: Offer, sameness: Sameness, comparesUse: boolean): boolean {
  if (then === now) return true;
  if (then.mode !== now.mode || then.isExplicit !== now.isExplicit || then.values.size !== now.values.size)
    return false;
  for (const [name, old] of then.values) {
    const offered = now.values.get(name);
    if (offered === undefined || !sameness.values(old, offered)) return false;
    if (comparesUse && old.wasUsed !== offered.wasUsed) return false;
  }
  return true;
}
