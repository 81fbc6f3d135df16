import { promisify } from 'node:util';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { captureStderr, expectSame, reference, sandbox, sass } from './support';

const logger = sass.Logger.silent;
const css = (options) => String(sass.renderSync({ outputStyle: 'compressed', logger, ...options }).css);

/** Checks the CSS, map, files and importer calls against Dart Sass. */
function expectSameRendering({ importer, ...options }) {
  const render = (s) => {
    const calls = [];
    const spy = function (url, prev) {
      calls.push([url, prev, this.fromImport]);
      return importer(url);
    };
    const { css, map, stats } = s.renderSync({
      ...options,
      logger: s.Logger.silent,
      importer: importer && [() => null, spy],
    });
    return {
      css: String(css),
      map: map && JSON.parse(map),
      entry: stats.entry,
      files: Array.from(stats.includedFiles, decodeURI).sort(),
      calls,
    };
  };
  expect(render(sass)).toEqual(render(reference));
}

test('importers come after relative files and ahead of include paths', () => {
  const at = sandbox({
    'main.scss': '@import "near", "text", "moved", "named", "far", "two words", "x:y";',
    '_near.scss': 'near { a: b }',
    'lib/_far.scss': '@import "text"; far { a: b }',
    'lib/_target.sass': '@import "sibling", "inner"',
    'lib/_sibling.scss': 'sibling { a: b }',
  });
  const answers = {
    text: { contents: '@import "inner"; text { a: b }' },
    inner: { contents: 'inner { a: b }' },
    moved: { file: 'target' },
    named: { file: at('lib/unsaved.scss'), contents: '@import "inner";' },
    'x:y': {},
    'two words': { contents: '' },
  };
  expectSameRendering({ file: at('main.scss'), includePaths: [at('lib')], importer: (url) => answers[url] ?? null });
});

test.each([
  { sourceMap: true },
  { sourceMap: true, outFile: 'out/a.css', sourceMapContents: true, sourceMapRoot: 'root' },
  { sourceMap: 'maps/a.map', outFile: 'a.css', omitSourceMapUrl: true },
  { sourceMap: 'a.map' },
  { sourceMap: true, outFile: 'a.css', indentType: 'tab', indentWidth: 1, linefeed: 'crlf' },
  { indentWidth: '5', linefeed: 'lfcr' },
])('output options %j', (relative) => {
  const source = '@use "b"; @media c { d { e: f } }';
  const at = sandbox({ 'a.scss': source });
  const importer = () => ({ contents: 'b { c: d }' });
  const placed = (name) => (typeof name === 'string' ? at(name) : name);
  const options = { ...relative, sourceMap: placed(relative.sourceMap), outFile: placed(relative.outFile) };
  expectSameRendering({ ...relative, importer, data: source });
  expectSameRendering({ ...options, importer, file: at('a.scss') });
});

test('a source map can be embedded', () => {
  const result = sass.renderSync({ data: 'a{b:c}', sourceMap: 'a.map', sourceMapEmbed: true, logger });
  expect(String(result.css)).toContain(
    `sourceMappingURL=data:application/json;base64,${result.map.toString('base64')} */`,
  );
});

test('data, file and indentedSyntax combine', () => {
  const at = sandbox({ 'a.scss': 'a\n  b: c', '_other.scss': 'd { e: f }' });
  expect(css({ file: at('a.scss'), indentedSyntax: true })).toBe('a{b:c}');
  expect(css({ file: at('absent.scss'), data: '@use "other"' })).toBe('d{e:f}');
  vi.stubEnv('SASS_PATH', at());
  onTestFinished(() => vi.unstubAllEnvs());
  expect(css({ data: '@use "other"' })).toBe('d{e:f}');
});

test('failures have the fields of Node Sass', () => {
  const thrown = (options) => (s) => {
    try {
      return s.renderSync(options);
    } catch (error) {
      return { ...error, message: error.message };
    }
  };
  expectSame(thrown({ data: 'a {\n b: $c }' }));
  expectSame(thrown({ data: '@use "a"', importer: () => ({ file: 'absent' }) }));
  expectSame(thrown({ data: '@use "a"', importer: () => new Error('no') }));
  expect(thrown({ logger })(sass)).toMatchObject({
    status: 3,
    message: 'Either options.data or options.file must be set.',
  });
  expect(thrown({ logger, data: '@use "x:y"', importer: () => ({ contents: '@error a' }) })(sass).file).toBe('x:y');
});

