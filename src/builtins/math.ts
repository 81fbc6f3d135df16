import { type Builtin, type BuiltinModuleDefinition, builtin, globalAlias } from '../evaluate/builtin';
import { isRemoved } from '../source/deprecations';
import { ScriptError } from '../source/errors';
import { alignedValue } from '../value/arithmetic';
import { calculate } from '../value/calculate';
import { fuzzyGreaterOrEqual, fuzzyGreaterThan, fuzzyLessThan } from '../value/fuzzy';
import * as math from '../value/math';
import { SassNumber } from '../value/number';
import { checkDivisible, divide } from '../value/operators';
import { sassBoolean, sassNull } from '../value/singletons';
import { SassString } from '../value/string';
import { Units } from '../value/units';
import type { Value } from '../value/value';

function unary(name: string, apply: (number: SassNumber, name: string) => Value): Builtin {
  return builtin(`${name}($number)`, (number) => apply(number.assertNumber('number'), 'number'));
}

function itemsOf(numbers: Value): readonly Value[] {
  if (numbers.listLength === 0) throw new ScriptError('At least one argument must be passed.');
  return numbers.asList;
}

function extreme(name: string, losesTo: (best: number, next: number) => boolean): Builtin {
  return builtin(`${name}($numbers...)`, (numbers) => {
    const items = itemsOf(numbers);
    let best = items[0].assertNumber();
    for (let i = 1; i < items.length; i++) {
      const next = items[i].assertNumber();
      if (losesTo(best.value, alignedValue(best, next))) best = next;
    }
    return best;
  });
}

const ceil = unary('ceil', (number) => number.withValue(math.ceiling(number.value)));
const floor = unary('floor', (number) => number.withValue(math.floor(number.value)));
const round = unary('round', (number) => number.withValue(math.nearestInteger(number.value)));
const max = extreme('max', fuzzyLessThan);
const min = extreme('min', fuzzyGreaterThan);

const clamp = builtin('clamp($min, $number, $max)', (minArgument, numberArgument, maxArgument) => {
  const lower = minArgument.assertNumber('min');
  const number = numberArgument.assertNumber('number');
  const upper = maxArgument.assertNumber('max');
  const numberValue = number.convertValueToMatch(lower, 'number', 'min');
  const upperValue = upper.convertValueToMatch(lower, 'max', 'min');
  if (fuzzyGreaterOrEqual(lower.value, upperValue) || fuzzyGreaterOrEqual(lower.value, numberValue)) return lower;
  return fuzzyGreaterOrEqual(number.value, alignedValue(number, upper)) ? upper : number;
});

const hypot = builtin('hypot($numbers...)', (numbers) =>
  math.hypotenuse(itemsOf(numbers).map((number) => number.assertNumber())),
);

const log = builtin('log($number, $base: null)', (numberArgument, base) => {
  const number = numberArgument.assertNumber('number');
  number.assertNoUnits('number');
  return math.logarithm(number, base === sassNull ? undefined : base.assertNumber('base'), 'number', 'base');
});

const pow = builtin('pow($base, $exponent)', (base, exponent) =>
  math.power(base.assertNumber('base'), exponent.assertNumber('exponent'), 'base', 'exponent'),
);

const atan2 = builtin('atan2($y, $x)', (y, x) => math.direction(y.assertNumber('y'), x.assertNumber('x')));

const compatible = builtin('compatible($number1, $number2)', (first, second) =>
  sassBoolean(first.assertNumber('number1').isComparableTo(second.assertNumber('number2'))),
);

const isUnitless = unary('is-unitless', (number) => sassBoolean(!number.hasUnits));
const unit = unary('unit', (number) => new SassString(number.units.toString(), true));

const percentage = unary('percentage', (number) => {
  number.assertNoUnits('number');
  return new SassNumber(number.value * 100, Units.single('%'));
});

const random = builtin('random($limit: null)', function (limitArgument) {
  this.markUnrepeatable();
  if (limitArgument === sassNull) return new SassNumber(this.random());
  const limit = limitArgument.assertNumber('limit');
  const keepsUnits = isRemoved('function-units', this.edition);
  if (limit.hasUnits && !keepsUnits) {
    this.deprecate(
      'function-units',
      () =>
        `math.random() ignores the units of $limit (${limit}), but will give its result the same units.\n\n` +
        `To keep this behavior: math.random(math.div($limit, ${limit.withValue(1)}))\n\n` +
        'More info: https://sass-lang.com/d/function-units',
    );
  }
  const count = limit.assertInt('limit');
  if (count < 1) throw new ScriptError(`Must be greater than 0, was ${limit}.`, 'limit');
  return new SassNumber(Math.floor(this.random() * count) + 1, keepsUnits ? limit.units : Units.none);
});

const div = builtin('div($number1, $number2)', function (dividend, divisor) {
  if (dividend.typeName !== 'number' || divisor.typeName !== 'number') {
    if (isRemoved('slash-div', this.edition)) checkDivisible(dividend, divisor);
    this.warn(
      'math.div() will only support number arguments in a future release.\n' +
        'Use list.slash() instead for a slash separator.',
    );
  }
  return divide(dividend, divisor);
});

/** The global `abs()` reports one deprecation or the other, so it cannot be an alias. */
const globalAbs = builtin('abs($number)', function (argument) {
  const number = argument.assertNumber('number');
  if (number.hasUnit('%')) return calculate('abs', [number], this);
  this.deprecate(
    'global-builtin',
    'The global abs() function is deprecated.\nUse math.abs instead.\n\nMore info: https://sass-lang.com/d/import',
  );
  return math.absolute(number);
});

export const mathModule: BuiltinModuleDefinition = {
  functions: [
    unary('abs', math.absolute),
    unary('acos', math.arccosine),
    unary('asin', math.arcsine),
    unary('atan', math.arctangent),
    atan2,
    ceil,
    clamp,
    unary('cos', math.cosine),
    compatible,
    floor,
    hypot,
    isUnitless,
    log,
    max,
    min,
    percentage,
    pow,
    random,
    round,
    unary('sin', math.sine),
    unary('sqrt', math.squareRoot),
    unary('tan', math.tangent),
    unit,
    div,
  ],
  globals: [
    globalAbs,
    ...[ceil, floor, max, min, percentage, random, round, unit].map((member) => globalAlias('math', member)),
    globalAlias('math', compatible, 'comparable'),
    globalAlias('math', isUnitless, 'unitless'),
  ],
  variables: {
    e: new SassNumber(Math.E),
    pi: new SassNumber(Math.PI),
    epsilon: new SassNumber(Number.EPSILON),
    'max-safe-integer': new SassNumber(Number.MAX_SAFE_INTEGER),
    'min-safe-integer': new SassNumber(Number.MIN_SAFE_INTEGER),
    'max-number': new SassNumber(Number.MAX_VALUE),
    'min-number': new SassNumber(Number.MIN_VALUE),
  },
};
