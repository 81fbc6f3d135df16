import { ScriptError } from '../source/errors';
import { isNegative } from './arithmetic';
import type { CalculationValue } from './calculation';
import { type CalculationContext, checkCombinable, type Operand } from './calculation-operands';
import { ceiling, floor, nearestInteger } from './math';
import type { SassNumber } from './number';

// https://drafts.csswg.org/css-values-4/#round-func

type Strategy = 'nearest' | 'up' | 'down' | 'to-zero';

/** The value of `round()`, or undefined if it is left for the browser. `written` are the arguments unsimplified. */
export function resolveRound(
  args: readonly CalculationValue[],
  context: CalculationContext | undefined,
  written: readonly Operand[],
): SassNumber | undefined {
  const first = args[0];
  const strategy = asStrategy(first);
  if (args.length === 1) {
    if (strategy !== undefined) throw new ScriptError('Number to round and step arguments are required.');
    return first.typeName === 'number' ? roundAlone(first, context) : undefined;
  }
  if (args.length === 2) {
    if (strategy === undefined) return resolveWithStep('nearest', first, args[1]);
    if (args[1].typeName === 'string') return undefined;
    throw new ScriptError('If strategy is not null, step is required.');
  }
  if (strategy !== undefined) return resolveWithStep(strategy, args[1], args[2], args);
  if (first.typeName === 'string' && first.isSpecialVariable) return undefined;
  throw new ScriptError(`${written[0]} must be either nearest, up, down or to-zero.`);
}

function asStrategy(value: CalculationValue): Strategy | undefined {
  if (value.typeName !== 'string') return undefined;
  const text = value.text;
  return text === 'nearest' || text === 'up' || text === 'down' || text === 'to-zero' ? text : undefined;
}

function roundAlone(number: SassNumber, context: CalculationContext | undefined): SassNumber {
  if (number.hasUnits) {
    context?.deprecate(
      'global-builtin',
      'round() will become the CSS function, which needs a step to round a number with units.\n' +
        'Use math.round() to keep this behavior.\n\nMore info: https://sass-lang.com/d/import',
    );
  }
  return number.withValue(nearestInteger(number.value));
}

function resolveWithStep(
  strategy: Strategy,
  number: CalculationValue,
  step: CalculationValue,
  args: readonly CalculationValue[] = [number, step],
): SassNumber | undefined {
  if (number.typeName !== 'number' || step.typeName !== 'number') return undefined;
  checkCombinable(args);
  if (!number.hasCompatibleUnits(step)) return undefined;
  return number.withValue(roundToStep(strategy, number.value, step.convertValueToMatch(number)));
}

function roundToStep(strategy: Strategy, value: number, step: number): number {
  if (step === 0 || Number.isNaN(step) || Number.isNaN(value)) return NaN;
  if (!Number.isFinite(value)) return Number.isFinite(step) ? value : NaN;
  if (!Number.isFinite(step)) {
    if (strategy === 'up' && value > 0) return Infinity;
    if (strategy === 'down' && value < 0) return -Infinity;
    return isNegative(value) ? -0 : 0;
  }
  const steps = value / step;
  if (strategy === 'nearest') return nearestInteger(steps) * step;
  const takesCeiling = strategy === 'to-zero' ? value < 0 : (strategy === 'up') === step > 0;
  return (takesCeiling ? ceiling(steps) : floor(steps)) * step;
}
