import { type Builtin, builtin, type CallContext } from '../../evaluate/builtin';
import { isRemoved } from '../../source/deprecations';
import { ScriptError } from '../../source/errors';
import type { SassArgumentList } from '../../value/argument-list';
import { type Channel, SassColor } from '../../value/color/color';
import { clamp } from '../../value/color/gamut';
import { type ColorSpace, hslSpace, hwbSpace, rgbSpace } from '../../value/color/space';
import { SassNumber } from '../../value/number';
import { Units } from '../../value/units';
import type { Value } from '../../value/value';
import {
  channelValue,
  fractionOf,
  isKeyword,
  legacyAngle,
  legacyPercentage,
  presentChannel,
  spaceArgument,
} from './arguments';
import { asPercentageOf100, type ChannelArgument, colorFromChannels } from './from-channels';

/** What was passed for the three channels and alpha. */
type Amounts = (Value | undefined)[];

/** Gives the new colour in the space of the old. */
type Update = (call: CallContext, color: SassColor, amounts: Amounts) => SassColor;

/** A function that takes a colour, and amounts named after the channels of its space or of `$space`. */
function updater(name: string, update: Update): Builtin {
  return builtin(`${name}($color, $kwargs...)`, function (value, rest) {
    if (rest.listLength > 0) {
      throw new ScriptError('Only one positional argument is allowed. All other arguments must be passed by name.');
    }
    const keywords = (rest as SassArgumentList).keywords;
    const original = value.assertColor('color');
    const spaceName = keywords.get('space');
    const color =
      spaceName === undefined
        ? original.toSpace(impliedSpace(original, keywords), false)
        : original.toSpace(spaceArgument(spaceName));

    const amounts: Amounts = [undefined, undefined, undefined, undefined];
    for (const key of keywords.keys()) {
      if (key === 'space') continue;
      const index = key === 'alpha' ? 3 : color.space.channelIndex(key);
      if (index < 0)
        throw new ScriptError(`Color space ${color.space.name} doesn't have a channel with this name.`, key);
      amounts[index] = keywords.get(key);
    }
    return update(this, color, amounts).toSpace(original.space, false);
  });
}

/** A legacy colour takes the channels of any legacy space. The first name that is unique to one decides. */
function impliedSpace(color: SassColor, keywords: ReadonlyMap<string, Value>): ColorSpace {
  if (!color.isLegacy) return color.space;
  for (const key of keywords.keys()) {
    if (rgbSpace.channelIndex(key) >= 0) return rgbSpace;
    if (hslSpace.channelIndex(key) > 0) return hslSpace;
    if (hwbSpace.channelIndex(key) > 0) return hwbSpace;
  }
  return keywords.has('hue') ? hslSpace : color.space;
}

function channelName(color: SassColor, index: number): string {
  return index === 3 ? 'alpha' : color.space.channels[index].name;
}

/** An update that works out each channel from its old value and a number. */
function byChannel(step: (call: CallContext, color: SassColor, index: number, amount: SassNumber) => number): Update {
  const next = (call: CallContext, color: SassColor, index: number, amount: Value | undefined): Channel =>
    amount === undefined ? color.channel(index) : step(call, color, index, amount as SassNumber);
  return (call, color, amounts) => {
    for (let index = 0; index < 4; index++) amounts[index]?.assertNumber(channelName(color, index));
    return SassColor.of(
      color.space,
      next(call, color, 0, amounts[0]),
      next(call, color, 1, amounts[1]),
      next(call, color, 2, amounts[2]),
      next(call, color, 3, amounts[3]),
    );
  };
}

