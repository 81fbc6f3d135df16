/** A unit that converts to the others of its dimension. */
export interface ConvertibleUnit {
  readonly dimension: Dimension;
  /** How many of this unit equal one of another, by the other's name. */
  readonly per: ReadonlyMap<string, number>;
}

export interface Dimension {
  /** With its article, as in "an angle". */
  readonly description: string;
  /** The first is the one in which numbers are compared. */
  readonly units: readonly string[];
}

type Amounts = Readonly<Record<string, number>>;

// https://drafts.csswg.org/css-values-4/#absolute-lengths and the sections after it.
const perInch: Amounts = { in: 1, cm: 2.54, pc: 6, mm: 25.4, q: 101.6, pt: 72, px: 96 };
const perCentimetre: Amounts = { cm: 1, mm: 10, q: 40 };
const perTurn: Amounts = { deg: 360, grad: 400, rad: 2 * Math.PI, turn: 1 };
const perSecond: Amounts = { s: 1, ms: 1000 };
const perKilohertz: Amounts = { Hz: 1000, kHz: 1 };
const inDotsPerInch: Amounts = { dpi: 1, dpcm: 2.54, dppx: 96 };

let table: ReadonlyMap<string, ConvertibleUnit> | undefined;

function buildTable(): ReadonlyMap<string, ConvertibleUnit> {
  const built = new Map<string, ConvertibleUnit>();
  const define = (description: string, amounts: Amounts, factor: (unit: string, other: string) => number): void => {
    const dimension = { description, units: Object.keys(amounts) };
    for (const unit of dimension.units) {
      built.set(unit, { dimension, per: new Map(dimension.units.map((other) => [other, factor(unit, other)])) });
    }
  };
  define('a length', perInch, (unit, other) => {
    // Going through inches would make 10mm a hair different from 1cm.
    const amounts = unit in perCentimetre && other in perCentimetre ? perCentimetre : perInch;
    return amounts[unit] / amounts[other];
  });
  define('an angle', perTurn, (unit, other) => perTurn[unit] / perTurn[other]);
  define('a time', perSecond, (unit, other) => perSecond[unit] / perSecond[other]);
  define('a frequency', perKilohertz, (unit, other) => perKilohertz[unit] / perKilohertz[other]);
  define('a pixel density', inDotsPerInch, (unit, other) => inDotsPerInch[other] / inDotsPerInch[unit]);
  return built;
}

export function convertibleUnit(name: string): ConvertibleUnit | undefined {
  table ??= buildTable();
  return table.get(name);
}

/** What to multiply by to turn an amount of `from` into one of `to`. */
export function conversionFactor(from: string, to: string): number | undefined {
  return from === to ? 1 : convertibleUnit(to)?.per.get(from);
}
