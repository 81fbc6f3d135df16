import { ScriptError } from '../../source/errors';
import { inspect } from '../format';
import { fuzzyCheckRange, fuzzyEquals, fuzzyHash, fuzzyInRange, fuzzyLessThan } from '../fuzzy';
import { combineHashes } from '../hash';
import { Value } from '../value';
import { Coordinates, convert, isAchromatic, modulo } from './convert';
import { carryMissing } from './missing';
import { type ColorSpace, colorSpaceNamed, labSpace, lchSpace, oklabSpace, rgbSpace } from './space';

/** The value of a channel, or null if it is missing. */
export type Channel = number | null;

/** How an rgb colour was written, which expanded output repeats: as a literal with this text, or with `rgb()`. */
export type Spelling = string | typeof spelledAsFunction | undefined;
export const spelledAsFunction = 0;

/** A colour in one of the known spaces. Its channels may lie outside the space's gamut. */
export class SassColor extends Value {
  readonly typeName = 'color';

  private constructor(
    readonly space: ColorSpace,
    readonly channel0: Channel,
    readonly channel1: Channel,
    readonly channel2: Channel,
    readonly alpha: Channel,
    readonly spelling: Spelling,
  ) {
    super();
  }

  /** `alpha` must lie between 0 and 1. For a literal, `spelling` is its source text. */
  static rgb(red: Channel, green: Channel, blue: Channel, alpha: Channel = 1, spelling?: Spelling): SassColor {
    return new SassColor(rgbSpace, red, green, blue, snap(alpha), spelling);
  }

  /** The colour of a literal with 3, 4, 6 or 8 hex `digits`. CSS 3 has no hex alpha, so that spelling is not kept. */
  static fromHex(digits: string): SassColor {
    const width = digits.length > 4 ? 2 : 1;
    const part = (index: number): number =>
      Number.parseInt(digits.slice(index * width, (index + 1) * width), 16) * (width === 1 ? 0x11 : 1);
    if (digits.length % 3 === 0) return SassColor.rgb(part(0), part(1), part(2), 1, `#${digits}`);
    return SassColor.rgb(part(0), part(1), part(2), part(3) / 255);
  }

  /**
   * `opacity` must lie between 0 and 1. NaN becomes 0. A hue is brought within one turn, and a negative
   * saturation or chroma becomes a positive one on the opposite hue.
   */
  static of(space: ColorSpace, channel0: Channel, channel1: Channel, channel2: Channel, opacity: Channel): SassColor {
    const alpha = snap(opacity);
    const first = tidy(channel0);
    const second = tidy(channel1);
    const third = tidy(channel2);
    if (space.hueIndex < 0) return new SassColor(space, first, second, third, alpha, undefined);
    const isColorfulness = second !== null && space.channels[1].kind === 'colorfulness';
    const turn = isColorfulness && fuzzyLessThan(second, 0) ? 180 : 0;
    const middle = isColorfulness ? Math.abs(second) : second;
    return space.hueIndex === 0
      ? new SassColor(space, normalizeHue(first, turn), middle, third, alpha, undefined)
      : new SassColor(space, first, middle, normalizeHue(third, turn), alpha, undefined);
  }

  /** As `of`, for values from outside: throws `ScriptError` for an unknown space or an alpha out of range. */
  static checked(space: string, channel0: Channel, channel1: Channel, channel2: Channel, alpha: Channel): SassColor {
    const checkedAlpha = alpha === null ? null : fuzzyCheckRange(alpha, 0, 1);
    if (checkedAlpha === undefined) throw new ScriptError(`Expected ${alpha} to be within 0 and 1.`, 'alpha');
    return SassColor.of(colorSpaceNamed(space), channel0, channel1, channel2, checkedAlpha);
  }

  get isLegacy(): boolean {
    return this.space.isLegacy;
  }

  get hasMissingChannel(): boolean {
    return this.channel0 === null || this.channel1 === null || this.channel2 === null || this.alpha === null;
  }

  get isInGamut(): boolean {
    if (!this.space.isBounded) return true;
    const max = this.space.channels[1].max;
    return (
      (this.space.hueIndex === 0 || fuzzyInRange(this.channel0 ?? 0, 0, max)) &&
      fuzzyInRange(this.channel1 ?? 0, 0, max) &&
      fuzzyInRange(this.channel2 ?? 0, 0, max)
    );
  }

