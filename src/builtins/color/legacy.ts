import {
  type Builtin,
  type BuiltinCallback,
  builtin,
  type CallContext,
  globalAlias,
  overloaded,
} from '../../evaluate/builtin';
import { isRemoved } from '../../source/deprecations';
import { ScriptError } from '../../source/errors';
import { SassColor } from '../../value/color/color';
import { clamp } from '../../value/color/gamut';
import { type ColorSpace, hslSpace, hwbSpace, rgbSpace } from '../../value/color/space';
import { toCss } from '../../value/format';
import { roundHalfAway } from '../../value/fuzzy';
import { SassNumber } from '../../value/number';
import { Units } from '../../value/units';
import type { Value } from '../../value/value';
import { legacyAngle } from './arguments';
import { deprecateGlobal, isFilterAmount, plainCall } from './plain-css';

// The functions from before CSS Color 4, which assume that every colour is sRGB. Edition 2 has none of them.

function checkLegacy(color: SassColor, name: string, replacement: string): void {
  if (color.isLegacy) return;
  throw new ScriptError(
    `${name}() is only supported for legacy colors. Please use color.${replacement}() instead with an explicit $space argument.`,
  );
}

function channelReader(space: ColorSpace, index: number): Builtin {
  const { name, unit } = space.channels[index];
  const qualified = `color.${name}`;
  const suggestion = (): string => `color.channel($color, "${name}", $space: ${space.name})`;
  const deprecation = (): string => `${name}() is deprecated.\n\nUse ${suggestion()} instead.`;
  return builtin(`${name}($color)`, function (value) {
    if (isRemoved('color-functions', this.edition)) {
      throw new ScriptError(
        `${qualified}() is no longer supported. Suggestion:\n\n${suggestion()}\n\nMore info: https://sass-lang.com/d/color-functions`,
      );
    }
    const color = value.assertColor('color');
    checkLegacy(color, qualified, 'channel');
    const amount = color.toSpace(space).channel(index) ?? 0;
    if (unit === '' && !Number.isFinite(amount)) throw new ScriptError('Unsupported operation: Infinity or NaN toInt');
    this.deprecate('color-functions', deprecation);
    return unit === '' ? new SassNumber(roundHalfAway(amount)) : new SassNumber(amount, Units.single(unit));
  });
}

export const red: Builtin = channelReader(rgbSpace, 0);
export const green: Builtin = channelReader(rgbSpace, 1);
export const blue: Builtin = channelReader(rgbSpace, 2);
export const hue: Builtin = channelReader(hslSpace, 0);
export const saturation: Builtin = channelReader(hslSpace, 1);
export const lightness: Builtin = channelReader(hslSpace, 2);
export const whiteness: Builtin = channelReader(hwbSpace, 1);
export const blackness: Builtin = channelReader(hwbSpace, 2);

/** The channel that each function shifts, and in which direction. */
const shifts = {
  'adjust-hue': { channel: 'hue', sign: 1 },
  lighten: { channel: 'lightness', sign: 1 },
  darken: { channel: 'lightness', sign: -1 },
  saturate: { channel: 'saturation', sign: 1 },
  desaturate: { channel: 'saturation', sign: -1 },
  opacify: { channel: 'alpha', sign: 1 },
  'fade-in': { channel: 'alpha', sign: 1 },
  transparentize: { channel: 'alpha', sign: -1 },
  'fade-out': { channel: 'alpha', sign: -1 },
} as const;

type ShiftName = keyof typeof shifts;

/** The member of `sass:color` that only says what to use instead. */
export function absentFromModule(name: ShiftName): Builtin {
  const { channel, sign } = shifts[name];
  return builtin(`${name}($color, $amount)`, (color, amount) => {
    throw new ScriptError(
      `The function ${name}() isn't in the sass:color module.\n\n` +
        `Recommendation: color.adjust(${color}, $${channel}: ${sign < 0 ? '-' : ''}${amount})\n\n` +
        `More info: https://sass-lang.com/documentation/functions/color#${name}`,
    );
  });
}

