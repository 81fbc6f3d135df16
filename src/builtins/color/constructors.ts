import { type Builtin, type BuiltinCallback, builtin, type CallContext, overloaded } from '../../evaluate/builtin';
import { ScriptError } from '../../source/errors';
import { spelledAsFunction } from '../../value/color/color';
import {
  type ColorSpace,
  hslSpace,
  hwbSpace,
  labSpace,
  lchSpace,
  oklabSpace,
  oklchSpace,
  rgbSpace,
} from '../../value/color/space';
import { SassList } from '../../value/list';
import { SassNumber } from '../../value/number';
import type { Value } from '../../value/value';
import { alphaArgument } from './arguments';
import { colorFromComponents } from './components';
import { colorFromChannels } from './from-channels';
import { plainCall } from './plain-css';

/** One argument for each channel, and perhaps one for alpha. */
function commaSyntax(name: string, space: ColorSpace): BuiltinCallback {
  return function (first, second, third, alpha?: Value) {
    if (first.isSpecialNumber || second.isSpecialNumber || third.isSpecialNumber || alpha?.isSpecialNumber) {
      return plainCall(this, name, alpha === undefined ? [first, second, third] : [first, second, third, alpha]);
    }
    return colorFromChannels(
      this,
      space,
      first.assertNumber(space.channels[0].name),
      second.assertNumber(space.channels[1].name),
      third.assertNumber(space.channels[2].name),
      alpha === undefined ? 1 : alphaArgument(alpha, 'alpha'),
      true,
      spelledAsFunction,
    );
  };
}

function spaceSyntax(name: string, space: ColorSpace): BuiltinCallback {
  return function (channels) {
    return colorFromComponents(this, name, channels, space, 'channels');
  };
}

function rgbWithAlpha(call: CallContext, name: string, value: Value, alpha: Value): Value {
  if (value.isSpecialVariable || (value.typeName !== 'color' && alpha.isSpecialVariable)) {
    return plainCall(call, name, [value, alpha]);
  }
  const color = value.assertColor('color');
  if (!color.isLegacy) {
    throw new ScriptError(
      `Expected ${color} to be in the legacy RGB, HSL, or HWB color space.\n\n` +
        `Recommendation: color.change(${color}, $alpha: ${alpha})`,
      name,
    );
  }
  const rgb = color.toSpace(rgbSpace);
  if (!alpha.isSpecialNumber) return rgb.withAlpha(alphaArgument(alpha, 'alpha'));
  return plainCall(call, name, [...[0, 1, 2].map((index) => new SassNumber(rgb.channel(index) ?? 0)), alpha]);
}

function rgbFunction(name: string): Builtin {
  const withCommas = commaSyntax(name, rgbSpace);
  return overloaded({
    [`${name}($red, $green, $blue, $alpha)`]: withCommas,
    [`${name}($red, $green, $blue)`]: withCommas,
    [`${name}($color, $alpha)`](color, alpha) {
      return rgbWithAlpha(this, name, color, alpha);
    },
    [`${name}($channels)`]: spaceSyntax(name, rgbSpace),
  });
}

function hslFunction(name: string): Builtin {
  const withCommas = commaSyntax(name, hslSpace);
  return overloaded({
    [`${name}($hue, $saturation, $lightness, $alpha)`]: withCommas,
    [`${name}($hue, $saturation, $lightness)`]: withCommas,
    [`${name}($hue, $saturation)`](hue, saturation) {
      if (hue.isSpecialVariable || saturation.isSpecialVariable) return plainCall(this, name, [hue, saturation]);
      throw new ScriptError('Missing argument $lightness.');
    },
    [`${name}($channels)`]: spaceSyntax(name, hslSpace),
  });
}

/** `color.hwb()`, which unlike the CSS function also takes commas. */
export const hwb: Builtin = overloaded({
  'hwb($hue, $whiteness, $blackness, $alpha: 1)'(hue, whiteness, blackness, alpha) {
    const components = new SassList([new SassList([hue, whiteness, blackness], 'space'), alpha], 'slash');
    return colorFromComponents(this, 'hwb', components, hwbSpace, undefined);
  },
  'hwb($channels)': spaceSyntax('hwb', hwbSpace),
});

/** The colour functions of CSS. */
export const constructors: readonly Builtin[] = [
  rgbFunction('rgb'),
  rgbFunction('rgba'),
  hslFunction('hsl'),
  hslFunction('hsla'),
  ...[hwbSpace, labSpace, lchSpace, oklabSpace, oklchSpace].map((space) =>
    builtin(`${space.name}($channels)`, spaceSyntax(space.name, space)),
  ),
  builtin('color($description)', function (description) {
    return colorFromComponents(this, 'color', description, undefined, 'description');
  }),
];