function scaleChannel(_call: CallContext, color: SassColor, index: number, amount: SassNumber): number {
  if (index === color.space.hueIndex) throw new ScriptError("Channel isn't scalable.", 'hue');
  const old = presentChannel(color, index);
  const name = channelName(color, index);
  amount.assertUnit('%', name);
  const factor = amount.valueInRange(-100, 100, name, '%') / 100;
  const min = index === 3 ? 0 : color.space.channels[index].min;
  const max = index === 3 ? 1 : color.space.channels[index].max;
  if (factor > 0) return old >= max ? old : old + (max - old) * factor;
  return factor === 0 || old <= min ? old : old + (old - min) * factor;
}

function adjustChannel(call: CallContext, color: SassColor, index: number, amount: SassNumber): number {
  const old = presentChannel(color, index);
  if (index === 3) return clamp(old + alphaOffset(call, amount), 0, 1);
  const channel = color.space.channels[index];
  const result = old + channelOffset(call, color.space, index, amount);
  // A channel that is already past a limit may stay there, but goes no further.
  if (channel.clamps !== 'neither' && result < channel.min)
    return old < channel.min ? Math.max(old, result) : channel.min;
  if (channel.clamps === 'both' && result > channel.max) return old > channel.max ? Math.min(old, result) : channel.max;
  return result;
}

function channelOffset(call: CallContext, space: ColorSpace, index: number, amount: SassNumber): number {
  const channel = space.channels[index];
  if (space.isLegacy && channel.kind === 'hue')
    return channelValue(channel, new SassNumber(legacyAngle(call, amount, 'hue', 'hue')));
  if (space === hslSpace && isRemoved('function-units', call.edition)) amount.assertUnit('%', channel.name);
  if (space === hslSpace) return asPercentageOf100(legacyPercentage(call, amount, channel.name));
  return channelValue(channel, amount);
}

function alphaOffset(call: CallContext, amount: SassNumber): number {
  if (isRemoved('function-units', call.edition)) return fractionOf(amount, 1, 'alpha');
  if (amount.hasUnits) deprecateAlphaUnit(call, amount);
  return amount.value;
}

function deprecateAlphaUnit(call: CallContext, amount: SassNumber): void {
  call.deprecate(
    'function-units',
    () => `$alpha: The unit ${amount.units} is ignored, which is deprecated.\n\nLeave it out.`,
  );
}

function changeChannels(call: CallContext, color: SassColor, amounts: Amounts): SassColor {
  const first = changedChannel(color, 0, amounts[0]);
  const second = changedChannel(color, 1, amounts[1]);
  const third = changedChannel(color, 2, amounts[2]);
  const alpha = amounts[3] === undefined ? (color.alpha ?? 0) : changedAlpha(call, numberOrNone(amounts[3], 'alpha'));
  return colorFromChannels(call, color.space, first, second, third, alpha, false);
}

function changedChannel(color: SassColor, index: number, amount: Value | undefined): ChannelArgument {
  if (amount !== undefined) return numberOrNone(amount, channelName(color, index));
  const old = color.channel(index);
  if (old === null) return null;
  return new SassNumber(old, color.space.hueIndex === 0 && index > 0 ? Units.single('%') : Units.none);
}

function numberOrNone(value: Value, name: string): ChannelArgument {
  if (value instanceof SassNumber) return value;
  if (isKeyword(value, 'none')) return null;
  throw new ScriptError(`${value} is not a number or unquoted "none".`, name);
}

function changedAlpha(call: CallContext, amount: ChannelArgument): Channel {
  if (amount === null) return null;
  if (amount.hasUnit('%')) return amount.valueInRange(0, 100, 'alpha') / 100;
  if (amount.hasUnits) {
    if (isRemoved('function-units', call.edition))
      throw new ScriptError(`${amount} must have no units or unit %`, 'alpha');
    deprecateAlphaUnit(call, amount);
  }
  return amount.valueInRange(0, 1, 'alpha');
}

export const adjust: Builtin = updater('adjust', byChannel(adjustChannel));
export const scale: Builtin = updater('scale', byChannel(scaleChannel));
export const change: Builtin = updater('change', changeChannels);
