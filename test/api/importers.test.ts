import path from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { modes, sandbox, sass } from './support';

const scss = (contents) => ({ contents, syntax: 'scss' });
const canonicalize = (url) => new URL(url.startsWith('u:') ? url : `u:${url}`);

describe.each(modes)('%s', (_mode, css) => {
  test('the folders of SASS_PATH come after the load paths', async () => {
    const at = sandbox({ 'own/a.scss': 'a { b: own }', 'x/a.scss': 'a { b: x }', 'y/b.scss': 'b { b: y }' });
    vi.stubEnv('SASS_PATH', [at('x'), '', at('y')].join(path.delimiter));
    onTestFinished(() => vi.unstubAllEnvs());
    expect(await css('@use "a"; @use "b";', { loadPaths: [at('own')] })).toBe('a{b:own}b{b:y}');
  });

  test('importers are called as methods, in order, ahead of load paths', async () => {
    const at = sandbox({
      'a.scss': 'a { from: path }',
      'b.scss': 'b { from: path }',
      'deep/_index.scss': 'c { from: file }',
    });
    const custom = {
      name: 'a',
      canonicalize(url) {
        return url === this.name ? new URL('u:a') : null;
      },
      load(url) {
        return { contents: `${url.pathname}\n  from: ${this.name}`, syntax: 'indented' };
      },
    };
    const importers = [custom, { findFileUrl: (url) => (url === 'c' ? at.url('deep') : null) }];
    expect(await css('@use "a"; @use "b"; @use "c";', { importers, loadPaths: [at()] })).toBe(
      'a{from:a}b{from:path}c{from:file}',
    );
  });

  test('an answer is reused unless it read containingUrl', async () => {
    const questionsWhen = async (readsIt) => {
      const asked = [];
      const importer = {
        nonCanonicalScheme: 'x',
        canonicalize(url, context) {
          if (url !== 'x:shared') return canonicalize(url);
          asked.push(readsIt ? context.containingUrl.href : context.fromImport);
          return new URL('u:shared');
        },
        load: (url) => scss(url.pathname === 'shared' ? '' : '@use "x:shared"'),
      };
      await css('@use "a"; @use "b"', { importers: [importer] });
      return asked;
    };
    expect(await questionsWhen(true)).toEqual(['u:a', 'u:b']);
    expect(await questionsWhen(false)).toEqual([false]);
  });

  test('the importer of a string gets its relative loads', async () => {
    const importer = { canonicalize, load: (url) => scss(`a { b: "${url}" }`) };
    expect(await css('@use "c"', { url: new URL('u:/a/b'), importer })).toBe('a{b:"u:/a/c"}');
  });

  test('pkg: URLs', async () => {
    const at = sandbox({ 'node_modules/p/package.json': '{"sass":"x.scss"}', 'node_modules/p/x.scss': 'a{b:c}' });
    expect(await css('@use "pkg:p"', { importers: [new sass.NodePackageImporter(at())] })).toBe('a{b:c}');
  });

  const fail = () => {
    throw 'broken';
  };
  test.each([
    [{ canonicalize: fail, load: fail }, 'broken'],
    [{ canonicalize, load: fail }, 'broken'],
    [{ findFileUrl: fail }, 'broken'],
    [{ canonicalize: () => 1, load: fail }, 'The canonicalize() method must return a URL, was 1.'],
    [{ canonicalize, load: () => null }, "Can't find stylesheet to import."],
    [
      { canonicalize, load: () => scss(Buffer.from('')) },
      'Invalid argument (contents): must be a string but was: Buffer',
    ],
    [
      { canonicalize, load: () => ({ contents: '' }) },
      'The load() function must return an object with contents and syntax fields.',
    ],
    [
      { canonicalize, load: () => ({ ...scss(''), sourceMapUrl: 'a' }) },
      'Invalid argument (sourceMapUrl): must be absolute but was: a',
    ],
  ])('a fault fails at the load: %#', async (importer, sassMessage) => {
    await expect(css('\n@use "a"', { importers: [importer] })).rejects.toMatchObject({
      sassMessage,
      span: { start: { line: 1 } },
    });
  });

  test.each([[null], [{ canonicalize }], [{ canonicalize, load: fail, findFileUrl: fail }]])(
    'what is no importer is refused: %#',
    async (importer) => {
      await expect(css('', { importers: [importer] })).rejects.toThrow(/^An importer/);
    },
  );
});

test('promises are for asynchronous compilations', async () => {
  const importers = [{ canonicalize: async (url) => canonicalize(url), load: async () => scss('a{b:c}') }];
  expect((await sass.compileStringAsync('@use "a"', { importers })).loadedUrls).toEqual([new URL('u:a')]);
  expect(() => sass.compileString('@use "a"', { importers })).toThrow("canonicalize() function can't return a Promise");
});
