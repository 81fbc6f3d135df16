import type { ColorSpace } from './space';

// A set of channels is a bit mask: bit 0 for the first channel, and so on.

/**
 * The channels of `to` that are missing when those in `missing` are missing in `from`. A channel follows its
 * analogue, and the channels that have none are analogous as a set (CSS Color 4, section 12.2).
 */
export function carryMissing(missing: number, from: ColorSpace, to: ColorSpace): number {
  let carried = 0;
  let unmatchedFrom = 0b111;
  let unmatchedTo = 0b111;
  for (let source = 0; source < 3; source++) {
    const kind = from.channels[source].kind;
    const target = to.channels.findIndex((channel) => channel.kind === kind);
    if (target < 0) continue;
    unmatchedFrom &= ~(1 << source);
    unmatchedTo &= ~(1 << target);
    if (missing & (1 << source)) carried |= 1 << target;
  }
  return (missing & unmatchedFrom) === unmatchedFrom ? carried | unmatchedTo : carried;
}
