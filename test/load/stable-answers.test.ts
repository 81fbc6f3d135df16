import { expect, test } from 'vitest';
import { LoadCache } from '../../src/load/load-cache';
import { Loader } from '../../src/load/loader';
import { searchLifetime } from '../../src/load/stable-answers';
import { nodePlatform } from '../../src/node/platform';
import { project } from './project';

/** `calls(url)` loads `url` in a new compilation, with an importer that always finds the same file, and counts its calls. */
function stable() {
  const { root, url } = project({ 'far/away/_a.scss': 'a { b: c }' });
  const cache = new LoadCache();
  const clock = { ahead: 0 };
  const platform = { ...nodePlatform, now: () => nodePlatform.now() + clock.ahead };
  const calls = (target, options = {}) => {
    const asked = [];
    const host = {
      canonicalize: (question) => asked.push(question) && { url: url('far/away/_a.scss'), containingUrlUnused: true },
      load: (id) => asked.push(id) && { contents: 'a { b: c }', syntax: 'scss' },
    };
    const importers = [{ kind: 'custom', id: 0, nonCanonicalSchemes: [] }];
    const loader = new Loader({ importers, stableImporters: true, ...options }, host, cache, platform);
    loader.load(target, loader.loadEntry({ source: '' }), false);
    return asked.length;
  };
  return { root, url, clock, calls };
}

test('a search is repeated after a time, and a load that the disk explains is not', () => {
  const { url, clock, calls } = stable();
  expect([calls('a'), calls(url('far/away/a'))]).toEqual([2, 1]);
  clock.ahead = searchLifetime;
  expect([calls('a'), calls(url('far/away/a'))]).toEqual([1, 0]);
});

test('a file: URL that leads somewhere else is asked about each time', () => {
  const { url, calls } = stable();
  expect([calls(url('alias/a')), calls(url('alias/a'))]).toEqual([2, 1]);
});

test.each([
  ['guesses', () => ({ hasGuesses: true })],
  ['overlays', () => ({ overlays: new Map([['file:///b.scss', '']]) })],
  ['a limit on reading', (root) => ({ allowRead: [root] })],
])('nothing is kept with %s', (_name, options) => {
  const { root, calls } = stable();
  expect([calls('a', options(root)), calls('a', options(root)), calls('a')]).toEqual([2, 2, 2]);
});
