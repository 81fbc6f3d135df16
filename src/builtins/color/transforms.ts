import { type Builtin, builtin, type CallContext } from '../../evaluate/builtin';
import { ScriptError } from '../../source/errors';
import { type Channel, SassColor } from '../../value/color/color';
import { modulo } from '../../value/color/convert';
import { interpolate, mixLegacy } from '../../value/color/interpolate';
import { hslSpace, hwbSpace, oklchSpace, rgbSpace } from '../../value/color/space';
import { fuzzyEquals } from '../../value/fuzzy';
import type { SassNumber } from '../../value/number';
import { sassNull } from '../../value/singletons';
import type { Value } from '../../value/value';
import { legacyPercentage, presentChannel, spaceArgument, withChannel } from './arguments';
import { deprecateGlobal, filterFromModule, isFilterAmount, plainCall } from './plain-css';

export const complement: Builtin = builtin('complement($color, $space: null)', (value, spaceName) => {
  const color = value.assertColor('color');
  const space = color.isLegacy && spaceName === sassNull ? hslSpace : spaceArgument(spaceName);
  const index = space.hueIndex;
  if (index < 0) throw new ScriptError(`Color space ${space.name} doesn't have a hue channel.`, 'space');
  const polar = color.toSpace(space, spaceName !== sassNull);
  return withChannel(polar, index, presentChannel(polar, index) + 180).toSpace(color.space, false);
});

export const grayscale: Builtin = builtin('grayscale($color)', function (color) {
  return color.typeName === 'number' ? filterFromModule(this, 'grayscale', [color]) : toGray(color);
});

export const globalGrayscale: Builtin = builtin('grayscale($color)', function (color) {
  if (isFilterAmount(color)) return plainCall(this, 'grayscale', [color]);
  deprecateGlobal(this, 'grayscale');
  return toGray(color);
});

function toGray(value: Value): SassColor {
  const color = value.assertColor('color');
  return withChannel(color.toSpace(color.isLegacy ? hslSpace : oklchSpace), 1, 0).toSpace(color.space, false);
}

const invertSignature = 'invert($color, $weight: 100%, $space: null)';

export const invert: Builtin = builtin(invertSignature, function (color, share, space) {
  const weight = share.assertNumber('weight');
  if (color.typeName !== 'number') return invertColor(this, color.assertColor('color'), weight, space);
  checkFilterWeight(weight);
  return filterFromModule(this, 'invert', [color]);
});

export const globalInvert: Builtin = builtin(invertSignature, function (color, share, space) {
  if (isFilterAmount(color)) {
    checkFilterWeight(share.assertNumber('weight'));
    return plainCall(this, 'invert', [color]);
  }
  deprecateGlobal(this, 'invert');
  const weight = share.assertNumber('weight');
  return invertColor(this, color.assertColor('color'), weight, space);
});

function checkFilterWeight(weight: SassNumber): void {
  if (weight.value !== 100 || !weight.hasUnit('%')) {
    throw new ScriptError('Only one argument may be passed to the plain-CSS invert() function.');
  }
}

function invertColor(call: CallContext, color: SassColor, weight: SassNumber, spaceName: Value): SassColor {
  if (spaceName === sassNull) {
    if (!color.isLegacy) {
      throw new ScriptError(
        `To use color.invert() with non-legacy color ${color}, you must provide a $space.`,
        'color',
      );
    }
    legacyPercentage(call, weight, 'weight');
    const inverse = opposite(color.toSpace(rgbSpace));
    return mixLegacy(inverse, color, weight.valueInRange(0, 100, 'weight') / 100).toSpace(color.space);
  }
  const space = spaceArgument(spaceName);
  const share = weight.valueInRange(0, 100, 'weight', '%') / 100;
  if (fuzzyEquals(share, 0)) return color;
  const inverse = opposite(color.toSpace(space));
  if (fuzzyEquals(share, 1)) return inverse.toSpace(color.space, false);
  return interpolate(color, inverse, 1 - share, space, 'shorter', false);
}

/** The negative of `color` in its own space. */
function opposite(color: SassColor): SassColor {
  const space = color.space;
  const first = oppositeChannel(color, 0);
  if (space === hwbSpace) return SassColor.of(space, first, color.channel2, color.channel1, color.alpha ?? 0);
  return SassColor.of(space, first, oppositeChannel(color, 1), oppositeChannel(color, 2), color.alpha ?? 0);
}

function oppositeChannel(color: SassColor, index: number): Channel {
  const { kind, min, max } = color.space.channels[index];
  if (kind === 'colorfulness') return color.channel(index);
  const value = presentChannel(color, index);
  if (kind === 'hue') return modulo(value + 180, 360);
  return min < 0 ? -value : max - value;
}