test('is deprecated', () => {
  const stderr = captureStderr();
  sass.renderSync({ data: '', silenceDeprecations: ['legacy-js-api'] });
  expect(stderr()).toBe('');
  sass.renderSync({ data: '@warn a' });
  expect(stderr()).toMatch(/\[legacy-js-api].*stdin 1:1/s);
  expect(() => css({ data: '', fatalDeprecations: ['legacy-js-api'] })).toThrow('legacy-js-api');
});

test('plugins get the options as this', () => {
  expectSame((s) => {
    let seen = [];
    const f = function () {
      const { context, result, ...options } = this.options;
      seen = [context === this, result.stats.entry, { ...options, file: options.file ?? undefined }];
      return s.NULL;
    };
    s.renderSync({ data: 'a { b: f() }', includePaths: ['x'], indentType: 'tab', functions: { f } });
    return seen;
  });
});

test('render takes answers through done, or returned', async () => {
  const render = promisify(sass.render);
  const later =
    (value) =>
    (...args) =>
      void setTimeout(args.at(-1), 1, value);
  const functions = {
    'f($a)': later(new sass.types.Number(1, 'px')),
    g: () => sass.TRUE,
    h: later(new sass.types.Error('no')),
  };
  const options = {
    logger,
    functions,
    outputStyle: 'compressed',
    importer: [later(null), later({ contents: 'a{b:f(0) g()}' })],
  };
  expect(String((await render({ ...options, data: '@use "a"' })).css)).toBe('a{b:1px true}');
  await expect(render({ ...options, data: 'a{b:h()}' })).rejects.toMatchObject({ line: 1, file: 'stdin', status: 1 });
  await expect(render({})).rejects.toMatchObject({ status: 3 });
});

describe('types', () => {
  test('check indices', () => {
    expect(() => new sass.types.List(2).getValue(2)).toThrow('Invalid index 2');
    expect(() => new sass.types.Map(2).getKey(-1)).toThrow('Invalid index -1');
  });

  const set =
    (method, ...args) =>
    (value) =>
      value[method](...args) ?? value;
  test.each([
    ['calc(1px / 1s)', (n, t) => new t.String(`${n.constructor.name} ${n.getValue()} ${n.getUnit()}`)],
    ['1px', set('setUnit', 'em*s/deg')],
    ['1px', set('setUnit', 'px/')],
    ['1px', set('setValue', 3)],
    ['"a"', set('setValue', 'b')],
    ['"a"', (string) => string],
    ['hsl(10 20% 30% / 0.5)', (c, t) => new t.Color(c.getB(), c.getG(), c.getR(), c.getA())],
    ['#123', set('setR', 300)],
    ['#123', set('setG', 0.5)],
    ['#123', set('setA', -1)],
    ['0', (_, t) => new t.Color(0x80345678)],
    ['[a b]', set('setSeparator', true)],
    ['(a, b)', (list, t) => set('setValue', 0, t.Boolean.FALSE)(list)],
    ['0', (_, t) => new t.List(2, false)],
    ['(a: b, c: d)', (map) => set('setKey', 0, map.getValue(1))(map)],
    ['(a: b, c: d)', (map) => set('setKey', 0, map.getKey(1))(map)],
    ['0', (_, t) => new t.Map(2)],
    ['0', (_, t) => new t.Boolean(true)],
    ['null', (value, t) => (value === t.Null.NULL ? t.Boolean.TRUE : value)],
    ['false', (value, t) => new t.String(`${value instanceof t.Boolean} ${value.getValue()}`)],
    ['get-function(rgb)', (value) => value],
    ['0', () => 1],
  ])('%s %#', (expression, change) => {
    const data = `a { b: inspect(f(${expression})) }`;
    expectSame((s) => String(s.renderSync({ data, functions: { 'f($v)': (value) => change(value, s.types) } }).css));
  });
});
