import { fuzzyEquals, fuzzyGreaterOrEqual } from '../fuzzy';
import { atan2, cos, pow, sin } from '../rounded-math';
import { lmsToOklab, type Matrix, matrixBetween, oklabToLms } from './matrices';
import { type ColorSpace, hslSpace, hwbSpace, labSpace, lchSpace, oklabSpace, oklchSpace, rgbSpace } from './space';
import { fromLinearLight, toLinearLight } from './transfer';

// The formulas are those of CSS Color 4, section 18. Their order of operations shows in the output's last digits.

/** Three channel values, which each step of a conversion updates in place. */
export class Coordinates {
  constructor(
    public x: number,
    public y: number,
    public z: number,
  ) {}

  set(x: number, y: number, z: number): void {
    this.x = x;
    this.y = y;
    this.z = z;
  }
}

/** Re-expresses `point` in another space. Hues come out in degrees, not yet normalised. */
export function convert(point: Coordinates, from: ColorSpace, to: ColorSpace): void {
  const source = toRectangular(point, from);
  const target = rectangularName(to);
  // The reference takes oklch to oklab by way of linear light, and the last digits show it.
  if (source !== target || from === oklchSpace) {
    toLinear(point, from);
    if (from.basis !== to.basis) transform(point, matrixBetween(from.basis, to.basis));
    fromLinear(point, to);
  }
  fromRectangular(point, to);
}

/** Whether the hue makes no difference, given the second and third channels of a polar space. */
export function isAchromatic(space: ColorSpace, second: number, third: number): boolean {
  if (space === hwbSpace) return fuzzyGreaterOrEqual(second + third, 100);
  return fuzzyEquals(second, 0);
}

/** The remainder with the sign of the divisor, which is positive. */
export function modulo(dividend: number, divisor: number): number {
  if (dividend > 0 && dividend < divisor) return dividend;
  const remainder = dividend % divisor;
  return remainder < 0 ? remainder + divisor : remainder + 0;
}

/** The space of which `space` is only another notation. */
function rectangularName(space: ColorSpace): string {
  if (space.isLegacy) return 'srgb';
  return space === lchSpace ? 'lab' : space === oklchSpace ? 'oklab' : space.name;
}

function toRectangular(point: Coordinates, space: ColorSpace): string {
  if (space === rgbSpace) point.set(point.x / 255, point.y / 255, point.z / 255);
  else if (space === hslSpace) hslToSrgb(point);
  else if (space === hwbSpace) hwbToSrgb(point);
  else if (space.hueIndex === 2) {
    const radians = (point.z * Math.PI) / 180;
    point.set(point.x, point.y * cos(radians), point.y * sin(radians));
  }
  return rectangularName(space);
}

function fromRectangular(point: Coordinates, space: ColorSpace): void {
  if (space === rgbSpace) point.set(point.x * 255, point.y * 255, point.z * 255);
  else if (space === hslSpace) srgbToHsl(point);
  else if (space === hwbSpace) srgbToHwb(point);
  else if (space.hueIndex === 2) {
    const degrees = (atan2(point.z, point.y) * 180) / Math.PI;
    point.set(point.x, Math.sqrt(point.y * point.y + point.z * point.z), degrees >= 0 ? degrees : degrees + 360);
  }
}

function toLinear(point: Coordinates, space: ColorSpace): void {
  if (space === labSpace || space === lchSpace) labToXyz(point);
  else if (space === oklabSpace || space === oklchSpace) {
    transform(point, oklabToLms);
    point.set(cube(point.x), cube(point.y), cube(point.z));
  } else point.set(toLinearLight(space, point.x), toLinearLight(space, point.y), toLinearLight(space, point.z));
}

function fromLinear(point: Coordinates, space: ColorSpace): void {
  if (space === labSpace || space === lchSpace) xyzToLab(point);
  else if (space === oklabSpace || space === oklchSpace) {
    point.set(cubeRoot(point.x), cubeRoot(point.y), cubeRoot(point.z));
    transform(point, lmsToOklab);
  } else point.set(fromLinearLight(space, point.x), fromLinearLight(space, point.y), fromLinearLight(space, point.z));
}

