import path from 'node:path';
import { expect, test } from 'vitest';
import { surroundingsOf } from '../../src/node/surroundings';
import { readSettings } from '../../src/options/typed';

test.each([
  [{}, {}, {}],
  [{ 'no-cache': true, 'cache-size': '1' }, {}, { cacheBytes: 0 }],
  [{}, { SASSD_NO_CACHE: '1' }, { cacheBytes: 0 }],
  [{}, { SASSD_NO_CACHE: '0', SASSD_EDITION: '' }, {}],
  [{ 'cache-size': '64' }, { SASSD_NO_CACHE: '1' }, { cacheBytes: 64 * 2 ** 20 }],
  [{}, { SASSD_CACHE_SIZE: '1.5GiB' }, { cacheBytes: 1.5 * 2 ** 30 }],
  [{ 'cache-size': '512k' }, {}, { cacheBytes: 2 ** 19 }],
  [{ edition: '2' }, { SASSD_EDITION: '1', SASSD_DEPENDENCY_EDITION: '1' }, { edition: 2, dependencyEdition: 1 }],
  [{ timeout: '250' }, {}, { timeoutMs: 250 }],
  [{}, { SASSD_TIMEOUT: '1.5s' }, { timeoutMs: 1500 }],
  [{ 'allow-read': ['a'] }, { SASSD_ALLOW_READ: 'b' }, { allowRead: [path.resolve('a')] }],
  [{}, { SASSD_ALLOW_READ: `a${path.delimiter}b` }, { allowRead: [path.resolve('a'), path.resolve('b')] }],
])('%j with %j', (flags, env, settings) => {
  expect(readSettings(flags, surroundingsOf(env))).toEqual(settings);
});

test.each([
  [{ edition: '3' }, {}, '--edition must be 1 or 2, not "3".'],
  [{}, { SASSD_DEPENDENCY_EDITION: 'x' }, 'SASSD_DEPENDENCY_EDITION must be 1 or 2, not "x".'],
  [{ timeout: '-1' }, {}, '--timeout must be a time'],
  [{ 'cache-size': 'lots' }, {}, '--cache-size must be a size'],
  [{ 'allow-read': [''] }, {}, '--allow-read must name a folder.'],
])('%j with %j is refused', (flags, env, message) => {
  expect(() => readSettings(flags, surroundingsOf(env))).toThrow(message);
});
