export type ColorSpaceHsl = 'hsl';
export type ColorSpaceHwb = 'hwb';
export type ColorSpaceLab = 'lab' | 'oklab';
export type ColorSpaceLch = 'lch' | 'oklch';
export type ColorSpaceXyz = 'xyz' | 'xyz-d50' | 'xyz-d65';
export type ColorSpaceRgb =
  'rgb' | 'srgb' | 'srgb-linear' | 'display-p3' | 'display-p3-linear' | 'a98-rgb' | 'prophoto-rgb' | 'rec2020';

/** The spaces that have a hue. */
export type PolarColorSpace = ColorSpaceHsl | ColorSpaceHwb | ColorSpaceLch;
export type RectangularColorSpace = ColorSpaceLab | ColorSpaceRgb | ColorSpaceXyz;
export type KnownColorSpace = PolarColorSpace | RectangularColorSpace;

export type ChannelNameHsl = 'hue' | 'saturation' | 'lightness' | 'alpha';
export type ChannelNameHwb = 'hue' | 'whiteness' | 'blackness' | 'alpha';
export type ChannelNameLab = 'lightness' | 'a' | 'b' | 'alpha';
export type ChannelNameLch = 'lightness' | 'chroma' | 'hue' | 'alpha';
export type ChannelNameRgb = 'red' | 'green' | 'blue' | 'alpha';
export type ChannelNameXyz = 'x' | 'y' | 'z' | 'alpha';
export type ChannelName =
  ChannelNameHsl | ChannelNameHwb | ChannelNameLab | ChannelNameLch | ChannelNameRgb | ChannelNameXyz;

/** Which way round the wheel hues are blended. */
export type HueInterpolationMethod = 'shorter' | 'longer' | 'increasing' | 'decreasing';
export type GamutMapMethod = 'clip' | 'local-minde';

/** Some channels, of which `null` marks a missing one. */
export type SomeChannels<Name extends ChannelName> = { [Each in Name]?: number | null };
type AllChannels<Name extends ChannelName> = Record<Exclude<Name, 'alpha'>, number | null> & SomeChannels<'alpha'>;

/** What makes a colour. The legacy spaces rgb, hsl and hwb need not be named. */
export type ColorOptions =
  | (AllChannels<ChannelNameRgb> & { space?: ColorSpaceRgb })
  | (AllChannels<ChannelNameHsl> & { space?: ColorSpaceHsl })
  | (AllChannels<ChannelNameHwb> & { space?: ColorSpaceHwb })
  | (AllChannels<ChannelNameLab> & { space: ColorSpaceLab })
  | (AllChannels<ChannelNameLch> & { space: ColorSpaceLch })
  | (AllChannels<ChannelNameXyz> & { space: ColorSpaceXyz });

/** New values for channels of `space`, which is by default the colour's own. */
export type ColorChanges =
  | (SomeChannels<ChannelNameRgb> & { space?: ColorSpaceRgb })
  | (SomeChannels<ChannelNameHsl> & { space?: ColorSpaceHsl })
  | (SomeChannels<ChannelNameHwb> & { space?: ColorSpaceHwb })
  | (SomeChannels<ChannelNameLab> & { space?: ColorSpaceLab })
  | (SomeChannels<ChannelNameLch> & { space?: ColorSpaceLch })
  | (SomeChannels<ChannelNameXyz> & { space?: ColorSpaceXyz });
