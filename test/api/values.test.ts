import { List, OrderedMap } from 'immutable';
import { describe, expect, test } from 'vitest';
import { expectSame, outcome, reference, sass } from './support';

/** One value of each kind, and some that equal one another. */
function samples(s) {
  const number = (...args) => new s.SassNumber(...args);
  const [a, b] = [new s.SassString('a'), new s.SassString('b')];
  const pairs = [
    [a, b],
    [number(1), s.sassNull],
  ];
  return [
    s.sassTrue,
    s.sassFalse,
    s.sassNull,
    number(1),
    number(1 + 1e-12),
    number(96, 'px'),
    number(1, 'in'),
    number(2.5, { numeratorUnits: ['px', 's'], denominatorUnits: ['ms', 'deg'] }),
    a,
    new s.SassString('a', { quotes: false }),
    new s.SassString(),
    new s.SassString({ quotes: false }),
    new s.SassList(),
    new s.SassList({ separator: null, brackets: true }),
    new s.SassList([a, b]),
    new s.SassList([a, b], { separator: '/' }),
    new s.SassArgumentList([a, b], { c: a }),
    new s.SassMap(),
    new s.SassMap(OrderedMap(pairs)),
    new s.SassMap(OrderedMap(pairs.toReversed())),
    new s.SassColor({ red: 255, green: 0, blue: 0 }),
    new s.SassColor({ hue: 0, saturation: 100, lightness: 50 }),
    new s.SassColor({ space: 'srgb', red: 1, green: 0, blue: 0 }),
    s.SassCalculation.calc(number(1)),
    s.SassCalculation.min([number(1, 'px'), new s.CalculationOperation('+', number(1, '%'), number(2, 'em'))]),
    new s.SassFunction('f($a)', () => a),
  ];
}

describe('every value', () => {
  const types = ['Boolean', 'Calculation', 'Color', 'Function', 'Map', 'Mixin', 'Module', 'Number', 'String'];
  const indices = [-3, -2, -1.5, -0.1, 0, 0.9, 1, 2, 3];

  test.each(
    Object.entries({
      prints: (value) => String(value),
      'is a list': (value) => [value.asList.toArray().map(String), value.separator, value.hasBrackets],
      'is true or not': (value) => [value.isTruthy, value.realNull === null],
      'may be a map': (value) => value.tryMap()?.contents.size,
      'has one type': (value) => types.filter((type) => outcome(() => value[`assert${type}`]()) !== 'throws'),
      'gives items': (value) => indices.map((index) => String(value.get(index))),
      'takes Sass indices': (value, s) =>
        indices.map((at) => outcome(() => value.sassIndexToListIndex(new s.SassNumber(at)))),
    }),
  )('%s as in Dart Sass', (_name, probe) => {
    expect(samples(sass).map((value) => probe(value, sass))).toEqual(
      samples(reference).map((value) => probe(value, reference)),
    );
  });

  test('equals what it does in Dart Sass', () => {
    const table = (values) => values.map((left) => values.map((right) => left.equals(right)));
    expect(table(samples(sass))).toEqual(table(samples(reference)));
  });

  test('has the hash of those that it equals', () => {
    const values = samples(sass);
    for (const left of values) {
      for (const right of values) if (left.equals(right)) expect(left.hashCode(), `${left}`).toBe(right.hashCode());
    }
  });

  test('goes to Sass and back', () => {
    const roundTrip = (s) =>
      samples(s)
        .slice(0, -1)
        .map((value) => {
          let returned = null;
          const functions = {
            'out()': () => value,
            'back($value)': ([each]) => {
              returned = each;
              return s.sassNull;
            },
          };
          s.compileString('$_: back(out())', { functions });
          return [String(returned), returned.separator, returned.keywords?.size];
        });
    expect(roundTrip(sass)).toEqual(roundTrip(reference));
  });
});

