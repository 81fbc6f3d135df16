// Sass compares numbers to eleven decimal places, one more than it prints.
const epsilon = 1e-11;
const inverseEpsilon = 1e11;

/** The nearest integer, with halves going away from zero. Never -0. */
export function roundHalfAway(number: number): number {
  return number < 0 ? 0 - Math.round(-number) : Math.round(number) + 0;
}

export function fuzzyEquals(a: number, b: number): boolean {
  return (
    a === b || (Math.abs(a - b) <= epsilon && roundHalfAway(a * inverseEpsilon) === roundHalfAway(b * inverseEpsilon))
  );
}

/** A 32-bit integer on which fuzzily equal numbers agree. */
export function fuzzyHash(number: number): number {
  const scaled = roundHalfAway(number * inverseEpsilon);
  return (scaled | 0) ^ ((scaled / 2 ** 32) | 0);
}

export function fuzzyLessThan(a: number, b: number): boolean {
  return a < b && !fuzzyEquals(a, b);
}

export function fuzzyLessOrEqual(a: number, b: number): boolean {
  return a < b || fuzzyEquals(a, b);
}

export function fuzzyGreaterThan(a: number, b: number): boolean {
  return a > b && !fuzzyEquals(a, b);
}

export function fuzzyGreaterOrEqual(a: number, b: number): boolean {
  return a > b || fuzzyEquals(a, b);
}

/** The integer that `number` fuzzily equals. As in the reference, integers have at most 64 bits. */
export function fuzzyAsInt(number: number): number | undefined {
  if ((number | 0) === number) return number | 0;
  const rounded = roundHalfAway(number);
  return Math.abs(rounded) <= 2 ** 63 && fuzzyEquals(number, rounded) ? rounded : undefined;
}

/** The nearest integer, where anything fuzzily equal to a half goes away from zero. */
export function fuzzyRound(number: number): number {
  const floor = Math.floor(number);
  const goesDown = number > 0 ? fuzzyLessThan(number - floor, 0.5) : fuzzyLessOrEqual(number - floor, 0.5);
  return (goesDown ? floor : Math.ceil(number)) + 0;
}

export function fuzzyInRange(number: number, min: number, max: number): boolean {
  return fuzzyGreaterOrEqual(number, min) && fuzzyLessOrEqual(number, max);
}

/** `number` if it lies in the range, or the bound that it fuzzily equals. */
export function fuzzyCheckRange(number: number, min: number, max: number): number | undefined {
  if (fuzzyEquals(number, min)) return min;
  if (fuzzyEquals(number, max)) return max;
  return number > min && number < max ? number : undefined;
}
