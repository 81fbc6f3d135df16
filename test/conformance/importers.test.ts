import { describe, expect, test } from 'vitest';
import { folderWith, sharedCompiler, source } from './support/fixtures';

const compiler = sharedCompiler();

/** An importer that serves `files` under `mem:` URLs. */
const memory = (files, extra) => ({
  canonicalize({ url }) {
    const name = url.replace(/^\w+:\/?/, '');
    return { ...(name in files && { url: `mem:/${name}` }), ...extra };
  },
  import({ url }) {
    const file = files[url.slice('mem:/'.length)];
    return { success: typeof file === 'string' ? { contents: file } : file };
  },
});
const custom = (text, url = '', importer = {}) => ({
  string: { source: text, url },
  importers: [{ importerId: 0, ...importer }],
});
const questions = ({ calls }) => calls.filter((call) => call.kind !== 'import');

describe('a custom importer', () => {
  test('is asked to canonicalize, then to load', async () => {
    const { css, calls, loadedUrls } = await compiler.compile(custom('@use "a";'), memory({ a: 'a {b: c}' }));
    expect(calls).toMatchObject([
      { kind: 'canonicalize', importerId: 0, url: 'a', fromImport: false },
      { kind: 'import', importerId: 0, url: 'mem:/a' },
    ]);
    expect([css, loadedUrls]).toEqual(['a{b:c}', ['mem:/a']]);
  });

  test('learns when the load is an @import', async () => {
    const result = await compiler.compile(custom('@import "a";'), memory({ a: '' }));
    expect(questions(result)).toMatchObject([{ fromImport: true }]);
  });

  test('chooses the syntax', async () => {
    const files = { a: { contents: 'a\n  b: c', syntax: 'INDENTED' } };
    expect((await compiler.compile(custom('@use "a";'), memory(files))).css).toBe('a{b:c}');
  });

  test('loads a canonical URL once', async () => {
    const { calls, loadedUrls } = await compiler.compile(custom('@import "a", "mem:a";'), memory({ a: '' }));
    expect(calls.filter((call) => call.kind === 'import')).toHaveLength(1);
    expect(loadedUrls).toEqual(['mem:/a']);
  });

  test('is first asked for a URL resolved against the file that it loaded', async () => {
    const result = await compiler.compile(custom('@use "lib/a";'), memory({ 'lib/a': '@use "b";', 'lib/b': '' }));
    expect(questions(result).map((call) => call.url)).toEqual(['lib/a', 'mem:/lib/b']);
  });

  test('of the entry string comes before the others, which come in order', async () => {
    const request = {
      string: { source: '@use "a";', importer: { importerId: 9 } },
      importers: [{ importerId: 5 }, { importerId: 2 }],
    };
    const result = await compiler.compile(request, memory({}));
    expect(questions(result).map((call) => call.importerId)).toEqual([9, 5, 2]);
    expect(result.failure).toMatchObject({ message: "Can't find stylesheet to import.", span: { text: '@use "a"' } });
  });

  test.each([
    ['a relative URL', 'a', {}, 'app:/entry'],
    ['an absolute URL', 'x:a', {}, undefined],
    ['a non-canonical scheme', 'x:a', { nonCanonicalScheme: ['x'] }, 'app:/entry'],
  ])('and the containing URL, for %s', async (_, url, importer, expected) => {
    const result = await compiler.compile(custom(`@use "${url}";`, 'app:/entry', importer), memory({ a: '' }));
    expect(questions(result).map((call) => call.containingUrl)).toEqual([expected]);
  });

  test('is asked again if its answer may depend on the containing URL', async () => {
    const folder = folderWith({ '_a.scss': '@use "x";', '_b.scss': '@use "x";' });
    const request = source('@use "a"; @use "b";', { importers: [{ path: folder.path() }, { importerId: 0 }] });
    const result = await compiler.compile(request, memory({ x: '' }));
    expect(questions(result).map((call) => call.containingUrl)).toEqual([folder.url('_a.scss'), folder.url('_b.scss')]);
  });

  test('is asked again in the next compilation', async () => {
    for (const value of [1, 2]) {
      expect((await compiler.compile(custom('@use "a";'), memory({ a: `a {b: ${value}}` }))).css).toBe(`a{b:${value}}`);
    }
  });

  test.each([
    ['app:/shown', /^app:\/shown$/],
    ['', /^data:/],
  ])('gives the source map URL %j', async (sourceMapUrl, expected) => {
    const host = memory({ a: { contents: 'a {b: c}', sourceMapUrl } });
    const { success } = await compiler.compile({ ...custom('@use "a";'), sourceMap: true }, host);
    expect(JSON.parse(success.sourceMap).sources[0]).toMatch(expected);
  });

  test.each([
    ['an error from canonicalize', { canonicalize: () => ({ error: 'offline' }) }, 'offline'],
    ['an error from load', { import: () => ({ error: 'gone' }) }, 'gone'],
    ['nothing to load', { import: () => ({}) }, "Can't find stylesheet to import."],
    ['a relative URL', { canonicalize: () => ({ url: 'a' }) }, 'The importer must return an absolute URL, was "a"'],
  ])('fails the compilation with %s', async (_, host, message) => {
    const { failure } = await compiler.compile(custom('@use "a";'), { ...memory({ a: '' }), ...host });
    expect(failure).toMatchObject({ message, span: { text: '@use "a"' } });
  });

  test('may not canonicalize to a non-canonical scheme, or name an invalid one', async () => {
    for (const scheme of ['mem', 'Not a scheme']) {
      const request = custom('@use "a";', '', { nonCanonicalScheme: [scheme] });
      expect((await compiler.compile(request, memory({ a: '' }))).failure.message).toContain('scheme');
    }
  });
});

