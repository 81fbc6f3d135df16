import type { CallContext } from '../../evaluate/builtin';
import { isRemoved } from '../../source/deprecations';
import { ScriptError } from '../../source/errors';
import { SassColor } from '../../value/color/color';
import { modulo } from '../../value/color/convert';
import { clamp } from '../../value/color/gamut';
import { type ColorChannel, type ColorSpace, colorSpaceNamed } from '../../value/color/space';
import { toCss } from '../../value/format';
import type { SassNumber } from '../../value/number';
import { sassNull } from '../../value/singletons';
import type { SassString } from '../../value/string';
import type { Value } from '../../value/value';

export function unquotedText(value: Value, name?: string): string {
  const string = value.assertString(name);
  if (string.quoted) throw new ScriptError(`Expected ${string} to be an unquoted string.`, name);
  return string.text;
}

/** Whether `value` is an unquoted `keyword`, in any case. */
export function isKeyword(value: Value, keyword: string): boolean {
  if (value.typeName !== 'string') return false;
  const string = value as SassString;
  return !string.quoted && string.text.length === keyword.length && string.text.toLowerCase() === keyword;
}

export function spaceArgument(value: Value, name: string = 'space'): ColorSpace {
  return colorSpaceNamed(unquotedText(value, name), name);
}

/** `$color`, converted to `$space` unless that is null. */
export function colorInSpace(color: Value, space: Value): SassColor {
  const checked = color.assertColor('color');
  return space === sassNull ? checked : checked.toSpace(spaceArgument(space));
}

/** The items of a list that is written as in CSS: no brackets and no commas. */
export function cssListItems(value: Value, name: string | undefined, allowSlash: boolean): readonly Value[] {
  const separator = value.separator;
  const isMisseparated = separator === 'comma' || (separator === 'slash' && !allowSlash);
  if (!isMisseparated && !value.hasBrackets) return value.asList;
  const wanted = value.hasBrackets ? ['an unbracketed'] : ['a'];
  if (isMisseparated) wanted.push(allowSlash ? 'space- or slash-separated' : 'space-separated');
  throw new ScriptError(`Expected ${wanted.join(value.hasBrackets ? ', ' : ' ')} list, was ${value}`, name);
}

/** A unitless number as it is, or a percentage of `max`. */
export function fractionOf(number: SassNumber, max: number, name: string): number {
  if (!number.hasUnits) return number.value;
  if (number.hasUnit('%')) return (max * number.value) / 100;
  throw new ScriptError(`Expected ${number} to have unit "%" or no units.`, name);
}

export function alphaArgument(value: Value, name: string | undefined): number {
  return clamp(fractionOf(value.assertNumber(name), 1, 'alpha'), 0, 1);
}

/** In degrees. Edition 1 ignores a unit that is no angle. */
export function legacyAngle(call: CallContext, number: SassNumber, name: string, blamed?: string): number {
  if (number.isCompatibleWithUnit('deg') || isRemoved('function-units', call.edition)) {
    return number.coerceValueToUnit('deg', blamed);
  }
  call.deprecate(
    'function-units',
    () => `$${name}: ${number} is not an angle. Its unit is ignored, which is deprecated.`,
  );
  return number.value;
}

/** Edition 1 takes any number as a percentage. */
export function legacyPercentage(call: CallContext, number: SassNumber, name: string): number {
  if (number.hasUnit('%')) return number.value;
  if (isRemoved('function-units', call.edition)) throw new ScriptError(`Expected ${number} to have unit %.`, name);
  call.deprecate(
    'function-units',
    () => `$${name}: ${number} is taken as a percentage, which is deprecated.\n\nGive it the unit %.`,
  );
  return number.value;
}

/** The value of `number` for a channel, by the unit rules of CSS. */
export function channelValue(channel: ColorChannel, number: SassNumber): number {
  if (channel.kind === 'hue') return modulo(number.coerceValueToUnit('deg', channel.name), 360);
  if (channel.kind === 'white' || channel.kind === 'black') number.assertUnit('%', channel.name);
  return fractionOf(number, channel.max, channel.name);
}

/** The value of a channel that is about to be modified. Index 3 is alpha. */
export function presentChannel(color: SassColor, index: number): number {
  const value = color.channel(index);
  if (value !== null) return value;
  throw new ScriptError(
    "Because the CSS working group is still deciding on the best behavior, Sass doesn't currently support " +
      `modifying missing channels (color: ${toCss(color)}).`,
    index === 3 ? 'alpha' : color.space.channels[index].name,
  );
}

/** `color` with the channel at `index`, which is not alpha, replaced. */
export function withChannel(color: SassColor, index: number, value: number): SassColor {
  return SassColor.of(
    color.space,
    index === 0 ? value : color.channel0,
    index === 1 ? value : color.channel1,
    index === 2 ? value : color.channel2,
    color.alpha,
  );
}
