import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SassArgumentList } from '../../src/value/argument-list';
import { SassList } from '../../src/value/list';
import { SassNumber } from '../../src/value/number';
import { sassNull, sassTrue } from '../../src/value/singletons';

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
