// The algorithms are those of CSS Color Module Level 4, "Gamut Mapping".
import { ScriptError } from '../../source/errors';
import { fuzzyGreaterOrEqual, fuzzyLessOrEqual } from '../fuzzy';
import { SassColor } from './color';
import { oklabSpace, oklchSpace } from './space';

export type GamutMapMethod = 'clip' | 'local-minde';

/** The distance in Oklab that is just noticeable. */
const noticeable = 0.02;
const tolerance = 0.0001;

export function gamutMapMethodNamed(name: string): GamutMapMethod {
  if (name === 'clip' || name === 'local-minde') return name;
  throw new ScriptError(`Unknown gamut map method "${name}".`);
}

/** A colour like `color` within the gamut of its own space. */
export function toGamut(color: SassColor, method: GamutMapMethod): SassColor {
  if (color.isInGamut) return color;
  return method === 'clip' ? clip(color) : reduceChroma(color);
}

/** Limits `value` to a range, taking NaN as the lower end, as CSS does. */
export function clamp(value: number, min: number, max: number): number {
  return value > min ? Math.min(value, max) : min;
}

function clip(color: SassColor): SassColor {
  const clipped = color.space.channels.map((channel, index) => {
    const value = color.channel(index);
    return value === null || channel.kind === 'hue' ? value : clamp(value, channel.min, channel.max);
  });
  return SassColor.of(color.space, clipped[0], clipped[1], clipped[2], color.alpha);
}

/** Binary search with local MINDE (CSS Color 4, section 13.2). */
function reduceChroma(color: SassColor): SassColor {
  const { space, alpha } = color;
  const origin = color.toSpace(oklchSpace);
  const lightness = origin.channel0 ?? 0;
  if (fuzzyGreaterOrEqual(lightness, 1)) {
    return space.isLegacy ? SassColor.rgb(255, 255, 255, alpha).toSpace(space) : SassColor.of(space, 1, 1, 1, alpha);
  }
  if (fuzzyLessOrEqual(lightness, 0)) return SassColor.rgb(0, 0, 0, alpha).toSpace(space);

  let clipped = clip(color);
  if (distance(clipped, color) < noticeable) return clipped;
  let low = 0;
  // An infinite chroma would never be halved.
  let high = Math.min(origin.channel1 ?? 0, Number.MAX_VALUE);
  let lowIsInGamut = true;
  while (high - low > tolerance) {
    const chroma = (low + high) / 2;
    if (chroma === low || chroma === high) break;
    const candidate = SassColor.of(oklchSpace, origin.channel0, chroma, origin.channel2, origin.alpha).toSpace(space);
    if (lowIsInGamut && candidate.isInGamut) {
      low = chroma;
      continue;
    }
    clipped = candidate.isInGamut ? candidate : clip(candidate);
    const error = distance(clipped, candidate);
    if (error < noticeable) {
      if (noticeable - error < tolerance) break;
      lowIsInGamut = false;
      low = chroma;
    } else high = chroma;
  }
  return clipped;
}

function distance(first: SassColor, second: SassColor): number {
  const one = first.toSpace(oklabSpace);
  const other = second.toSpace(oklabSpace);
  let sum = 0;
  for (let index = 0; index < 3; index++) {
    const difference = (one.channel(index) ?? 0) - (other.channel(index) ?? 0);
    sum += difference * difference;
  }
  return Math.sqrt(sum);
}
