import { type BuiltinModuleDefinition, globalAlias } from '../../evaluate/builtin';
import { alpha, globalAlpha, globalOpacity, opacity } from './alpha';
import { constructors, hwb } from './constructors';
import {
  absentFromModule,
  blackness,
  blue,
  green,
  hue,
  legacyGlobals,
  lightness,
  red,
  saturation,
  whiteness,
} from './legacy';
import { mix } from './mix';
import { channel, ieHexStr, isInGamut, isLegacy, isMissing, isPowerless, same, space } from './queries';
import { toGamut, toSpace } from './spaces';
import { complement, globalGrayscale, globalInvert, grayscale, invert } from './transforms';
import { adjust, change, scale } from './update';

export const colorModule: BuiltinModuleDefinition = {
  // meta.module-functions() shows this order.
  functions: [
    red,
    green,
    blue,
    mix,
    invert,
    hue,
    saturation,
    lightness,
    ...(['adjust-hue', 'lighten', 'darken', 'saturate', 'desaturate'] as const).map(absentFromModule),
    grayscale,
    hwb,
    whiteness,
    blackness,
    ...(['opacify', 'fade-in', 'transparentize', 'fade-out'] as const).map(absentFromModule),
    alpha,
    opacity,
    space,
    toSpace,
    isLegacy,
    isMissing,
    isInGamut,
    toGamut,
    channel,
    same,
    isPowerless,
    complement,
    adjust,
    scale,
    change,
    ieHexStr,
  ],
  globals: [
    ...constructors,
    ...legacyGlobals,
    globalAlpha,
    globalOpacity,
    globalGrayscale,
    globalInvert,
    ieHexStr,
    globalAlias('color', mix),
    globalAlias('color', complement),
    globalAlias('color', adjust, 'adjust-color'),
    globalAlias('color', scale, 'scale-color'),
    globalAlias('color', change, 'change-color'),
  ],
};
