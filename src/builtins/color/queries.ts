import { type Builtin, builtin } from '../../evaluate/builtin';
import { ScriptError } from '../../source/errors';
import type { SassColor } from '../../value/color/color';
import { toGamut } from '../../value/color/gamut';
import { rgbSpace, xyzSpace } from '../../value/color/space';
import { fuzzyRound } from '../../value/fuzzy';
import { SassNumber } from '../../value/number';
import { sassBoolean } from '../../value/singletons';
import { SassString } from '../../value/string';
import { Units } from '../../value/units';
import type { Value } from '../../value/value';
import { colorInSpace } from './arguments';

function channelName(value: Value): string {
  const string = value.assertString('channel');
  if (!string.quoted) throw new ScriptError(`Expected ${string} to be a quoted string.`, 'channel');
  return string.text;
}

/** 3 for alpha. */
function channelIndex(color: SassColor, channel: Value): number {
  const name = channelName(channel);
  const index = name === 'alpha' ? 3 : color.space.channelIndex(name);
  if (index < 0) throw new ScriptError(`Color ${color} doesn't have a channel named "${name}".`, 'channel');
  return index;
}

export const space: Builtin = builtin(
  'space($color)',
  (color) => new SassString(color.assertColor('color').space.name, false),
);

export const isLegacy: Builtin = builtin('is-legacy($color)', (color) =>
  sassBoolean(color.assertColor('color').isLegacy),
);

export const isMissing: Builtin = builtin('is-missing($color, $channel)', (value, channel) => {
  const color = value.assertColor('color');
  return sassBoolean(color.channel(channelIndex(color, channel)) === null);
});

export const isPowerless: Builtin = builtin('is-powerless($color, $channel, $space: null)', (value, channel, space) => {
  const color = colorInSpace(value, space);
  return sassBoolean(color.isPowerless(channelIndex(color, channel)));
});

export const isInGamut: Builtin = builtin('is-in-gamut($color, $space: null)', (color, space) =>
  sassBoolean(colorInSpace(color, space).isInGamut),
);

export const channel: Builtin = builtin('channel($color, $channel, $space: null)', (value, channel, space) => {
  const color = colorInSpace(value, space);
  const name = channelName(channel);
  if (name === 'alpha') return new SassNumber(color.alpha ?? 0);
  const index = color.space.channelIndex(name);
  if (index < 0) throw new ScriptError(`Color ${color} has no channel named ${name}.`, 'channel');
  const { unit, max } = color.space.channels[index];
  const amount = color.channel(index) ?? 0;
  if (unit === '') return new SassNumber(amount);
  return new SassNumber(unit === '%' ? (amount * 100) / max : amount, Units.single(unit));
});

export const same: Builtin = builtin('same($color1, $color2)', (color1, color2) => {
  const first = withoutMissing(color1.assertColor('color1'));
  const second = withoutMissing(color2.assertColor('color2'));
  const common = first.space === second.space ? first.space : xyzSpace;
  return sassBoolean(first.toSpace(common).equals(second.toSpace(common)));
});

function withoutMissing(color: SassColor): SassColor {
  return color.hasMissingChannel ? color.withAlpha(color.alpha ?? 0) : color;
}

export const ieHexStr: Builtin = builtin('ie-hex-str($color)', (value) => {
  const color = toGamut(value.assertColor('color').toSpace(rgbSpace), 'local-minde');
  const bytes = [(color.alpha ?? 0) * 255, color.channel0, color.channel1, color.channel2];
  const digits = bytes.map((byte) =>
    fuzzyRound(byte ?? 0)
      .toString(16)
      .padStart(2, '0'),
  );
  return new SassString(`#${digits.join('').toUpperCase()}`, false);
});
