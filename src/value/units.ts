import { ScriptError } from '../source/errors';
import { limitMessage, limits } from '../source/limits';
import { conversionFactor, convertibleUnit } from './conversions';

const maxInterned = 2048;
const maxInternedLength = 64;
const singleUnits = new Map<string, Units>();
const complexUnits = new Map<string, Units>();

/**
 * The units of a number. They are interned, so identity is the fast way to tell that two are the same; the table is
 * bounded, so only for `Units.none` does a failed identity check prove that they differ.
 */
export class Units {
  static readonly none: Units = new Units([], []);

  /** The unit, if there is one numerator and nothing else. */
  readonly name: string | undefined;
  /** Whether there is a denominator or more than one numerator, which CSS cannot write without `calc()`. */
  readonly isComplex: boolean;

  private constructor(
    readonly numerators: readonly string[],
    readonly denominators: readonly string[],
  ) {
    this.isComplex = numerators.length > 1 || denominators.length > 0;
    this.name = this.isComplex || numerators.length === 0 ? undefined : numerators[0];
  }

  static single(name: string): Units {
    return singleUnits.get(name) ?? intern(singleUnits, name, new Units([name], []));
  }

  /** Takes the units as they are: see `SassNumber.withUnits` for cancelling. */
  static of(numerators: readonly string[], denominators: readonly string[]): Units {
    if (denominators.length === 0 && numerators.length < 2) {
      return numerators.length === 0 ? Units.none : Units.single(numerators[0]);
    }
    if (numerators.length + denominators.length > limits.unitCount) {
      throw new ScriptError(limitMessage('Number of units', limits.unitCount));
    }
    const key = JSON.stringify([numerators, denominators]);
    return complexUnits.get(key) ?? intern(complexUnits, key, new Units(numerators, denominators));
  }

  /** `amount` of these units in terms of `target`, or undefined if they measure different things. */
  convert(amount: number, target: Units): number | undefined {
    if (this === target) return amount;
    if (this.name !== undefined && target.name !== undefined) {
      const factor = conversionFactor(this.name, target.name);
      return factor === undefined ? undefined : amount * factor;
    }
    const above = pairingFactors(this.numerators, target.numerators);
    const below = above && pairingFactors(this.denominators, target.denominators);
    if (above === undefined || below === undefined) return undefined;
    let converted = amount;
    for (const factor of above) converted *= factor;
    for (const factor of below) converted /= factor;
    return converted;
  }

  /** `amount` of these units in terms of the first unit of each dimension. */
  canonicalAmount(amount: number): number {
    return (amount * canonicalFactor(this.numerators)) / canonicalFactor(this.denominators);
  }

  /** As `math.unit()` gives them. */
  toString(): string {
    if (!this.isComplex) return this.name ?? '';
    const above = this.numerators.join('*');
    if (this.denominators.length === 0) return above;
    const below = this.denominators.length === 1 ? this.denominators[0] : `(${this.denominators.join('*')})`;
    return this.numerators.length === 0 ? `${below}^-1` : `${above}/${below}`;
  }
}

function intern(table: Map<string, Units>, key: string, units: Units): Units {
  if (key.length > maxInternedLength) return units;
  if (table.size === maxInterned) table.clear();
  table.set(key, units);
  return units;
}

/** For each unit of `to`, the factor from its own partner in `from`. */
function pairingFactors(from: readonly string[], to: readonly string[]): number[] | undefined {
  if (from.length !== to.length) return undefined;
  const unpaired = from.slice();
  const factors: number[] = [];
  for (const unit of to) {
    const partner = takeConvertible(unpaired, unit);
    if (partner === undefined) return undefined;
    factors.push(conversionFactor(partner, unit) as number);
  }
  return factors;
}

/** Removes and returns the first of `candidates` that converts to `unit`. */
export function takeConvertible(candidates: string[], unit: string): string | undefined {
  for (let i = 0; i < candidates.length; i++) {
    if (conversionFactor(candidates[i], unit) !== undefined) return candidates.splice(i, 1)[0];
  }
  return undefined;
}

function canonicalFactor(units: readonly string[]): number {
  let factor = 1;
  for (let i = 0; i < units.length; i++) {
    const unit = convertibleUnit(units[i]);
    if (unit !== undefined) factor *= 1 / (unit.per.get(unit.dimension.units[0]) as number);
  }
  return factor;
}
