// V8's transcendental functions may be one unit off in the last place, where the C library behind the reference
// is all but always right, and that unit can reach the CSS. These take V8's answer or a short series and finish
// it in double-double arithmetic, so that the result is the nearest double.

/** The unevaluated sum of two doubles, good for about 31 digits. Operations update it in place. */
class Wide {
  constructor(
    public high: number,
    public low: number,
  ) {}

  add(high: number, low: number): this {
    const sum = this.high + high;
    const taken = sum - this.high;
    return this.normalize(sum, this.high - (sum - taken) + (high - taken) + this.low + low);
  }

  multiply(high: number, low: number): this {
    const product = this.high * high;
    return this.normalize(product, productError(this.high, high, product) + this.high * low + this.low * high);
  }

  divide(high: number, low: number): this {
    const quotient = this.high / high;
    const product = quotient * high;
    const remainder = this.high - product - productError(quotient, high, product) + this.low - quotient * low;
    return this.normalize(quotient, remainder / high);
  }

  private normalize(high: number, low: number): this {
    this.high = high + low;
    this.low = low - (this.high - high);
    return this;
  }
}

/** What rounding dropped from `product`, by Dekker's splitting into halves. */
function productError(a: number, b: number, product: number): number {
  const aScaled = a * 134217729;
  const aHigh = aScaled - (aScaled - a);
  const bScaled = b * 134217729;
  const bHigh = bScaled - (bScaled - b);
  return aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/** Positive, and far enough from overflow and underflow for `productError`. */
function isModerate(value: number): boolean {
  return value > 1e-280 && value < 1e280;
}

function logarithm(value: number): Wide {
  const exponent = Math.round(Math.log2(value));
  const mantissa = value / 2 ** exponent;
  // log(m) = 2 atanh((m - 1) / (m + 1)). Only the first terms of the series need the extra digits.
  const denominator = new Wide(mantissa, 0).add(1, 0);
  const ratio = new Wide(mantissa - 1, 0).divide(denominator.high, denominator.low);
  const square = new Wide(ratio.high, ratio.low).multiply(ratio.high, ratio.low);
  let tail = 0;
  for (let odd = 33; odd > 7; odd -= 2) tail = tail * square.high + 1 / odd;
  const series = new Wide(tail * 105, 0);
  for (let odd = 7; odd > 0; odd -= 2) series.multiply(square.high, square.low).add(105 / odd, 0);
  series.multiply(ratio.high, ratio.low).divide(52.5, 0);
  return new Wide(Math.LN2, 2.3190468138462996e-17).multiply(exponent, 0).add(series.high, series.low);
}

export function log(value: number): number {
  return isModerate(value) ? logarithm(value).high : Math.log(value);
}

export function pow(base: number, exponent: number): number {
  const estimate = base ** exponent;
  if (!isModerate(base) || !isModerate(estimate) || base === 1) return estimate;
  const reached = logarithm(estimate);
  return estimate + estimate * logarithm(base).multiply(exponent, 0).add(-reached.high, -reached.low).high;
}

/** The sine of `radians` plus a number of quarter turns. */
function wideSine(radians: number, quarterTurns: number): Wide {
  const quarters = Math.round(radians / (Math.PI / 2));
  const whole = new Wide(Math.PI / 2, 0).multiply(-quarters, 0);
  const rest = new Wide(6.123233995736766e-17, -1.4973849048591698e-33).multiply(-quarters, 0);
  const angle = new Wide(radians, 0).add(whole.high, 0).add(whole.low, 0).add(rest.high, rest.low);
  const square = new Wide(angle.high, angle.low).multiply(angle.high, angle.low);
  const quadrant = (quarters + quarterTurns) & 3;
  const isCosine = (quadrant & 1) === 1;
  const series = new Wide(1, 0);
  for (let order = isCosine ? 22 : 23; order > 1; order -= 2) {
    series
      .multiply(square.high, square.low)
      .divide(order * (1 - order), 0)
      .add(1, 0);
  }
  if (!isCosine) series.multiply(angle.high, angle.low);
  return quadrant < 2 ? series : series.multiply(-1, 0);
}

function isReducible(radians: number): boolean {
  return Math.abs(radians) > 1e-100 && Math.abs(radians) < 1e9;
}

export function sin(radians: number): number {
  return isReducible(radians) ? wideSine(radians, 0).high : Math.sin(radians);
}

export function cos(radians: number): number {
  return isReducible(radians) ? wideSine(radians, 1).high : Math.cos(radians);
}

export function tan(radians: number): number {
  if (!isReducible(radians)) return Math.tan(radians);
  const cosine = wideSine(radians, 1);
  return wideSine(radians, 0).divide(cosine.high, cosine.low).high;
}

export function asin(sine: number): number {
  const estimate = Math.asin(sine);
  if (!isReducible(estimate) || Math.abs(sine) === 1) return estimate;
  return estimate - wideSine(estimate, 0).add(-sine, 0).high / Math.cos(estimate);
}

export function acos(cosine: number): number {
  const estimate = Math.acos(cosine);
  if (!isReducible(estimate) || cosine === -1) return estimate;
  return estimate + wideSine(estimate, 1).add(-cosine, 0).high / Math.sin(estimate);
}

export function atan2(y: number, x: number): number {
  const estimate = Math.atan2(y, x);
  if (!isModerate(Math.abs(x)) || !isModerate(Math.abs(y)) || !isReducible(estimate)) return estimate;
  // Turning the point back by the estimate leaves it a tiny angle off the axis.
  const along = wideSine(estimate, 0).multiply(-x, 0);
  return estimate + wideSine(estimate, 1).multiply(y, 0).add(along.high, along.low).high / Math.hypot(x, y);
}
