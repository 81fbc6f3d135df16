import { isRemoved } from '../source/deprecations';
import { ScriptError } from '../source/errors';
import { alignedValue, isNegative, moduloNumbers, subtractNumbers } from './arithmetic';
import { type CalculationValue, SassCalculation } from './calculation';
import {
  type CalculationContext,
  checkArgumentCount,
  checkCombinable,
  type Operand,
  simplifyOperand,
} from './calculation-operands';
import { resolveRound } from './calculation-round';
import { fuzzyGreaterOrEqual, fuzzyGreaterThan, fuzzyLessOrEqual, fuzzyLessThan } from './fuzzy';
import * as math from './math';
import { SassNumber } from './number';
import type { Value } from './value';

type Arguments = readonly CalculationValue[];

/** Gives the function's value, or undefined to leave it for the browser. */
type Resolver = (
  args: Arguments,
  context: CalculationContext | undefined,
  written: readonly Operand[],
) => Value | undefined;

export interface CalculationFunction {
  readonly maxArguments: number;
  /** Whether it is also an old global Sass function, which gets the calls that are no valid calculation. */
  readonly isLegacy: boolean;
  readonly resolve: Resolver;
}

let functions: ReadonlyMap<string, CalculationFunction> | undefined;

/** The CSS math function with this lower-case name. */
export function calculationFunction(name: string): CalculationFunction | undefined {
  functions ??= defineFunctions();
  return functions.get(name);
}

/** Fails unless the function may be called with `count` arguments. */
export function checkCalculationArity(name: string, count: number): void {
  const max = (calculationFunction(name) as CalculationFunction).maxArguments;
  if (count === 0) throw new ScriptError('Missing argument.');
  if (count > max) {
    throw new ScriptError(`Only ${max} ${max === 1 ? 'argument' : 'arguments'} allowed, but ${count} were passed.`);
  }
}

/**
 * Calls the CSS math function `name`, giving a number if the arguments decide one and a calculation otherwise.
 * Inside `@supports`, where nothing is simplified, construct a `SassCalculation` instead.
 */
export function calculate(name: string, operands: readonly Operand[], context?: CalculationContext): Value {
  checkCalculationArity(name, operands.length);
  const args = operands.map(simplifyOperand);
  const definition = calculationFunction(name) as CalculationFunction;
  return definition.resolve(args, context, operands) ?? new SassCalculation(name, args);
}

function defineFunctions(): ReadonlyMap<string, CalculationFunction> {
  const css = (maxArguments: number, resolve: Resolver): CalculationFunction => ({
    maxArguments,
    isLegacy: false,
    resolve,
  });
  const legacy = (maxArguments: number, resolve: Resolver): CalculationFunction => ({
    maxArguments,
    isLegacy: true,
    resolve,
  });
  const unary = (apply: (number: SassNumber) => SassNumber | undefined): CalculationFunction =>
    css(1, (args) => (args[0].typeName === 'number' ? apply(args[0]) : undefined));

  return new Map(
    Object.entries({
      calc: css(1, resolveCalc),
      'calc-size': css(2, (_args, _context, written) => resolveCalcSize(written)),
      min: legacy(Infinity, (args) => resolveExtreme(args, fuzzyGreaterThan)),
      max: legacy(Infinity, (args) => resolveExtreme(args, fuzzyLessThan)),
      clamp: css(3, resolveClamp),
      round: legacy(3, resolveRound),
      mod: css(2, (args) => resolvePair(args, moduloNumbers)),
      rem: css(2, (args) => resolvePair(args, truncatedRemainder)),
      abs: legacy(1, (args, context) => (args[0].typeName === 'number' ? resolveAbs(args[0], context) : undefined)),
      sign: unary(sign),
      hypot: css(Infinity, resolveHypot),
      sqrt: unary(math.squareRoot),
      exp: unary((exponent) => math.power(new SassNumber(Math.E), exponent)),
      pow: css(2, (args, _context, written) => resolvePow(args, written)),
      log: css(2, (args) => (areNumbers(args) ? math.logarithm(args[0], args[1]) : undefined)),
      sin: unary(math.sine),
      cos: unary(math.cosine),
      tan: unary(math.tangent),
      asin: unary(math.arcsine),
      acos: unary(math.arccosine),
      atan: unary(math.arctangent),
      atan2: css(2, (args) => resolvePair(args, (y, x) => (y.hasUnit('%') ? undefined : math.direction(y, x)))),
    }),
  );
}

