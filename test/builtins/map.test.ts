import { test } from 'vitest';
import { expectDeprecations, expectError, expectValue } from '../support/compile';

test('get and has-key follow nested keys', () => {
  expectValue('map.get((a: (b: 1)), a, b) map.get(("a": 1), a) meta.inspect(map.get((a: 1), a, b))', '1 1 null');
  expectValue('map.has-key((a: null), a) map.has-key((a: (b: 1)), a, c) map.has-key((), a)', 'true false false');
  expectError('a { b: map.get(1, a) }', '$map: 1 is not a map.');
});

test('a key that is set again keeps its place and spelling', () => {
  expectValue('meta.inspect(map.merge(("a": 1, b: 2), (c: 3, a: 4)))', '("a": 4, b: 2, c: 3)');
  expectValue('meta.inspect(map.set((1in: a), 96px, b))', '(1in: b)');
});

test('nested keys make the maps that they need', () => {
  expectValue('meta.inspect(map.set((a: 1), a, b, c))', '(a: (b: c))');
  expectValue('meta.inspect(map.merge((a: (b: 1)), a, (c: 2)))', '(a: (b: 1, c: 2))');
  expectError('a { b: map.set((a: 1), a) }', 'Expected $args to contain a value.');
  expectError('a { b: map.merge((a: 1)) }', 'Expected $args to contain a key.');
  expectError('a { b: map.merge((a: 1), a, 1) }', '$map2: 1 is not a map.');
});

test('remove', () => {
  expectValue('meta.inspect(map.remove((a: 1, b: 2, c: 3), c, z, a))', '(b: 2)');
  expectValue('meta.inspect(map.remove((a: 1)))', '(a: 1)');
});

test('deep-merge and deep-remove', () => {
  expectValue(
    'meta.inspect(map.deep-merge((a: (b: 1), c: 1), (d: 1, c: (e: 1), a: (f: 1))))',
    '(a: (b: 1, f: 1), c: (e: 1), d: 1)',
  );
  expectValue('meta.inspect(map.deep-remove((a: (b: 1, c: 2)), a, b))', '(a: (c: 2))');
  expectValue('meta.inspect(map.deep-remove((a: 1), x, y))', '(a: 1, x: null)');
});

test('keys and values', () => {
  expectValue('map.keys((a: 1, b: 2))', 'a, b');
  expectValue('map-values((a: 1, b: 2))', '1, 2');
  expectDeprecations('a { b: map-values((a: 1, b: 2)) }', [['global-builtin', 'map-values((a: 1, b: 2))']]);
});