test('numbers convert and coerce as in Dart Sass', () => {
  const units = [
    [[], []],
    [['px'], []],
    [['in'], []],
    [['s'], []],
    [['px'], ['s']],
    [['cm'], ['ms']],
    [[], ['x']],
  ];
  const table = (s) => {
    const numbers = units.map(
      ([numeratorUnits, denominatorUnits]) => new s.SassNumber(3, { numeratorUnits, denominatorUnits }),
    );
    return numbers.flatMap((number) => [
      [number.hasUnit('px'), number.compatibleWithUnit('pt'), outcome(() => `${number.assertUnit('in')}`)],
      [number.hasUnits, outcome(() => `${number.assertNoUnits()}`), number.denominatorUnits.toArray()],
      ...['convert', 'coerce', 'convertValue', 'coerceValue'].flatMap((method) => [
        units.map((each) => outcome(() => `${number[method](...each)}`)),
        numbers.map((other) => outcome(() => `${number[`${method}ToMatch`](other)}`)),
      ]),
    ]);
  };
  expect(table(sass)).toEqual(table(reference));
});

test('numbers are integers and in range to Sass precision', () => {
  for (const value of [1, 1 + 1e-12, 1 - 1e-12, 1.1, -1e-12, 1e30, Number.NaN, Number.POSITIVE_INFINITY]) {
    expectSame((s) => [new s.SassNumber(value).isInt, (new s.SassNumber(value).asInt ?? -5) + 0]);
    expectSame((s) => new s.SassNumber(value).assertInt() + 0);
    expectSame((s) => new s.SassNumber(value, 'px').assertInRange(0, 1));
  }
});

test('strings count code points', () => {
  expect(new sass.SassString('a👭b').sassLength).toBe(3);
  for (const index of [-4, -3, -2, -1, 0, 1, 1.5, 2, 3, 4]) {
    expectSame((s) => new s.SassString('a👭b').sassIndexToStringIndex(new s.SassNumber(index)));
  }
});

test('a map finds values under equal keys', () => {
  const map = new sass.SassMap(OrderedMap([[new sass.SassNumber(1, 'in'), sass.sassTrue]]));
  expect(map.get(new sass.SassNumber(96, 'px'))).toBe(sass.sassTrue);
  expect(map.get(new sass.SassNumber(1))).toBeUndefined();
});

test('calculations check their arguments as in Dart Sass', () => {
  const operands = (s) => [
    new s.SassNumber(1),
    new s.SassString('a'),
    new s.SassString('a', { quotes: false }),
    new s.CalculationInterpolation('a'),
    s.sassNull,
    1,
  ];
  const table = (s) =>
    operands(s).flatMap((left) => [
      outcome(() => s.SassCalculation.calc(left).name),
      outcome(() => s.SassCalculation.clamp(left).arguments.size),
      outcome(() => new s.CalculationOperation('%', left, left).operator),
      ...operands(s).map((right) => [
        outcome(() => s.SassCalculation.clamp(left, right).arguments.size),
        outcome(() => s.SassCalculation.max([left, right]).name),
        outcome(() =>
          new s.CalculationOperation('*', left, right).equals(new s.CalculationOperation('*', right, left)),
        ),
      ]),
    ]);
  expect(table(sass)).toEqual(table(reference));
});

test('immutable lists serve wherever arrays do', () => {
  const number = new sass.SassNumber(1, { numeratorUnits: List(['in']) }).convert(List(['px']), List());
  expect(`${new sass.SassList(List([number]), { brackets: true })}`).toBe('[96px,]');
  expect(`${sass.SassCalculation.min(List([number, number]))}`).toBe('min(96px, 96px)');
});

test('errors name the argument', () => {
  expect(() => sass.sassNull.assertNumber('size')).toThrow('$size: null is not a number.');
  expect(() => new sass.SassNumber(1.5).assertInt('n')).toThrow('$n: 1.5 is not an int.');
});

test('what Sass cannot have is refused', () => {
  expect(() => new sass.SassList([sass.sassTrue, sass.sassTrue], { separator: null })).toThrow('explicit separator');
  expect(() => new sass.SassList(['a'])).toThrow("'a' is not a sass.Value.");
  expect(() => new sass.SassMap(OrderedMap([[sass.sassTrue, 1]]))).toThrow('1 is not a sass.Value.');
  expect(() => new sass.SassNumber('1')).toThrow('must be a number');
  for (const name of ['SassBoolean', 'SassMixin', 'SassModule']) expect(() => new sass[name]()).toThrow();
});