describe('a file importer', () => {
  const request = { string: { source: '@use "x:lib";', url: 'app:/entry' }, importers: [{ fileImporterId: 3 }] };

  test.each(['lib.scss', '_lib.scss', 'lib.css', 'lib/_index.scss'])('leads to %s', async (name) => {
    const folder = folderWith({ [name]: 'a {b: c}' });
    const { css, calls, loadedUrls } = await compiler.compile(request, {
      fileImport: () => ({ fileUrl: folder.url('lib') }),
    });
    expect(calls).toMatchObject([{ importerId: 3, url: 'x:lib', fromImport: false, containingUrl: 'app:/entry' }]);
    expect([css, loadedUrls]).toEqual(['a{b:c}', ['app:/entry', folder.url(name)]]);
  });

  test('is not asked for the neighbours of what it found', async () => {
    const folder = folderWith({ 'lib.scss': '@use "b";', 'b.scss': 'a {b: c}' });
    const { css, calls } = await compiler.compile(request, { fileImport: () => ({ fileUrl: folder.url('lib') }) });
    expect([css, calls.length]).toEqual(['a{b:c}', 1]);
  });

  test.each([
    [{}, /^Can't find stylesheet/],
    [{ error: 'offline' }, /^offline$/],
    [{ fileUrl: 'lib' }, /absolute URL/],
    [{ fileUrl: 'app:/lib' }, /file: URL/],
  ])('fails the compilation with %j', async (answer, message) => {
    expect((await compiler.compile(request, { fileImport: () => answer })).failure.message).toMatch(message);
  });
});

test('load paths are tried in order', async () => {
  const folder = folderWith({ 'one/_a.scss': 'a {b: 1}', 'two/_a.scss': 'a {b: 2}', 'two/_c.scss': 'c {d: 2}' });
  const importers = [{ path: folder.path('one') }, { path: folder.path('two') }];
  expect((await compiler.compile(source('@use "a"; @use "c";', { importers }))).css).toBe('a{b:1}c{d:2}');
});

test('the package importer follows exports', async () => {
  const folder = folderWith({
    'node_modules/kit/package.json': '{"exports": {".": {"sass": "./src/_main.scss"}}}',
    'node_modules/kit/src/_main.scss': 'a {b: c}',
  });
  const importers = [{ nodePackageImporter: { entryPointDirectory: folder.path() } }];
  expect((await compiler.compile(source('@use "pkg:kit";', { importers }))).css).toBe('a{b:c}');
});