  /** Index 3 is alpha. */
  channel(index: number): Channel {
    return index === 0 ? this.channel0 : index === 1 ? this.channel1 : index === 2 ? this.channel2 : this.alpha;
  }

  /** Whether the channel makes no difference to this colour, as with the hue of a grey. */
  isPowerless(index: number): boolean {
    return index === this.space.hueIndex && isAchromatic(this.space, this.channel1 ?? 0, this.channel2 ?? 0);
  }

  /** This rgb colour as a literal that prints as `text`. */
  withText(text: string): SassColor {
    return SassColor.rgb(this.channel0, this.channel1, this.channel2, this.alpha, text);
  }

  /** Missing channels become 0. */
  withAlpha(alpha: number): SassColor {
    return SassColor.of(this.space, this.channel0 ?? 0, this.channel1 ?? 0, this.channel2 ?? 0, alpha);
  }

  /**
   * The same colour in another space, where a powerless hue and the analogues of missing channels are missing.
   * Without `keepLegacyMissing` they are 0 in a legacy space, so that older browsers can read the result.
   */
  toSpace(space: ColorSpace, keepLegacyMissing: boolean = true): SassColor {
    if (space === this.space) return this;
    const point = new Coordinates(this.channel0 ?? 0, this.channel1 ?? 0, this.channel2 ?? 0);
    convert(point, this.space, space);

    let missing =
      (this.channel0 === null ? 1 : 0) | (this.channel1 === null ? 2 : 0) | (this.channel2 === null ? 4 : 0);
    if (missing !== 0) missing = carryMissing(missing, this.space, space);
    if (space.hueIndex >= 0 && isAchromatic(space, point.y, point.z)) missing |= 1 << space.hueIndex;
    if (space === labSpace && this.space === lchSpace && fuzzyEquals(point.x, 0)) missing |= 0b110;

    const absent = keepLegacyMissing || !space.isLegacy ? null : 0;
    const first = missing & 1 ? absent : point.x;
    const second = missing & 2 ? absent : point.y;
    const third = missing & 4 ? absent : point.z;
    // The reference lets NaN through in these conversions.
    const keepsNaN =
      space === rgbSpace ? this.isLegacy || this.space.name === 'srgb' : space === labSpace || space === oklabSpace;
    if (keepsNaN) return new SassColor(space, first, second, third, this.alpha ?? 0, undefined);
    return SassColor.of(space, first, second, third, this.alpha ?? 0);
  }

  override assertColor(_name?: string): SassColor {
    return this;
  }

  equals(other: Value): boolean {
    if (other.typeName !== 'color') return false;
    const that = other as SassColor;
    if (!channelsEqual(this.alpha, that.alpha)) return false;
    if (this.space !== that.space) {
      return this.isLegacy && that.isLegacy && this.toSpace(rgbSpace).hasChannelsOf(that.toSpace(rgbSpace));
    }
    return this.hasChannelsOf(that);
  }

  hashCode(): number {
    const color = this.isLegacy ? this.toSpace(rgbSpace) : this;
    let hash = 0;
    for (let index = 0; index < 4; index++) hash = combineHashes(hash, fuzzyHash(color.channel(index) ?? 0));
    return hash;
  }

  toString(): string {
    return inspect(this);
  }

  private hasChannelsOf(other: SassColor): boolean {
    return (
      channelsEqual(this.channel0, other.channel0) &&
      channelsEqual(this.channel1, other.channel1) &&
      channelsEqual(this.channel2, other.channel2)
    );
  }
}

/** Makes an alpha that is all but 0 or 1 exactly so. */
function snap(alpha: Channel): Channel {
  return alpha === 1 || alpha === null ? alpha : (fuzzyCheckRange(alpha, 0, 1) ?? alpha);
}

/** Turns NaN and -0 into 0. */
function tidy(channel: Channel): Channel {
  return channel === null ? null : channel || 0;
}

function normalizeHue(hue: Channel, turn: number): Channel {
  // The reference leaves a hue of exactly 0 unturned.
  if (hue === null || hue === 0) return hue;
  // Adding a full turn costs low digits, which the reference's output shows.
  return modulo(modulo(hue, 360) + 360 + turn, 360) || 0;
}

function channelsEqual(a: Channel, b: Channel): boolean {
  return a === null || b === null ? a === b : fuzzyEquals(a, b);
}
