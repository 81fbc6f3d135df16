// Reading the channels that the `SassColor` constructor and `change()` are given by name.
import { ScriptError } from '../../source/errors';
import { type Channel, SassColor as CoreColor } from '../../value/color/color';
import { type ColorSpace, colorSpaceNamed, hslSpace, hwbSpace, rgbSpace } from '../../value/color/space';
import { reportDeprecation } from '../deprecation-scope';
import { describe } from '../describe';
import type { ChannelName, SomeChannels } from './color-types';

type NamedChannels = SomeChannels<ChannelName> & { space?: string };

export function colorFromOptions(options: NamedChannels): CoreColor {
  const space = options.space === undefined ? impliedSpace(options) : colorSpaceNamed(options.space);
  if (options.space === undefined && options.alpha === null) reportNull('alpha');
  return colorWith(space, (name, index) => {
    const value = options[name];
    return value === undefined ? (index === 3 ? 1 : null) : value;
  });
}

export function changeColor(color: CoreColor, changes: NamedChannels): CoreColor {
  const isLegacyChange = changes.space === undefined && color.isLegacy;
  let space = changes.space === undefined ? color.space : colorSpaceNamed(changes.space);
  if (isLegacyChange) space = spaceOfLegacyChange(color.space, changes);
  for (const name of Object.keys(changes)) if (name !== 'space') channelIndex(space, name);
  if (isLegacyChange && space !== color.space) {
    reportDeprecation('color-4-api', 'To change a channel of another color space, name that space with `space`.');
  }

  const original = color.toSpace(space);
  const changed = colorWith(space, (name, index) => {
    const value = changes[name];
    if (value === null && isLegacyChange) reportNull(name);
    else if (value !== undefined) return value;
    // As in Dart Sass, a missing channel that is not changed becomes 0.
    return original.channel(index) ?? 0;
  });
  return changed.toSpace(color.space);
}

/** Alpha has index 3. */
export function channelIndex(space: ColorSpace, name: string): number {
  const index = name === 'alpha' ? 3 : space.channelIndex(name);
  if (index < 0) throw new ScriptError(`\`${name}\` is not a valid channel in \`${space.name}\`.`);
  return index;
}

function colorWith(space: ColorSpace, read: (name: ChannelName, index: number) => Channel): CoreColor {
  const [first, second, third, alpha] = [...space.channels.map(({ name }) => name), 'alpha'].map((name, index) => {
    const value = read(name as ChannelName, index);
    if (value === null || typeof value === 'number') return value;
    throw new ScriptError(`Expected a number or null, was ${describe(value)}.`, name);
  });
  return CoreColor.checked(space.name, first, second, third, alpha);
}

function impliedSpace(options: NamedChannels): ColorSpace {
  if (options.red !== undefined) return rgbSpace;
  if (options.saturation !== undefined) return hslSpace;
  if (options.whiteness !== undefined) return hwbSpace;
  throw new ScriptError('No color space found: set `space`, or give the channels of rgb, hsl or hwb.');
}

function spaceOfLegacyChange(own: ColorSpace, changes: NamedChannels): ColorSpace {
  const names = (space: ColorSpace): boolean =>
    space.channels.some(({ name }) => changes[name as ChannelName] !== undefined);
  if (changes.whiteness !== undefined || changes.blackness !== undefined) return hwbSpace;
  if (changes.hue !== undefined && own === hwbSpace) return hwbSpace;
  return [hslSpace, rgbSpace].find(names) ?? own;
}

function reportNull(name: ChannelName): void {
  const id = name === 'alpha' ? 'null-alpha' : 'color-4-api';
  reportDeprecation(id, `\`${name}: null\` marks a missing channel. Set \`space\` as well if you mean that.`);
}
