import type { DeprecationId } from '../source/deprecations';
import type { Edition } from '../source/edition';
import { ScriptError } from '../source/errors';
import type { CalculationOperation, CalculationValue, SassCalculation } from './calculation';
import type { SassNumber } from './number';
import { SassString } from './string';
import type { Value } from './value';

/** The place where a calculation is written. A built-in's `CallContext` will do. */
export interface CalculationContext {
  readonly edition: Edition;
  deprecate(id: DeprecationId, message: string | (() => string)): void;
}

/** Anything that may be offered to a calculation, which refuses what is no `CalculationValue`. */
export type Operand = Value | CalculationOperation;

/** Numbers that no browser could combine. Where they are the arguments of a function, the error points at them. */
export class IncompatibleOperandsError extends ScriptError {
  constructor(
    message: string,
    /** The one or two numbers at fault. */
    readonly culprits: readonly { readonly index: number; readonly number: SassNumber }[],
  ) {
    super(message);
  }
}

/** Checks that `operand` may stand in a calculation, and takes a nested `calc()` out of its wrapper. */
export function simplifyOperand(operand: Operand): CalculationValue {
  switch (operand.typeName) {
    case 'number':
    case 'operation':
      return operand as SassNumber | CalculationOperation;
    case 'string':
      if (!(operand as SassString).quoted) return operand as SassString;
      throw new ScriptError(`Quoted string ${operand} can't be used in a calculation.`);
    case 'calculation': {
      const calculation = operand as SassCalculation;
      if (calculation.name !== 'calc' || calculation.args.length !== 1) return calculation;
      const inner = calculation.args[0];
      return inner.typeName === 'string' && mayBeSeveralTerms(inner.text)
        ? new SassString(`(${inner.text})`, false)
        : inner;
    }
    default:
      throw new ScriptError(`Value ${operand} can't be used in a calculation.`);
  }
}

function mayBeSeveralTerms(text: string): boolean {
  return /^var\(|[ \t\n\r\f*/]/i.test(text);
}

/** Fails if the numbers among `operands` cannot be combined whatever their relative units turn out to be. */
export function checkCombinable(operands: readonly CalculationValue[]): void {
  for (let index = 0; index < operands.length; index++) {
    const number = operands[index];
    if (number.typeName === 'number' && number.units.isComplex) {
      const message = `Number ${number} isn't compatible with CSS calculations.`;
      throw new IncompatibleOperandsError(message, [{ index, number }]);
    }
  }
  // Each unit need only be tried once, which keeps a long argument list linear.
  const tried: (string | undefined)[] = [];
  for (let i = 0; i < operands.length - 1; i++) {
    const first = operands[i];
    if (first.typeName !== 'number' || tried.includes(first.units.name)) continue;
    tried.push(first.units.name);
    for (let j = i + 1; j < operands.length; j++) {
      const second = operands[j];
      if (second.typeName !== 'number' || mayBeCompatible(first.units.name, second.units.name)) continue;
      throw new IncompatibleOperandsError(`${first} and ${second} are incompatible.`, [
        { index: i, number: first },
        { index: j, number: second },
      ]);
    }
  }
}

function mayBeCompatible(unit: string | undefined, other: string | undefined): boolean {
  if (unit === undefined || other === undefined) return unit === other;
  const dimension = cssDimension(unit);
  const otherDimension = cssDimension(other);
  return dimension === undefined || otherDimension === undefined || dimension === otherDimension;
}

let dimensions: ReadonlyMap<string, number> | undefined;

/** A number that the units of one CSS type share, relative ones included. */
function cssDimension(unit: string): number | undefined {
  dimensions ??= new Map(
    [
      `em rem ex rex cap rcap ch rch ic ric lh rlh cm mm q in pt pc px cqw cqh cqi cqb cqmin cqmax
       vw lvw svw dvw vh lvh svh dvh vi lvi svi dvi vb lvb svb dvb vmin lvmin svmin dvmin vmax lvmax svmax dvmax`,
      'deg grad rad turn',
      's ms',
      'hz khz',
      'dpi dpcm dppx',
    ].flatMap((names, dimension) => names.split(/\s+/).map((name): [string, number] => [name, dimension])),
  );
  return dimensions.get(unit) ?? dimensions.get(unit.toLowerCase());
}

/** Fails if there are too few arguments, unless one is text that may stand for several. */
export function checkArgumentCount(args: readonly Operand[], required: number): void {
  if (args.length === required || args.some((arg) => arg.typeName === 'string')) return;
  const passed = args.length === 1 ? '1 was' : `${args.length} were`;
  throw new ScriptError(`${required} arguments required, but only ${passed} passed.`);
}
