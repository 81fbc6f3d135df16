import type { CallContext } from '../../evaluate/builtin';
import { type Channel, SassColor, type Spelling } from '../../value/color/color';
import { clamp } from '../../value/color/gamut';
import { type ColorChannel, type ColorSpace, hslSpace, hwbSpace, rgbSpace } from '../../value/color/space';
import type { SassNumber } from '../../value/number';
import { channelValue, legacyAngle, legacyPercentage } from './arguments';

/** A channel as a stylesheet gives it. Null is `none`. */
export type ChannelArgument = SassNumber | null;

/** Builds a colour from numbers with units. `clamps` applies the limits of the space's CSS function. */
export function colorFromChannels(
  call: CallContext,
  space: ColorSpace,
  first: ChannelArgument,
  second: ChannelArgument,
  third: ChannelArgument,
  alpha: Channel,
  clamps: boolean,
  spelling?: Spelling,
): SassColor {
  if (space === hslSpace) return hslFromChannels(call, first, second, third, alpha, clamps);
  if (space === hwbSpace) return hwbFromChannels(call, first, second, third, alpha);
  const channel0 = readChannel(space.channels[0], first, clamps);
  const channel1 = readChannel(space.channels[1], second, clamps);
  const channel2 = readChannel(space.channels[2], third, clamps);
  return space === rgbSpace
    ? SassColor.rgb(channel0, channel1, channel2, alpha, spelling)
    : SassColor.of(space, channel0, channel1, channel2, alpha);
}

function readChannel(channel: ColorChannel, number: ChannelArgument, clamps: boolean): Channel {
  if (number === null) return null;
  const value = channelValue(channel, number);
  if (!clamps || channel.clamps === 'neither') return value;
  return clamp(value, channel.min, channel.clamps === 'both' ? channel.max : Infinity);
}

function hslFromChannels(
  call: CallContext,
  hue: ChannelArgument,
  saturation: ChannelArgument,
  lightness: ChannelArgument,
  alpha: Channel,
  clamps: boolean,
): SassColor {
  const colorfulness = saturation && asPercentageOf100(legacyPercentage(call, saturation, 'saturation'));
  const brightness = lightness && asPercentageOf100(legacyPercentage(call, lightness, 'lightness'));
  const degrees = hue && legacyAngle(call, hue, 'hue');
  const limited = clamps && colorfulness !== null ? clamp(colorfulness, 0, Infinity) : colorfulness;
  return SassColor.of(hslSpace, degrees, limited, brightness, alpha);
}

function hwbFromChannels(
  call: CallContext,
  hue: ChannelArgument,
  whiteness: ChannelArgument,
  blackness: ChannelArgument,
  alpha: Channel,
): SassColor {
  whiteness?.assertUnit('%', 'whiteness');
  blackness?.assertUnit('%', 'blackness');
  let white = whiteness?.value ?? null;
  let black = blackness?.value ?? null;
  if (white !== null && black !== null && white + black > 100) {
    const sum = white + black;
    white = (white / sum) * 100;
    black = (black / sum) * 100;
  }
  const degrees = hue && legacyAngle(call, hue, 'hue');
  return SassColor.of(hwbSpace, degrees, white, black, alpha);
}

/** Not quite the identity: it rounds as any other percentage does. */
export function asPercentageOf100(value: number): number {
  return (100 * value) / 100;
}
