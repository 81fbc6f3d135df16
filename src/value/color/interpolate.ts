import { fuzzyEquals } from '../fuzzy';
import { SassColor } from './color';
import { type ColorSpace, rgbSpace } from './space';

/** Which way round the wheel hues are blended (CSS Color 4, section 12.4). */
export type HueMethod = 'shorter' | 'longer' | 'increasing' | 'decreasing';

export function isHueMethod(name: string): name is HueMethod {
  return name === 'shorter' || name === 'longer' || name === 'increasing' || name === 'decreasing';
}

/**
 * Blends two colours in `space` as CSS does, with premultiplied alpha. `weight`, from 0 to 1, is the share of
 * `first`, whose space the result has. `keepLegacyMissing` is as for `SassColor.toSpace`.
 */
export function interpolate(
  first: SassColor,
  second: SassColor,
  weight: number,
  space: ColorSpace,
  hueMethod: HueMethod = 'shorter',
  keepLegacyMissing = true,
): SassColor {
  if (fuzzyEquals(weight, 0)) return second;
  if (fuzzyEquals(weight, 1)) return first;
  const from = first.toSpace(space);
  const to = second.toSpace(space);
  const fromAlpha = first.alpha ?? second.alpha;
  const toAlpha = second.alpha ?? first.alpha;
  const alpha = fromAlpha === null || toAlpha === null ? null : fromAlpha * weight + toAlpha * (1 - weight);
  const fromShare = (first.alpha ?? 1) * weight;
  const toShare = (second.alpha ?? 1) * (1 - weight);

  const blend = (index: number): number | null => {
    const start = from.channel(index) ?? to.channel(index);
    const end = to.channel(index) ?? start;
    if (start === null || end === null) return null;
    if (index === space.hueIndex) return blendHues(start, end, weight, hueMethod);
    return (start * fromShare + end * toShare) / (alpha ?? 1);
  };
  return SassColor.of(space, blend(0), blend(1), blend(2), alpha).toSpace(first.space, keepLegacyMissing);
}

function blendHues(start: number, end: number, weight: number, method: HueMethod): number {
  const gap = end - start;
  let startTurn = false;
  let endTurn = false;
  if (method === 'shorter') {
    startTurn = gap > 180;
    endTurn = gap < -180;
  } else if (method === 'longer') {
    endTurn = gap > 0 && gap < 180;
    startTurn = gap > -180 && gap <= 0;
  } else if (method === 'increasing') endTurn = gap < 0;
  else startTurn = gap > 0;
  return (startTurn ? start + 360 : start) * weight + (endTurn ? end + 360 : end) * (1 - weight);
}

/** Sass's own blend of legacy colours in rgb, in which the more opaque colour counts for more. */
export function mixLegacy(first: SassColor, second: SassColor, weight: number): SassColor {
  const from = first.toSpace(rgbSpace);
  const to = second.toSpace(rgbSpace);
  const fromAlpha = first.alpha ?? 0;
  const toAlpha = second.alpha ?? 0;
  // Both leanings run from -1 (all second) to 1 (all first), and add like velocities in relativity.
  const byWeight = weight * 2 - 1;
  const byAlpha = fromAlpha - toAlpha;
  const leaning = byWeight * byAlpha === -1 ? byWeight : (byWeight + byAlpha) / (1 + byWeight * byAlpha);
  const fromShare = (leaning + 1) / 2;
  const toShare = 1 - fromShare;
  return SassColor.rgb(
    (from.channel0 ?? 0) * fromShare + (to.channel0 ?? 0) * toShare,
    (from.channel1 ?? 0) * fromShare + (to.channel1 ?? 0) * toShare,
    (from.channel2 ?? 0) * fromShare + (to.channel2 ?? 0) * toShare,
    fromAlpha * weight + toAlpha * (1 - weight),
  );
}
