import { describe, expect, test } from 'vitest';
import { LoadCache } from '../../src/load/load-cache';
import { Loader } from '../../src/load/loader';
import { nodePlatform } from '../../src/node/platform';
import { ScriptError } from '../../src/source/errors';
import { project } from './project';

const custom = (id, nonCanonicalSchemes = []) => ({ kind: 'custom', id, nonCanonicalSchemes });

/** A loader whose host answers with `answer(question)` and notes each callback. */
function hosted(importers, answer, { text = {}, cache, url = 'app:/dir/main', importer } = {}) {
  const calls = [];
  const ask = (question) => {
    calls.push([question.importerId, question.url, question.containingUrl].join(' ').trim());
    return { containingUrlUnused: false, ...answer(question) };
  };
  const load = (id, canonical) => {
    calls.push(`load ${id} ${canonical}`);
    return { contents: 'a{b:c}', syntax: 'scss', ...text };
  };
  const loader = new Loader({ importers }, { canonicalize: ask, findFile: ask, load }, cache, nodePlatform);
  const entry = loader.loadEntry({ source: '', url, importer });
  return { calls, loader, load: (target, from = entry) => loader.load(target, from, false) };
}

const inMemory = ({ url }) => ({ url: url.startsWith('mem:') ? url : `mem:${url}` });

test("a relative load goes to the loading file's importer first, resolved", () => {
  const { calls, load } = hosted([custom(1), { kind: 'file', id: 2 }], () => ({}), { importer: custom(0) });
  expect(load('../a b')).toBeUndefined();
  expect(calls).toEqual(['0 app:/a%20b', '1 ../a%20b app:/dir/main', '2 ../a%20b app:/dir/main']);
});

test('the containing URL goes with absolute URLs only of non-canonical schemes', () => {
  const { calls, load } = hosted([custom(1), custom(2, ['x'])], () => ({}));
  load('x:a');
  expect(calls).toEqual(['1 x:a', '2 x:a app:/dir/main']);
});

test('an answer is reused only if it did not depend on the containing URL', () => {
  const answer = (question) => (question.importerId === 1 ? { containingUrlUnused: true } : inMemory(question));
  const { calls, load, loader } = hosted([custom(1), custom(2)], answer);
  expect(load('a')).toBe(load('a'));
  expect(calls).toEqual(['1 a app:/dir/main', '2 a app:/dir/main', 'load 2 mem:a', '2 a app:/dir/main']);
  expect(loader.loadedUrls).toEqual(['app:/dir/main', 'mem:a']);
});

test.each([
  [custom(1), 'a', 'The importer must return an absolute URL, was "a"'],
  [custom(1), 'http://[x', 'The importer must return a URL, was "http://[x"'],
  [custom(1, ['x']), 'x:a', 'canonicalized a to x:a, which uses a scheme declared as non-canonical.'],
  [{ kind: 'file', id: 1 }, 'x:a', 'The file importer must return a file: URL, was "x:a"'],
])('%j may not answer %s', (importer, url, message) => {
  expect(() => hosted([importer], () => ({ url })).load('a')).toThrow(message);
});

test('a file importer may create the file that it answers with', () => {
  const { url, write } = project({ '_a.scss': '' });
  const { load, calls } = hosted([{ kind: 'file', id: 1 }], (question) => {
    write({ [`_${question.url}.scss`]: '' });
    return { url: url(question.url) };
  });
  expect([load('a').url, load('b').url, load('a', load(url('b'))).url]).toEqual(
    ['_a.scss', '_b.scss', '_a.scss'].map(url),
  );
  expect(calls).toHaveLength(2);
});

test("source maps name a host's stylesheet as the host says, or else by its contents", () => {
  const sourceMapUrl = (text) => {
    const { load, loader } = hosted([custom(1)], inMemory, { text });
    return loader.sourceMapUrl(load('a').url);
  };
  expect(sourceMapUrl({ sourceMapUrl: 'x:y z' })).toBe('x:y%20z');
  expect(sourceMapUrl({ sourceMapUrl: '' })).toBe('data:;charset=utf-8,a%7Bb:c%7D');
});

test('with a cache the host is asked again, and equal answers give the same stylesheet', () => {
  const cache = new LoadCache();
  const [first, second, third] = [{}, {}, { contents: '' }].map((text) => {
    const { load, calls } = hosted([custom(1)], inMemory, { cache, text });
    return { loaded: load('a'), calls };
  });
  expect(second.calls).toEqual(first.calls);
  expect(second.loaded).toBe(first.loaded);
  expect(third.loaded.stylesheet.file.text).toBe('');
});

describe('rewinding', () => {
  const run = (load) => ['a', 'mem:b', 'a', 'mem:b'].map((url) => load(url).url);

  test('the host sees the callbacks of a single run', () => {
    const once = hosted([custom(1)], inMemory);
    const expected = run(once.load);
    const { calls, load, loader } = hosted([custom(1)], inMemory);
    const outer = loader.mark();
    load('a');
    const inner = loader.mark();
    load('mem:b');
    loader.rewind(inner);
    const committed = loader.mark();
    load('mem:b');
    loader.commit(committed);
    loader.rewind(outer);
    expect(loader.loadedUrls).toEqual(['app:/dir/main']);
    expect(run(load)).toEqual(expected);
    expect(calls).toEqual(once.calls);
  });

  test("a host's failure comes again without asking", () => {
    const { calls, load, loader } = hosted([custom(1)], () => {
      throw new ScriptError('offline');
    });
    const mark = loader.mark();
    expect(() => load('a')).toThrow('offline');
    loader.rewind(mark);
    expect(() => load('a')).toThrow('offline');
    expect(calls).toHaveLength(1);
  });
});
