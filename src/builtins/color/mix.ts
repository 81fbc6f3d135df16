import { type Builtin, builtin } from '../../evaluate/builtin';
import { ScriptError } from '../../source/errors';
import type { SassColor } from '../../value/color/color';
import { type HueMethod, interpolate, isHueMethod, mixLegacy } from '../../value/color/interpolate';
import type { ColorSpace } from '../../value/color/space';
import { sassNull } from '../../value/singletons';
import type { Value } from '../../value/value';
import { cssListItems, legacyPercentage, spaceArgument, unquotedText } from './arguments';

export const mix: Builtin = builtin(
  'mix($color1, $color2, $weight: 50%, $method: null)',
  function (color1, color2, share, method) {
    const first = color1.assertColor('color1');
    const second = color2.assertColor('color2');
    const weight = share.assertNumber('weight');
    if (method !== sassNull) {
      const { space, hue } = parseMethod(method);
      return interpolate(first, second, weight.valueInRange(0, 100, 'weight', '%') / 100, space, hue, false);
    }
    legacyPercentage(this, weight, 'weight');
    if (!first.isLegacy) throw needsMethod(first, 'color1');
    if (!second.isLegacy) throw needsMethod(second, 'color2');
    return mixLegacy(first, second, weight.valueInRange(0, 100, 'weight') / 100);
  },
);

function needsMethod(color: SassColor, name: string): ScriptError {
  return new ScriptError(`To use color.mix() with non-legacy color ${color}, you must provide a $method.`, name);
}

/** A method as in CSS, such as `oklch longer hue`. */
function parseMethod(method: Value): { space: ColorSpace; hue: HueMethod } {
  const fail = (message: string): ScriptError => new ScriptError(message, 'method');
  const words = cssListItems(method, 'method', false);
  if (words.length === 0) throw fail('Expected a color interpolation method, got an empty list.');
  const space = spaceArgument(words[0], 'method');
  if (words.length === 1) return { space, hue: 'shorter' };

  const hue = unquotedText(words[1].assertString('method')).toLowerCase();
  if (!isHueMethod(hue)) throw fail(`Unknown hue interpolation method ${words[1]}.`);
  if (words.length === 2) throw fail(`Expected unquoted string "hue" after ${method}.`);
  if (unquotedText(words[2], 'method').toLowerCase() !== 'hue') {
    throw fail(`Expected unquoted string "hue" at the end of ${method}, was ${words[2]}.`);
  }
  if (words.length > 3) throw fail(`Expected nothing after "hue" in ${method}.`);
  if (space.hueIndex < 0) {
    throw fail(
      `Hue interpolation method "HueInterpolationMethod.${hue} hue" may not be set for rectangular color space ${space.name}.`,
    );
  }
  return { space, hue };
}
