import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SassArgumentList } from '../../src/value/argument-list';
import { SassList } from '../../src/value/list';
import { SassNumber } from '../../src/value/number';
import { sassNull, sassTrue } from '../../src/value/singletons';
import { SassString } from '../../src/value/string';

const append = (list, items) => SassList.appendItems(list, items, 'comma', false);

test('every version of a list agrees with a copied array, whatever is later appended to it', () => {
  const step = fc.record({
    kind: fc.constantFrom('append', 'append', 'join', 'rewrap'),
    age: fc.nat(2),
    other: fc.nat(),
  });
  fc.assert(
    fc.property(fc.array(step, { maxLength: 16, size: 'max' }), (steps) => {
      const versions = [{ list: SassList.empty, items: [] }];
      steps.forEach(({ kind, age, other }, i) => {
        const { list, items } = versions.at(-1 - (age % versions.length));
        const second = versions[other % versions.length];
        const item = new SassNumber(i);
        if (kind === 'append') versions.push({ list: append(list, [item]), items: [...items, item] });
        if (kind === 'join')
          versions.push({ list: append(list, second.list.asList), items: [...items, ...second.items] });
        if (kind === 'rewrap') versions.push({ list: new SassList(list.asList, 'space'), items });
      });
      return versions.every(
        ({ list, items }) =>
          list.listLength === items.length &&
          list.asList.length === items.length &&
          items.every((item, i) => list.itemAt(i) === item && list.asList[i] === item),
      );
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('every version of a long list agrees with a copied array, whatever is later put ahead of it', () => {
  const step = fc.record({ prepends: fc.boolean(), copies: fc.nat(9), age: fc.nat(3), count: fc.nat(30) });
  const numbers = (from, length) => Array.from({ length }, (_, i) => new SassNumber(from + i));
  fc.assert(
    fc.property(fc.array(step, { maxLength: 30, size: 'max' }), (steps) => {
      const first = numbers(-100, 100);
      const versions = [{ list: new SassList(first, 'comma'), items: first }];
      steps.forEach(({ prepends, copies, age, count }, i) => {
        const { list, items } = versions.at(-1 - (age === 3 ? versions.length >> 1 : 0));
        const more = numbers(100 * i, count);
        if (copies === 0) expect(list.asList).toEqual(items);
        const joined = prepends ? SassList.join(new SassList(more, 'comma'), list, 'comma', false) : append(list, more);
        versions.push({ list: joined, items: prepends ? [...more, ...items] : [...items, ...more] });
      });
      return versions.every(
        ({ list, items }) =>
          list.equals(new SassList(items, 'comma')) &&
          list.positionOf(items[5]) === 5 &&
          list.asList.length === items.length &&
          items.every((item, i) => list.asList[i] === item),
      );
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('every version of a long list agrees with a copied array, whatever is replaced, added or searched for', () => {
  const step = fc.tuple(fc.constantFrom('set', 'set', 'append', 'prepend', 'flatten'), fc.nat(2), fc.nat());
  const itemFor = (n) => (n % 2 ? new SassNumber(n % 97) : new SassString(`${n % 89}`, false));
  const first = Array.from({ length: 300 }, (_, i) => itemFor(i));
  const searched = Array.from({ length: 12 }, (_, i) => itemFor(31 * i)).concat(new SassNumber(-1));
  fc.assert(
    fc.property(fc.array(step, { maxLength: 25, size: 'max' }), (steps) => {
      const versions = [[append(SassList.empty, first), first]];
      for (const [kind, age, n] of steps) {
        const [list, items] = versions.at(-1 - (age % versions.length));
        const item = itemFor(n);
        const at = n % items.length;
        if (kind === 'set') versions.push([SassList.withItem(list, at, item), items.with(at, item)]);
        if (kind === 'append') versions.push([append(list, [item]), [...items, item]]);
        if (kind === 'prepend') versions.push([SassList.join(item, list, 'comma', false), [item, ...items]]);
        if (kind === 'flatten') versions.push([new SassList(list.asList, 'comma'), items]);
      }
      return versions.every(
        ([list, items]) =>
          list.listLength === items.length &&
          items.every((item, i) => list.itemAt(i) === item) &&
          searched.every((item) => list.positionOf(item) === items.findIndex((each) => each.equals(item))),
      );
    }),
    { seed: 1, numRuns: 100 },
  );
});

test('appending to the newest list reuses its storage', () => {
  const first = append(SassList.empty, [sassTrue]);
  const storage = first.asList;
  expect(append(first, [sassNull]).asList).toBe(storage);
});

test('appending never changes an array that a list was given', () => {
  const items = [sassTrue];
  append(new SassList(items, 'comma'), [sassNull]);
  expect(items).toEqual([sassTrue]);
});

test('only reading `keywords` counts as using them', () => {
  const list = new SassArgumentList([], new Map([['a', sassTrue]]), 'comma');
  expect([list.peekKeywords.size, list.keywordsAccessed]).toEqual([1, false]);
  expect([list.keywords.size, list.keywordsAccessed]).toEqual([1, true]);
});
