import { type FormatOptions, toCss } from '../format';
import { formatNumber } from '../format-number';
import { fuzzyAsInt, fuzzyEquals, fuzzyInRange } from '../fuzzy';
import { SassNumber } from '../number';
import { Units } from '../units';
import { type Channel, type SassColor, spelledAsFunction } from './color';
import { nameOfColor } from './names';
import { hslSpace, hwbSpace, rgbSpace, xyzSpace } from './space';

export function formatColor(color: SassColor, options: FormatOptions): string {
  if (typeof color.spelling === 'string' && options.style !== 'compressed') return color.spelling;
  if (color.space.isLegacy && !color.hasMissingChannel) return formatLegacy(color, options);
  if (color.space.isPredefined) return `color(${color.space.name} ${formatChannels(color, options)})`;
  if (color.space.isLegacy || options.inspect || hasLightnessInRange(color)) {
    return `${color.space.name}(${formatChannels(color, options)})`;
  }
  return formatUnclamped(color, options);
}

function formatAmount(value: Channel, unit: string, options: FormatOptions): string {
  if (value === null) return 'none';
  if (Number.isFinite(value)) return formatNumber(value, options) + unit;
  return toCss(new SassNumber(value, unit === '' ? Units.none : Units.single(unit)), options);
}

/** The space-separated syntax of CSS Color 4. */
function formatChannels(color: SassColor, options: FormatOptions): string {
  const compressed = options.style === 'compressed';
  const parts = color.space.channels.map((channel, index) => {
    const value = color.channel(index);
    if (channel.unit !== '%' || color.isLegacy) {
      return formatAmount(value, compressed && channel.unit === 'deg' ? '' : channel.unit, options);
    }
    if (compressed || value === null) return formatAmount(value, '', options);
    return `${formatAmount((value * 100) / channel.max, '', options)}%`;
  });
  return parts.join(' ') + formatSlashAlpha(color, options);
}

function formatSlashAlpha(color: SassColor, options: FormatOptions): string {
  if (isOpaque(color)) return '';
  return (options.style === 'compressed' ? '/' : ' / ') + formatAmount(color.alpha, '', options);
}

function isOpaque(color: SassColor): boolean {
  return fuzzyEquals(color.alpha ?? 0, 1);
}

function hasLightnessInRange(color: SassColor): boolean {
  return fuzzyInRange(color.channel0 ?? 0, 0, color.space.channels[0].max);
}

/** A browser clamps the lightness in `lab()` and its kin, but not in a mix or a relative colour. */
function formatUnclamped(color: SassColor, options: FormatOptions): string {
  const compressed = options.style === 'compressed';
  const name = color.space.name;
  const unused = compressed ? 'red' : 'black';
  if (color.channel1 === null || color.channel2 === null) {
    return `${name}(from ${unused} ${formatChannels(color, options)})`;
  }
  const gap = compressed ? '' : ' ';
  return `color-mix(in ${name},${gap}${formatColor(color.toSpace(xyzSpace), options)}${gap}100%,${gap}${unused})`;
}

/** Syntax that browsers without CSS Color 4 can read. */
function formatLegacy(color: SassColor, options: FormatOptions): string {
  // Unlike rgb(), hsl() can hold a colour that is out of gamut.
  if (!options.inspect && !color.isInGamut) return formatHsl(color, options);
  if (options.style === 'compressed') return formatShortest(color, options);
  if (color.space === hslSpace) return formatHsl(color, options);
  if (color.space === hwbSpace && options.inspect) return formatHwb(color, options);
  if (color.spelling !== spelledAsFunction) {
    const packed = pack(color.toSpace(rgbSpace));
    if (packed >= 0) return nameOfColor(packed) ?? formatHex(packed, 6);
  }
  return color.space === hwbSpace ? formatHsl(color, options) : formatRgb(color, options);
}

function formatShortest(color: SassColor, options: FormatOptions): string {
  const rgb = color.toSpace(rgbSpace);
  const packed = pack(rgb);
  if (packed >= 0) {
    const hasDoubledDigits = (packed & 0x0f0f0f) * 0x11 === packed;
    const hex = hasDoubledDigits
      ? formatHex(((packed >> 8) & 0xf00) | ((packed >> 4) & 0xf0) | (packed & 0xf), 3)
      : formatHex(packed, 6);
    const name = nameOfColor(packed);
    return name !== undefined && name.length <= hex.length ? name : hex;
  }
  const asRgb = formatRgb(rgb, options);
  const asHsl = formatHsl(rgb, options);
  return asRgb.length <= asHsl.length + 2 ? asRgb : asHsl;
}

/** An rgb colour as 0xRRGGBB, or -1 if hex cannot express it. */
function pack(rgb: SassColor): number {
  if (!isOpaque(rgb)) return -1;
  let packed = 0;
  for (let index = 0; index < 3; index++) {
    const byte = fuzzyAsInt(rgb.channel(index) as number);
    if (byte === undefined || byte < 0 || byte > 255) return -1;
    packed = (packed << 8) | byte;
  }
  return packed;
}

function formatHex(packed: number, digits: number): string {
  return `#${packed.toString(16).padStart(digits, '0')}`;
}

function formatRgb(rgb: SassColor, options: FormatOptions): string {
  const red = rgb.channel0 as number;
  const green = rgb.channel1 as number;
  const blue = rgb.channel2 as number;
  if (isWhole(red, options) && isWhole(green, options) && isWhole(blue, options)) {
    // Adding 0 drops the sign of -0.
    return commaSyntax(
      'rgb',
      formatNumber(red + 0, options),
      formatNumber(green + 0, options),
      formatNumber(blue + 0, options),
      rgb,
      options,
    );
  }
  // Older browsers take fractions only in percentages.
  return commaSyntax(
    'rgb',
    formatShare(red, options),
    formatShare(green, options),
    formatShare(blue, options),
    rgb,
    options,
  );
}

function isWhole(value: number, options: FormatOptions): boolean {
  return options.inspect ? fuzzyAsInt(value) !== undefined : Number.isInteger(value);
}

function formatShare(value: number, options: FormatOptions): string {
  return formatAmount((value * 100) / 255, '%', options);
}

function formatHsl(color: SassColor, options: FormatOptions): string {
  const hsl = color.toSpace(hslSpace, false);
  const hue = formatAmount(hsl.channel0, '', options);
  return commaSyntax(
    'hsl',
    hue,
    formatAmount(hsl.channel1, '%', options),
    formatAmount(hsl.channel2, '%', options),
    color,
    options,
  );
}

function formatHwb(hwb: SassColor, options: FormatOptions): string {
  const tint = `${formatAmount(hwb.channel1, '', options)}% ${formatAmount(hwb.channel2, '', options)}%`;
  return `hwb(${formatAmount(hwb.channel0, '', options)} ${tint}${formatSlashAlpha(hwb, options)})`;
}

function commaSyntax(
  name: string,
  first: string,
  second: string,
  third: string,
  color: SassColor,
  options: FormatOptions,
): string {
  const comma = options.style === 'compressed' ? ',' : ', ';
  const channels = first + comma + second + comma + third;
  return isOpaque(color)
    ? `${name}(${channels})`
    : `${name}a(${channels}${comma}${formatAmount(color.alpha, '', options)})`;
}