function areNumbers(args: Arguments): args is readonly SassNumber[] {
  return args.every((arg) => arg.typeName === 'number');
}

function areCompatibleNumbers(args: Arguments): args is readonly SassNumber[] {
  return areNumbers(args) && args.every((arg) => arg.hasCompatibleUnits(args[0]));
}

function resolveCalc(args: Arguments): Value | undefined {
  const only = args[0];
  return only.typeName === 'number' || only.typeName === 'calculation' ? only : undefined;
}

function resolveCalcSize(written: readonly Operand[]): undefined {
  checkArgumentCount(written, 2);
}

function resolveExtreme(args: Arguments, losesTo: (best: number, next: number) => boolean): SassNumber | undefined {
  let best: SassNumber | undefined;
  for (const arg of args) {
    if (arg.typeName !== 'number' || (best !== undefined && !best.isComparableTo(arg))) {
      checkCombinable(args);
      return undefined;
    }
    if (best === undefined || losesTo(best.value, alignedValue(best, arg))) best = arg;
  }
  return best;
}

function resolveClamp(args: Arguments): SassNumber | undefined {
  if (args.length === 3 && areCompatibleNumbers(args)) {
    const [min, number, max] = args;
    if (fuzzyLessOrEqual(number.value, alignedValue(number, min))) return min;
    return fuzzyGreaterOrEqual(number.value, alignedValue(number, max)) ? max : number;
  }
  checkCombinable(args);
  checkArgumentCount(args, 3);
  return undefined;
}

function resolvePair(
  args: Arguments,
  apply: (first: SassNumber, second: SassNumber) => SassNumber | undefined,
): SassNumber | undefined {
  checkArgumentCount(args, 2);
  checkCombinable(args);
  return areCompatibleNumbers(args) ? apply(args[0], args[1]) : undefined;
}

function resolveHypot(args: Arguments): SassNumber | undefined {
  checkCombinable(args);
  return areCompatibleNumbers(args) && !args[0].hasUnit('%') ? math.hypotenuse(args) : undefined;
}

/** Of all the functions, only `pow()` keeps the `calc()` around an argument in the reference. */
function resolvePow(args: Arguments, written: readonly Operand[]): Value {
  checkArgumentCount(written, 2);
  return areNumbers(args) ? math.power(args[0], args[1]) : new SassCalculation('pow', written as Arguments);
}

function resolveAbs(number: SassNumber, context: CalculationContext | undefined): SassNumber | undefined {
  if (number.hasUnit('%') && context !== undefined) {
    if (isRemoved('abs-percent', context.edition)) return undefined;
    context.deprecate(
      'abs-percent',
      () =>
        'abs() of a percentage will be left for the browser, since what it is a percentage of may be negative.\n' +
        `To keep this behavior: math.abs(${number})\nTo emit the CSS function now: abs(#{${number}})\n\n` +
        'More info: https://sass-lang.com/d/abs-percent',
    );
  }
  return math.absolute(number);
}

function sign(number: SassNumber): SassNumber | undefined {
  if (number.value === 0 || Number.isNaN(number.value)) return number;
  return number.hasUnit('%') ? undefined : number.withValue(Math.sign(number.value));
}

/** The remainder that has the sign of the dividend. */
function truncatedRemainder(dividend: SassNumber, divisor: SassNumber): SassNumber {
  const floored = moduloNumbers(dividend, divisor);
  if (isNegative(dividend.value) === isNegative(divisor.value)) return floored;
  if (Math.abs(divisor.value) === Infinity) return dividend;
  return floored.value === 0 ? floored.withValue(-floored.value) : subtractNumbers(floored, divisor);
}
