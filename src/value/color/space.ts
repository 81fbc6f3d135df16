import { ScriptError } from '../../source/errors';

/** Channels of one kind are analogous (CSS Color 4, section 12.2): a missing one stays missing in conversion. */
export type ChannelKind =
  'red' | 'green' | 'blue' | 'lightness' | 'colorfulness' | 'hue' | 'a' | 'b' | 'white' | 'black';

export interface ColorChannel {
  readonly name: string;
  readonly kind: ChannelKind;
  /** The conventional range. 100% stands for `max`. */
  readonly min: number;
  readonly max: number;
  /** The unit in which the channel is reported and written. */
  readonly unit: '' | '%' | 'deg';
  /** Which ends of the range the space's constructor function and `color.adjust()` enforce. */
  readonly clamps: 'neither' | 'min' | 'both';
}

/** The linear-light coordinates that underlie a space. A matrix leads from each to every other. */
export type LinearBasis = 'srgb' | 'display-p3' | 'a98-rgb' | 'prophoto-rgb' | 'rec2020' | 'xyz' | 'xyz-d50' | 'lms';

export type ColorSpaceName =
  | LinearBasisSpaceName
  | 'rgb'
  | 'hsl'
  | 'hwb'
  | 'srgb-linear'
  | 'display-p3-linear'
  | 'lab'
  | 'lch'
  | 'oklab'
  | 'oklch';

type LinearBasisSpaceName = Exclude<LinearBasis, 'lms'>;

/** A known colour space. There is one instance of each, so they compare by identity. */
export class ColorSpace {
  /** rgb, hsl and hwb, whose colours are interchangeable. */
  readonly isLegacy: boolean;
  /** Whether a colour can be out of this space's gamut. */
  readonly isBounded: boolean;
  /** Whether colours are written with `color()`. */
  readonly isPredefined: boolean;
  /** -1 for a rectangular space. */
  readonly hueIndex: number;

  constructor(
    readonly name: ColorSpaceName,
    readonly basis: LinearBasis,
    readonly channels: readonly ColorChannel[],
  ) {
    this.isLegacy = name === 'rgb' || name === 'hsl' || name === 'hwb';
    this.isBounded = basis !== 'xyz' && basis !== 'xyz-d50' && basis !== 'lms';
    this.isPredefined = !this.isLegacy && channels[0].kind === 'red';
    this.hueIndex = channels[0].kind === 'hue' ? 0 : channels[2].kind === 'hue' ? 2 : -1;
  }

  /** -1 if the space has no such channel, as for alpha. */
  channelIndex(name: string): number {
    const channels = this.channels;
    return channels[0].name === name ? 0 : channels[1].name === name ? 1 : channels[2].name === name ? 2 : -1;
  }
}

function channel(
  name: string,
  kind: ChannelKind,
  max: number,
  unit: ColorChannel['unit'] = '',
  clamps: ColorChannel['clamps'] = 'neither',
): ColorChannel {
  return { name, kind, min: kind === 'a' || kind === 'b' ? -max : 0, max, unit, clamps };
}

function primaries(max: number, clamps: ColorChannel['clamps']): ColorChannel[] {
  return (['red', 'green', 'blue'] as const).map((name) => channel(name, name, max, '', clamps));
}

function perceivedLightness(max: number): ColorChannel {
  return channel('lightness', 'lightness', max, '%', 'both');
}

function opponentChannels(maxLightness: number, maxAxis: number): ColorChannel[] {
  return [perceivedLightness(maxLightness), channel('a', 'a', maxAxis), channel('b', 'b', maxAxis)];
}

function polarChannels(maxLightness: number, maxChroma: number): ColorChannel[] {
  return [perceivedLightness(maxLightness), channel('chroma', 'colorfulness', maxChroma, '', 'min'), hue];
}

const hue = channel('hue', 'hue', 360, 'deg');
const rgbChannels = primaries(1, 'neither');
const xyzChannels = [channel('x', 'red', 1), channel('y', 'green', 1), channel('z', 'blue', 1)];

export const rgbSpace = new ColorSpace('rgb', 'srgb', primaries(255, 'both'));
export const hslSpace = new ColorSpace('hsl', 'srgb', [
  hue,
  channel('saturation', 'colorfulness', 100, '%', 'min'),
  channel('lightness', 'lightness', 100, '%'),
]);
export const hwbSpace = new ColorSpace('hwb', 'srgb', [
  hue,
  channel('whiteness', 'white', 100, '%'),
  channel('blackness', 'black', 100, '%'),
]);
export const labSpace = new ColorSpace('lab', 'xyz-d50', opponentChannels(100, 125));
export const lchSpace = new ColorSpace('lch', 'xyz-d50', polarChannels(100, 150));
export const oklabSpace = new ColorSpace('oklab', 'lms', opponentChannels(1, 0.4));
export const oklchSpace = new ColorSpace('oklch', 'lms', polarChannels(1, 0.4));
export const xyzSpace = new ColorSpace('xyz', 'xyz', xyzChannels);

const spacesByName: ReadonlyMap<string, ColorSpace> = new Map<string, ColorSpace>(
  [
    rgbSpace,
    hslSpace,
    hwbSpace,
    labSpace,
    lchSpace,
    oklabSpace,
    oklchSpace,
    xyzSpace,
    new ColorSpace('xyz-d50', 'xyz-d50', xyzChannels),
    new ColorSpace('srgb', 'srgb', rgbChannels),
    new ColorSpace('srgb-linear', 'srgb', rgbChannels),
    new ColorSpace('display-p3', 'display-p3', rgbChannels),
    new ColorSpace('display-p3-linear', 'display-p3', rgbChannels),
    new ColorSpace('a98-rgb', 'a98-rgb', rgbChannels),
    new ColorSpace('prophoto-rgb', 'prophoto-rgb', rgbChannels),
    new ColorSpace('rec2020', 'rec2020', rgbChannels),
  ].map((space) => [space.name, space]),
).set('xyz-d65', xyzSpace);

/** The space called `name`, in any case. `argument` is blamed if there is none. */
export function colorSpaceNamed(name: string, argument?: string): ColorSpace {
  const space = spacesByName.get(name) ?? spacesByName.get(name.toLowerCase());
  if (space === undefined) throw new ScriptError(`Unknown color space "${name}".`, argument);
  return space;
}
