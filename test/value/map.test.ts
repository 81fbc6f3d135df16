import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SassList } from '../../src/value/list';
import { MapBuilder, SassMap } from '../../src/value/map';
import { SassNumber } from '../../src/value/number';
import { sassNull, sassTrue } from '../../src/value/singletons';
import { SassString } from '../../src/value/string';
import { Units } from '../../src/value/units';

const number = (value, unit?) => new SassNumber(value, unit ? Units.single(unit) : Units.none);

// Equal keys that are spelled differently, and enough of them for a map to outgrow scanning.
const keyPool = [
  ...[...'abcdefghijkl1'].flatMap((text) => [new SassString(text, true), new SassString(text, false)]),
  ...[0, -0, 1, 1 + 1e-13, 2, 3].map((value) => number(value)),
  number(1, 'in'),
  number(96, 'px'),
  number(1, 'px'),
  new SassList([number(1), number(2)], 'comma'),
  new SassList([number(1), number(2)], 'space'),
  new SassList([number(1), number(2)], 'space'),
  SassMap.of([number(1), number(2)], [sassTrue, sassNull]),
  SassMap.of([number(2), number(1)], [sassNull, sassTrue]),
  SassMap.empty,
  SassList.empty,
  sassNull,
  sassTrue,
];

function modelWith(entries, key, value) {
  const old = entries.find((entry) => entry[0].equals(key));
  return old ? entries.map((entry) => (entry === old ? [old[0], value] : entry)) : [...entries, [key, value]];
}

// At 131, removing crosses the size from which maps are patched rather than copied.
test.each([0, 131, 300])(
  'every version of a map of %d agrees with a list of pairs, whatever is made from it',
  (size) => {
    const filler = Array.from({ length: size }, (_each, i) => number(i, 'em'));
    const keys = [...keyPool, ...filler.slice(0, 8), ...filler.slice(-8)];
    const step = fc.record({
      kind: fc.constantFrom('with', 'with', 'with', 'with', 'merge', 'without', 'without', 'list'),
      age: fc.oneof({ arbitrary: fc.constant(0), weight: 4 }, fc.nat(20)),
      other: fc.nat(),
      key: fc.constantFrom(...keys),
    });
    fc.assert(
      fc.property(fc.array(step, { maxLength: 70, size: 'max' }), (steps) => {
        const versions = [{ map: SassMap.of([...filler], [...filler]), entries: filler.map((key) => [key, key]) }];
        const lists = [];
        steps.forEach(({ kind, age, other, key }, i) => {
          const { map, entries } = versions.at(-1 - (age % versions.length));
          const second = versions[other % versions.length];
          const value = number(i);
          if (kind === 'with') versions.push({ map: map.with(key, value), entries: modelWith(entries, key, value) });
          if (kind === 'without') {
            versions.push({ map: map.without([key]), entries: entries.filter((entry) => !entry[0].equals(key)) });
          }
          if (kind === 'list') lists.push([map.keyList(), map.valueList(), entries]);
          if (kind === 'merge' && (size === 0 || i % 16 === 0)) {
            const merged = second.entries.reduce((all, entry) => modelWith(all, entry[0], entry[1]), entries);
            versions.push({ map: map.merge(second.map), entries: merged });
          }
        });
        const isKept = ([keyList, valueList, entries]) =>
          keyList.listLength === entries.length &&
          entries.every(([key, value], i) => keyList.asList[i] === key && valueList.asList[i] === value);
        return (
          lists.every(isKept) &&
          versions.every(
            ({ map, entries }) =>
              map.size === entries.length &&
              keys.every((key) => map.get(key) === entries.find((entry) => entry[0].equals(key))?.[1]) &&
              entries.every(([key, value], i) => map.keyAt(i) === key && map.valueAt(i) === value),
          )
        );
      }),
      { seed: 1, numRuns: size === 0 ? 200 : 25 },
    );
  },
);

test('equal values have equal hashes', () => {
  for (const a of keyPool) {
    for (const b of keyPool.filter((each) => each.equals(a))) expect(b.hashCode(), `${a} and ${b}`).toBe(a.hashCode());
  }
});

test('a builder that goes on after building leaves the built map alone', () => {
  const builder = new MapBuilder();
  builder.set(number(1), sassTrue);
  const first = builder.build();
  builder.set(number(1), sassNull);
  builder.set(number(2), sassNull);
  expect(`${first} ${builder.build()}`).toBe('(1: true) (1: null, 2: null)');
});

test('NaN is never found as a key', () => {
  const nan = number(NaN);
  expect(SassMap.empty.with(nan, sassTrue).get(nan)).toBeUndefined();
});
