import { describe, expect, test } from 'vitest';
import { folderWith, sharedCompiler, source } from './support/fixtures';

const compiler = sharedCompiler();
const compile = (text, options) => compiler.compile(source(text, options));

describe('input', () => {
  test.each([
    ['SCSS', 'a {b: 1 + 1}', 'a{b:2}'],
    ['INDENTED', 'a\n  b: 1 + 1', 'a{b:2}'],
    ['CSS', 'a {b: not c}', 'a{b:not c}'],
  ])('a string in %s', async (syntax, text, css) => {
    expect((await compiler.compile({ string: { source: text, syntax } })).css).toBe(css);
  });

  test('offsets do not count a byte-order mark', async () => {
    expect((await compile('\ufeffa {b: $c}')).failure.span.start.offset).toBe(6);
  });

  test('a path takes its syntax from its extension, and loads its neighbours', async () => {
    const folder = folderWith({ 'a.sass': '@use "b"\na\n  b: c', '_b.scss': 'd {e: f}' });
    const { css, loadedUrls } = await compiler.compile({ path: folder.path('a.sass') });
    expect(css).toBe('d{e:f}a{b:c}');
    expect(loadedUrls.sort()).toEqual([folder.url('_b.scss'), folder.url('a.sass')]);
  });

  test('a missing file is a failure with a span', async () => {
    const folder = folderWith({});
    const { failure } = await compiler.compile({ path: folder.path('a.scss') });
    expect(failure).toMatchObject({ message: `Cannot open file: ${folder.path('a.scss')}`, span: { start: {} } });
  });

  test("a string's URL is a loaded URL, whatever its scheme", async () => {
    const { loadedUrls } = await compiler.compile({ string: { source: '', url: 'hugostdin:/site/a.scss' } });
    expect(loadedUrls).toEqual(['hugostdin:/site/a.scss']);
    expect((await compile('')).loadedUrls).toEqual([]);
  });
});

describe('output', () => {
  test.each([
    [{ style: 'EXPANDED' }, 'a {\n  b: "é";\n}'],
    [{ style: 'EXPANDED', charset: true }, '@charset "UTF-8";\na {\n  b: "é";\n}'],
    [{ style: 'COMPRESSED' }, 'a{b:"é"}'],
  ])('%j', async (options, css) => {
    expect((await compile('a {b: "é"}', options)).css).toBe(css);
  });

  test('a source map comes only when asked for, with its sources only when those are', async () => {
    const map = async (options) =>
      (await compiler.compile({ string: { source: 'a {b: c}', url: 'app:a' }, ...options })).success.sourceMap;
    expect(await map({})).toBe('');
    const plain = JSON.parse(await map({ sourceMap: true }));
    expect(plain).toMatchObject({ version: 3, sources: ['app:a'], mappings: expect.stringMatching(/^AAAA/) });
    expect(plain.sourcesContent).toBeUndefined();
    expect(JSON.parse(await map({ sourceMap: true, sourceMapIncludeSources: true })).sourcesContent).toEqual([
      'a {b: c}',
    ]);
  });
});

describe('a failure', () => {
  const text = '@mixin m {\n  b: $c;\n}\na { @include m; }';

  test('has a message, a span, a stack and a drawing', async () => {
    const { failure } = await compiler.compile({ string: { source: text, url: 'app:a' } });
    expect(failure).toEqual({
      message: 'Undefined variable.',
      span: {
        text: '$c',
        start: { offset: 16, line: 1, column: 5 },
        end: { offset: 18, line: 1, column: 7 },
        url: 'app:a',
        context: '  b: $c;\n',
      },
      stackTrace: 'app:a 2:6  m()\napp:a 4:5  root stylesheet\n',
      formatted: expect.stringMatching(/^Error: Undefined variable\.\n {2}╷\n2 │ {3}b: \$c;\n/),
    });
  });

  test('is drawn in ASCII or in colour on request', async () => {
    expect((await compile(text, { alertAscii: true })).failure.formatted).toContain('2 |   b: $c;');
    expect((await compile(text, { alertColor: true })).failure.formatted).toContain('\u001b[31m$c\u001b[0m');
  });

  test('still lists what was loaded', async () => {
    const folder = folderWith({ '_a.scss': '@error a;' });
    const { loadedUrls } = await compile('@use "a";', { importers: [{ path: folder.path() }] });
    expect(loadedUrls).toEqual([folder.url('_a.scss')]);
  });
});

describe('logging', () => {
  const deprecated = 'a {b: map-get((c: d), c)}';
  const kinds = ({ logs }) => logs.map((log) => log.deprecationType ?? log.type);

  test('@debug has a span, @warn a stack, and a deprecation both and its id', async () => {
    const { logs } = await compile(`@debug 1 + 1;\n@warn "careful";\n${deprecated}`);
    expect(logs).toMatchObject([
      { type: 'DEBUG', message: '2', span: { text: '@debug 1 + 1' }, stackTrace: '', formatted: '-:1 DEBUG: 2\n' },
      {
        type: 'WARNING',
        message: 'careful',
        stackTrace: '- 2:1  root stylesheet\n',
        formatted: 'WARNING: careful\n    - 2:1  root stylesheet\n',
      },
      {
        type: 'DEPRECATION_WARNING',
        deprecationType: 'global-builtin',
        span: { text: 'map-get((c: d), c)' },
        stackTrace: '- 3:7  root stylesheet\n',
      },
    ]);
  });

  test('silent hides everything', async () => {
    expect(kinds(await compile(`@debug 1; @warn 2; ${deprecated}`, { silent: true }))).toEqual([]);
  });

  test('verbose shows every repeat', async () => {
    expect(kinds(await compile(deprecated.repeat(8), { verbose: true }))).toEqual(Array(8).fill('global-builtin'));
  });

  test("quiet_deps hides a dependency's deprecations, but not its @warn", async () => {
    const importers = [{ path: folderWith({ '_a.scss': `@warn a; ${deprecated}` }).path() }];
    expect(kinds(await compile('@use "a";', { importers }))).toEqual(['WARNING', 'global-builtin']);
    expect(kinds(await compile('@use "a";', { importers, quietDeps: true }))).toEqual(['WARNING']);
  });

  test('a deprecation can be silenced', async () => {
    expect(kinds(await compile(deprecated, { silenceDeprecation: ['global-builtin'] }))).toEqual([]);
  });

  test.each([
    [{ fatalDeprecation: ['global-builtin'] }, true],
    [{ fatalDeprecation: ['1.80.0'] }, true],
    [{ fatalDeprecation: ['1.79.0'] }, false],
    [{ fatalDeprecation: ['1.80.0'], fatalDeprecationExcept: ['global-builtin'] }, false],
  ])('with %j, failing is %s', async (options, fails) => {
    expect('failure' in (await compile(deprecated, options))).toBe(fails);
  });

  test.each(['fatalDeprecation', 'silenceDeprecation', 'futureDeprecation'])(
    'an unknown %s is a warning',
    async (field) => {
      const { css, logs } = await compile('a {b: c}', { [field]: ['nonsense'] });
      expect(css).toBe('a{b:c}');
      expect(logs).toMatchObject([{ type: 'WARNING', message: expect.stringContaining('"nonsense"') }]);
    },
  );
});
