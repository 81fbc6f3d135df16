import fc from 'fast-check';
import { expect, it } from 'vitest';
import { SubsetMap } from '../../src/selector/subset-map';

it('answers with the values of subsets, in the order in which they were added', () => {
  const map = new SubsetMap();
  map.add(['b', 'a'], 1);
  map.add(['c'], 2);
  map.add([], 3);
  map.add(['a'], 4);
  map.add(['a', 'b'], 5);
  expect(map.within(['a', 'b', 'a'])).toEqual([1, 3, 4, 5]);
  expect(map.within(['b'])).toEqual([3]);
});

it('agrees with testing every set', () => {
  const set = fc.array(fc.nat(6), { maxLength: 5 });
  const agrees = (sets, query) => {
    const map = new SubsetMap();
    for (const [index, members] of sets.entries()) map.add(members, index);
    const expected = [...sets.keys()].filter((index) => sets[index].every((member) => query.includes(member)));
    expect(map.within(query)).toEqual(expected);
  };
  fc.assert(fc.property(fc.array(set, { maxLength: 30 }), set, agrees), { seed: 1, numRuns: 300 });
});
