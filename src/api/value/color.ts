import { List } from 'immutable';
import { ScriptError } from '../../source/errors';
import type { SassColor as CoreColor } from '../../value/color/color';
import { gamutMapMethodNamed, toGamut } from '../../value/color/gamut';
import { interpolate, isHueMethod } from '../../value/color/interpolate';
import { colorSpaceNamed } from '../../value/color/space';
import { fuzzyCheckRange, roundHalfAway } from '../../value/fuzzy';
import { reportDeprecation } from '../deprecation-scope';
import { changeColor, channelIndex, colorFromOptions } from './color-options';
import type {
  ChannelName,
  ColorChanges,
  ColorOptions,
  GamutMapMethod,
  HueInterpolationMethod,
  KnownColorSpace,
} from './color-types';
import { Value } from './value';

/** A colour in any space of CSS Color 4. Its channels may be missing, or lie outside the space's gamut. */
export class SassColor extends Value {
  private readonly core: CoreColor;

  constructor(options: ColorOptions) {
    super();
    this.core = colorFromOptions(options);
  }

  /** @internal Bypasses the constructor, since bringing a hue into range once more would change its last digits. */
  static fromCore(core: CoreColor): SassColor {
    return Object.assign(Object.create(SassColor.prototype), { core });
  }

  /** @internal */
  toCore(): CoreColor {
    return this.core;
  }

  get space(): KnownColorSpace {
    return this.core.space.name;
  }

  /** Whether its space is rgb, hsl or hwb. */
  get isLegacy(): boolean {
    return this.core.isLegacy;
  }

  /** The three channels without alpha. A missing one is `null`. */
  get channelsOrNull(): List<number | null> {
    return List([this.core.channel0, this.core.channel1, this.core.channel2]);
  }

  /** The three channels without alpha. A missing one is 0. */
  get channels(): List<number> {
    return this.channelsOrNull.map((channel) => channel ?? 0);
  }

  get alpha(): number {
    return this.core.alpha ?? 0;
  }

  /** A channel of `space`, by default the colour's own. A missing one is 0. */
  channel(channel: ChannelName, options?: { space: KnownColorSpace }): number {
    const color = this.coreIn(options?.space);
    return color.channel(channelIndex(color.space, channel)) ?? 0;
  }

  isChannelMissing(channel: ChannelName): boolean {
    return this.core.channel(channelIndex(this.core.space, channel)) === null;
  }

  /** Whether the channel makes no difference to this colour, as with the hue of a grey. */
  isChannelPowerless(channel: ChannelName, options?: { space: KnownColorSpace }): boolean {
    const color = this.coreIn(options?.space);
    return color.isPowerless(channelIndex(color.space, channel));
  }

  toSpace(space: KnownColorSpace): SassColor {
    const color = this.core.toSpace(colorSpaceNamed(space));
    return color === this.core ? this : SassColor.fromCore(color);
  }

  isInGamut(space?: KnownColorSpace): boolean {
    return this.coreIn(space).isInGamut;
  }

  /** A similar colour in this colour's space that lies within the gamut of `space`. */
  toGamut(options: { space?: KnownColorSpace; method: GamutMapMethod }): SassColor {
    const method = gamutMapMethodNamed(options?.method);
    const color = this.coreIn(options.space);
    return SassColor.fromCore(toGamut(color, method).toSpace(this.core.space));
  }

  /** Blends in this colour's space, as CSS does. `weight` is the share of this colour, 0.5 by default. */
  interpolate(color2: SassColor, options?: { weight?: number; method?: HueInterpolationMethod }): SassColor {
    const { weight = 0.5, method = 'shorter' } = options ?? {};
    const share = fuzzyCheckRange(weight, 0, 1);
    if (share === undefined) throw new ScriptError(`Expected ${weight} to be within 0 and 1.`, 'weight');
    if (!isHueMethod(method)) throw new ScriptError(`Unknown hue interpolation method "${method}".`);
    return SassColor.fromCore(interpolate(this.core, color2.assertColor().core, share, this.core.space, method));
  }

  /** A colour in this colour's space, with some channels replaced. */
  change(options: ColorChanges): SassColor {
    return SassColor.fromCore(changeColor(this.core, options));
  }

  override assertColor(_name?: string): SassColor {
    return this;
  }

  /** @deprecated Use `channel`. */
  get red(): number {
    return roundHalfAway(this.legacyChannel('red', 'rgb'));
  }

  /** @deprecated Use `channel`. */
  get green(): number {
    return roundHalfAway(this.legacyChannel('green', 'rgb'));
  }

  /** @deprecated Use `channel`. */
  get blue(): number {
    return roundHalfAway(this.legacyChannel('blue', 'rgb'));
  }

  /** @deprecated Use `channel`. */
  get hue(): number {
    return this.legacyChannel('hue', 'hsl');
  }

  /** @deprecated Use `channel`. */
  get saturation(): number {
    return this.legacyChannel('saturation', 'hsl');
  }

  /** @deprecated Use `channel`. */
  get lightness(): number {
    return this.legacyChannel('lightness', 'hsl');
  }

  /** @deprecated Use `channel`. */
  get whiteness(): number {
    return this.legacyChannel('whiteness', 'hwb');
  }

  /** @deprecated Use `channel`. */
  get blackness(): number {
    return this.legacyChannel('blackness', 'hwb');
  }

  private coreIn(space: KnownColorSpace | undefined): CoreColor {
    return space === undefined ? this.core : this.core.toSpace(colorSpaceNamed(space));
  }

  private legacyChannel(name: ChannelName, space: KnownColorSpace): number {
    reportDeprecation('color-4-api', `\`${name}\` assumes a legacy color; use \`channel\` with a space instead.`);
    if (!this.isLegacy) throw new ScriptError(`\`${name}\` is only supported for legacy colors, not for ${this}.`);
    return this.channel(name, { space });
  }
}