function transform(point: Coordinates, m: Matrix): void {
  const { x, y, z } = point;
  point.set(m[0] * x + m[1] * y + m[2] * z, m[3] * x + m[4] * y + m[5] * z, m[6] * x + m[7] * y + m[8] * z);
}

function cube(value: number): number {
  return value * value * value;
}

function cubeRoot(value: number): number {
  return pow(Math.abs(value), 1 / 3) * Math.sign(value);
}

function hslToSrgb(point: Coordinates): void {
  const turns = modulo(point.x / 360, 1);
  const saturation = point.y / 100;
  const lightness = point.z / 100;
  const high = lightness <= 0.5 ? lightness * (saturation + 1) : lightness + saturation - lightness * saturation;
  const low = lightness * 2 - high;
  point.set(hueRamp(low, high, turns + 1 / 3), hueRamp(low, high, turns), hueRamp(low, high, turns - 1 / 3));
}

function hwbToSrgb(point: Coordinates): void {
  const turns = modulo(point.x, 360) / 360;
  let white = point.y / 100;
  let black = point.z / 100;
  const sum = white + black;
  if (sum > 1) {
    white /= sum;
    black /= sum;
  }
  const share = 1 - white - black;
  point.set(
    hueRamp(0, 1, turns + 1 / 3) * share + white,
    hueRamp(0, 1, turns) * share + white,
    hueRamp(0, 1, turns - 1 / 3) * share + white,
  );
}

/** How one primary rises and falls around the hue wheel (CSS Color 3, section 4.2.4). */
function hueRamp(low: number, high: number, turns: number): number {
  let at = turns < 0 ? turns + 1 : turns;
  if (at > 1) at -= 1;
  if (at < 1 / 6) return low + (high - low) * at * 6;
  if (at < 1 / 2) return high;
  return at < 2 / 3 ? low + (high - low) * (2 / 3 - at) * 6 : low;
}

function srgbHue(point: Coordinates, min: number, max: number): number {
  if (max === min) return 0;
  const range = max - min;
  if (max === point.x) return (60 * (point.y - point.z)) / range + 360;
  if (max === point.y) return (60 * (point.z - point.x)) / range + 120;
  return (60 * (point.x - point.y)) / range + 240;
}

function srgbToHsl(point: Coordinates): void {
  const max = Math.max(point.x, point.y, point.z);
  const min = Math.min(point.x, point.y, point.z);
  const hue = srgbHue(point, min, max);
  const lightness = (min + max) / 2;
  const saturation =
    lightness === 0 || lightness === 1 ? 0 : (100 * (max - lightness)) / Math.min(lightness, 1 - lightness);
  if (saturation < 0) point.set(modulo(hue + 180, 360), -saturation, lightness * 100);
  else point.set(modulo(hue, 360), saturation, lightness * 100);
}

function srgbToHwb(point: Coordinates): void {
  const max = Math.max(point.x, point.y, point.z);
  const min = Math.min(point.x, point.y, point.z);
  point.set(modulo(srgbHue(point, min, max), 360), min * 100, 100 - max * 100);
}

const kappa = 24389 / 27;
const epsilon = 216 / 24389;
const whiteX = 0.3457 / 0.3585;
const whiteZ = (1 - 0.3457 - 0.3585) / 0.3585;

function labToXyz(point: Coordinates): void {
  const middle = (point.x + 16) / 116;
  point.set(
    labExpand(point.y / 500 + middle) * whiteX,
    point.x > kappa * epsilon ? cube(middle) : point.x / kappa,
    labExpand(middle - point.z / 200) * whiteZ,
  );
}

function labExpand(value: number): number {
  const cubed = cube(value);
  return cubed > epsilon ? cubed : (116 * value - 16) / kappa;
}

function xyzToLab(point: Coordinates): void {
  const middle = labCompress(point.y);
  point.set(
    116 * middle - 16,
    500 * (labCompress(point.x / whiteX) - middle),
    200 * (middle - labCompress(point.z / whiteZ)),
  );
}

function labCompress(value: number): number {
  return value > epsilon ? pow(value, 1 / 3) : (kappa * value + 16) / 116;
}