// A place warns once for each distinct text, so the amounts in it decide how many warnings a mixin gives.
function deprecateShift(call: CallContext, name: ShiftName, color: SassColor, offset: number): void {
  call.deprecate('color-functions', () => {
    const channel = shifts[name].channel;
    const unit = channel === 'alpha' ? '' : channel === 'hue' ? 'deg' : '%';
    const advice = `${name}() is deprecated.\n\nUse color.adjust($color, $${channel}: ${toCss(new SassNumber(offset))}${unit}) instead.`;
    if (channel === 'hue' || offset === 0) return advice;
    const percent = toCss(new SassNumber(100 * scaleFactor(color, channel, offset)));
    return `${advice}\nFor this color, color.scale($color, $${channel}: ${percent}%) does the same.`;
  });
}

/** The share of the way to the channel's limit that `offset` covers. */
function scaleFactor(color: SassColor, channel: string, offset: number): number {
  const isAlpha = channel === 'alpha';
  const current = (isAlpha ? color.alpha : color.toSpace(hslSpace).channel(hslSpace.channelIndex(channel))) ?? 0;
  const room = offset < 0 ? current : (isAlpha ? 1 : 100) - current;
  return Math.abs(offset) < room ? offset / room : Math.sign(offset);
}

/** Shifts one channel of the colour as hsl. Hue wraps round and the others stop at their limits. */
function shiftHsl(color: SassColor, index: number, offset: number): SassColor {
  const hsl = color.toSpace(hslSpace);
  const shifted = (hsl.channel(index) ?? 0) + offset;
  return SassColor.of(
    hslSpace,
    index === 0 ? shifted : (hsl.channel0 ?? 0),
    index === 1 ? clamp(shifted, 0, 100) : (hsl.channel1 ?? 0),
    index === 2 ? clamp(shifted, 0, 100) : (hsl.channel2 ?? 0),
    color.alpha ?? 0,
  ).toSpace(color.space);
}

function shifter(name: ShiftName): BuiltinCallback {
  const { channel, sign } = shifts[name];
  const index = hslSpace.channelIndex(channel);
  return function (value, amount) {
    const color = value.assertColor('color');
    const number = amount.assertNumber('amount');
    checkLegacy(color, name, 'adjust');
    const offset = sign * (index < 0 ? number.valueInRange(0, 1, 'amount', '') : number.valueInRange(0, 100, 'amount'));
    deprecateShift(this, name, color, offset);
    return index < 0 ? color.withAlpha(clamp((color.alpha ?? 0) + offset, 0, 1)) : shiftHsl(color, index, offset);
  };
}

function adjustHue(this: CallContext, value: Value, degrees: Value): Value {
  const color = value.assertColor('color');
  const offset = legacyAngle(this, degrees.assertNumber('degrees'), 'degrees');
  checkLegacy(color, 'adjust-hue', 'adjust');
  deprecateShift(this, 'adjust-hue', color, offset);
  return shiftHsl(color, 0, offset);
}

const saturateColor = shifter('saturate');
const saturate = overloaded({
  'saturate($amount)'(amount) {
    return plainCall(this, 'saturate', [isFilterAmount(amount) ? amount : amount.assertNumber('amount')]);
  },
  'saturate($color, $amount)'(color, amount) {
    deprecateGlobal(this, 'adjust');
    return saturateColor.call(this, color, amount);
  },
});

function replacedByAdjust(signature: string, callback: BuiltinCallback): Builtin {
  return { ...builtin(signature, callback), replacement: 'color.adjust' };
}

export const legacyGlobals: readonly Builtin[] = [
  ...[red, green, blue, hue, saturation, lightness].map((reader) => globalAlias('color', reader)),
  ...(['lighten', 'darken', 'desaturate', 'opacify', 'fade-in', 'transparentize', 'fade-out'] as const).map((name) =>
    replacedByAdjust(`${name}($color, $amount)`, shifter(name)),
  ),
  replacedByAdjust('adjust-hue($color, $degrees)', adjustHue),
  saturate,
].map((global) => ({ ...global, removedWith: 'color-functions' }));
