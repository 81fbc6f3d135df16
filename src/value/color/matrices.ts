import type { LinearBasis } from './space';

/** Three rows of three. */
export type Matrix = readonly number[];

// Products are worked out in 60-digit fixed point and cut short once, because a chain of floating-point
// products would be off in the last digits, which show in the output.
type ExactMatrix = readonly bigint[];
const one = 10n ** 60n;

/** The xy chromaticities of red, green and blue (CSS Color 4, section 10). */
const chromaticities = {
  srgb: '0.64 0.33 0.3 0.6 0.15 0.06',
  'display-p3': '0.68 0.32 0.265 0.69 0.15 0.06',
  'a98-rgb': '0.64 0.33 0.21 0.71 0.15 0.06',
  'prophoto-rgb': '0.734699 0.265301 0.159597 0.840403 0.036598 0.000105',
  rec2020: '0.708 0.292 0.17 0.797 0.131 0.046',
};
const d65 = '0.3127 0.329';
const d50 = '0.3457 0.3585';
const bradford = '0.8951 0.2664 -0.1614 -0.7502 1.7135 0.0367 0.0389 -0.0685 1.0296';
/** Oklab's cone responses to XYZ, before they are scaled to give 1 for white. */
const oklabCones = '0.7784978 0.3439994 -0.1224972 0.03303601 0.93076195 0.03620204 0.05092917 0.27933344 0.66973739';

/** From the cube roots of the cone responses. */
export const lmsToOklab: Matrix = [
  0.210454268309314, 0.7936177747023054, -0.0040720430116193, 1.9779985324311684, -2.42859224204858, 0.450593709617411,
  0.0259040424655478, 0.7827717124575296, -0.8086757549230774,
];
export const oklabToLms: Matrix = [
  1.0000000000000002, 0.3963377773761749, 0.2158037573099136, 0.9999999999999998, -0.10556134581565854,
  -0.06385417282581334, 0.9999999999999999, -0.0894841775298118, -1.2914855480194094,
];

const matrices: Partial<Record<LinearBasis, Partial<Record<LinearBasis, Matrix>>>> = {};

/** The matrix that takes linear-light coordinates from one basis to another. */
export function matrixBetween(from: LinearBasis, to: LinearBasis): Matrix {
  matrices[from] ??= {};
  const row = matrices[from];
  row[to] ??= multiply(invert(toXyz(to)), toXyz(from)).map(truncate);
  return row[to];
}

function toXyz(basis: LinearBasis): ExactMatrix {
  switch (basis) {
    case 'xyz':
      return diagonal([one, one, one]);
    case 'xyz-d50':
      return adaptD50();
    case 'lms':
      return multiply(invert(parse(oklabCones)), diagonal(apply(parse(oklabCones), tristimulus(d65))));
    case 'prophoto-rgb':
      return multiply(adaptD50(), fromPrimaries(chromaticities[basis], d50));
    default:
      return fromPrimaries(chromaticities[basis], d65);
  }
}

/** Scales the primaries so that together they give the white point. */
function fromPrimaries(primaries: string, white: string): ExactMatrix {
  const columns = tristimulus(primaries);
  const unscaled = columns.map((_, i) => columns[(i % 3) * 3 + Math.floor(i / 3)]);
  return multiply(unscaled, diagonal(apply(invert(unscaled), tristimulus(white))));
}

/** Bradford chromatic adaptation from D50 to D65. */
function adaptD50(): ExactMatrix {
  const cones = parse(bradford);
  const source = apply(cones, tristimulus(d50));
  const gains = apply(cones, tristimulus(d65)).map((response, i) => (response * one) / source[i]);
  return multiply(invert(cones), multiply(diagonal(gains), cones));
}

/** X, Y and Z at full luminance for each xy pair. */
function tristimulus(pairs: string): bigint[] {
  return parse(pairs).flatMap((y, i, all) =>
    i % 2 === 0 ? [] : [(all[i - 1] * one) / y, one, ((one - all[i - 1] - y) * one) / y],
  );
}

function parse(decimals: string): bigint[] {
  return decimals.split(' ').map((decimal) => {
    const [whole, fraction] = decimal.split('.');
    return BigInt(whole + fraction.padEnd(60, '0'));
  });
}

/** To 17 decimal places, as in the reference. */
function truncate(entry: bigint): number {
  // The nudge keeps an exact 1 that came out as 0.999... from losing its last place.
  const nudged = entry + (entry < 0n ? -1n : 1n) * 10n ** 20n;
  return Number(`${nudged / 10n ** 43n}e-17`);
}

function diagonal(entries: readonly bigint[]): ExactMatrix {
  return [entries[0], 0n, 0n, 0n, entries[1], 0n, 0n, 0n, entries[2]];
}

function apply(m: ExactMatrix, vector: readonly bigint[]): bigint[] {
  return [0, 3, 6].map((row) => (m[row] * vector[0] + m[row + 1] * vector[1] + m[row + 2] * vector[2]) / one);
}

function multiply(left: ExactMatrix, right: ExactMatrix): ExactMatrix {
  return left.map((_, i) => {
    const column = i % 3;
    const row = i - column;
    return (left[row] * right[column] + left[row + 1] * right[column + 3] + left[row + 2] * right[column + 6]) / one;
  });
}

function invert(m: ExactMatrix): ExactMatrix {
  const at = (row: number, column: number): bigint => m[(row % 3) * 3 + (column % 3)];
  const cofactor = (row: number, column: number): bigint =>
    at(row + 1, column + 1) * at(row + 2, column + 2) - at(row + 1, column + 2) * at(row + 2, column + 1);
  const determinant = m[0] * cofactor(0, 0) + m[1] * cofactor(0, 1) + m[2] * cofactor(0, 2);
  return m.map((_, i) => (cofactor(i % 3, Math.floor(i / 3)) * one * one) / determinant);
}
