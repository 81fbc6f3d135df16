import { describe, expect, test } from 'vitest';
import { Loader } from '../../src/load/loader';
import { nodePlatform } from '../../src/node/platform';
import { formatError } from '../../src/source/format-message';
import { project } from './project';

const empty = (...names) => Object.fromEntries(names.map((name) => [name, '']));

describe('finding a file', () => {
  test.each([
    ['a', ['_a.scss'], '_a.scss'],
    ['a', ['a.sass', 'a.css'], 'a.sass'],
    ['a', ['a.css', 'a/index.scss'], 'a.css'],
    ['a', ['a/_index.scss'], 'a/_index.scss'],
    ['a.scss', ['_a.scss', 'a.sass'], '_a.scss'],
    ['a.b', ['a.b.scss'], 'a.b.scss'],
    ['a', ['a.scss', 'a.import.scss'], 'a.scss'],
    ['./x/../d//a?query', ['d/a.scss'], 'd/a.scss'],
    ['é b', ['é b.scss'], '%C3%A9%20b.scss'],
    ['50%25%23[x]', ['50%#[x].scss'], '50%25%23%5Bx%5D.scss'],
    ['a.scss', ['a.scss/index.scss'], undefined],
    ['a.scss/b', ['a.scss'], undefined],
  ])('%s among %j', (url, names, expected) => {
    expect(
      project(empty(...names))
        .start()
        .find(url),
    ).toBe(expected);
  });

  test('@import prefers import-only files', () => {
    const { find } = project(empty('a.scss', '_a.import.scss', 'b/index.scss', 'b/index.import.sass')).start();
    expect(['a', 'a.scss', 'b'].map((url) => find(url, true))).toEqual([
      '_a.import.scss',
      '_a.import.scss',
      'b/index.import.sass',
    ]);
  });

  test('several candidates are an error', () => {
    const { find } = project(empty('a.scss', '_a.scss', 'a.sass')).start();
    expect(() => find('a')).toThrow(/^It's not clear which file to import. Found:\n.*a.sass\n.*_a.scss\n.*\/a.scss$/);
  });

  test('a link keeps its own URL, and a broken one is absent', () => {
    const { find } = project({ 'a.scss': '', 'b.scss': { link: 'a.scss' }, 'c.scss': { link: 'gone' } }).start();
    expect([find('b'), find('c')]).toEqual(['b.scss', undefined]);
  });

  test('relative loads come before load paths, which make dependencies', () => {
    const { path, start } = project(empty('a.scss', 'node_modules/n.scss', 'lib/a.scss', 'lib/b.scss', 'lib/c.scss'));
    const { load, loader } = start({
      importers: [{ kind: 'path', path: path('lib') }],
      edition: 2,
      dependencyEdition: 1,
    });
    const loaded = [load('a'), load('node_modules/n'), load('b'), load('c', false, load('b'))];
    expect(loaded.map((each) => [each.isDependency, each.stylesheet.edition])).toEqual([
      [false, 2],
      [false, 1],
      [true, 1],
      [true, 1],
    ]);
    expect(loaded.map((each) => loader.isDependency(each.url))).toEqual([false, true, true, true]);
  });

  test('a missing entry file is a Sass error', () => {
    const path = project({}).path('gone.scss');
    expect(() => new Loader({}, {}, undefined, nodePlatform).loadEntry({ path })).toThrow(`Cannot open file: ${path}`);
  });
});

test('overlays stand in for files, which need not exist', () => {
  const { url, start } = project({ 'a.scss': '// disk' });
  const overlays = new Map([
    [url('a.scss'), '// a'],
    [url('new/_index.scss'), '// new'],
  ]);
  const { read } = start({ overlays });
  expect([read('a'), read('new')]).toEqual(['// a', '// new']);
});

test('allowRead hides everything outside its folders', () => {
  const { path, url, start } = project({
    ...empty('in/a.scss', 'in-not/a.scss', 'secret.scss', '_twice.scss', 'twice.scss', 'node_modules/p/index.scss'),
    'node_modules/p/package.json': '{}',
    'in/link.scss': { link: '../secret.scss' },
    'in/up': { link: '..' },
  });
  const options = { entry: 'in/main.scss', importers: [{ kind: 'package', entryPointDirectory: path('in') }] };
  const { find, loader } = start({ ...options, allowRead: [path('in')] });
  expect(find('a')).toBe('in/a.scss');
  for (const target of ['../secret', '../in-not/a', '%2e%2e%2fsecret', path('secret'), 'link', 'up/secret', 'pkg:p']) {
    expect(start(options).find(target), target).toBeDefined();
    expect(find(target), target).toBeUndefined();
  }
  expect(find('../twice')).toBeUndefined();
  expect(loader.loadedUrls).toEqual([url('in/main.scss'), url('in/a.scss')]);
  expect(() => loader.loadEntry({ path: path('secret.scss') })).toThrow('Cannot open file');
});

describe('decoding', () => {
  const text = 'a { b: "é€😀" }';
  const read = (bytes) => project({ 'a.scss': bytes }).start().read('a');

  const utf32 = (string) => Buffer.from(Uint32Array.from(string, (character) => character.codePointAt(0)).buffer);

  test.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16 LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16 BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['UTF-16 LE without a mark', Buffer.from(text, 'utf16le')],
    ['UTF-16 BE without a mark', Buffer.from(text, 'utf16le').swap16()],
    ['UTF-32 LE', utf32(`\ufeff${text}`)],
    ['UTF-32 BE', utf32(`\ufeff${text}`).swap32()],
    ['UTF-32 LE without a mark', utf32(text)],
    ['UTF-32 BE without a mark', utf32(text).swap32()],
  ])('%s', (_name, bytes) => expect(read(bytes)).toBe(text));

  test('zero bytes tell UTF-16 that is also valid UTF-8, but a stray one does not', () => {
    expect(read(Buffer.from('a {b: c}', 'utf16le'))).toBe('a {b: c}');
    expect(read('a\0 {b: c}')).toBe('a\0 {b: c}');
  });

  test('a file that is cut short names its encoding', () => {
    expect(() => read(Buffer.from(text, 'utf16le').subarray(0, -1))).toThrow('Invalid UTF-16.');
    expect(() => read(utf32(text).subarray(0, -1))).toThrow('Invalid UTF-32.');
  });

  test('@charset names a legacy encoding', () => {
    expect(read(Buffer.from('@charset "windows-1252"; // \xe9\x80', 'latin1'))).toMatch(/ é€$/);
    expect(read(Buffer.from("@charset 'Shift_JIS'; // \x82\xa0", 'latin1'))).toMatch(/ あ$/);
  });

  test('valid UTF-8 wins over @charset', () => {
    expect(read('@charset "iso-8859-1"; // é\ufffd')).toMatch(/ é\ufffd$/);
  });

  test('invalid bytes are an error at their place', () => {
    let error: unknown;
    try {
      read(Buffer.concat([Buffer.from('// é\ufffd\n// '), Buffer.of(0xe9, 0x20)]));
    } catch (thrown) {
      error = thrown;
    }
    expect([error.message, error.span.start]).toEqual(['Invalid UTF-8.', 9]);
    expect(formatError(error)).toContain(
      'Line 2 has bytes that are not UTF-8. The file is probably in a legacy encoding.',
    );
  });
});

describe('pkg: URLs', () => {
  const find = (manifest, url, forImport) => {
    const names = ['index.scss', 'main.scss', 'main.import.scss', 'style.css', 'src/_x.scss', 'src/d/index.scss'];
    const { root, start } = project({
      ...empty(...names.map((name) => `node_modules/@s/p/${name}`)),
      'node_modules/@s/p/package.json': JSON.stringify(manifest),
    });
    const importers = [{ kind: 'package', entryPointDirectory: root }];
    return start({ importers, entry: 'deep/er/main.scss' }).find(url, forImport)?.replace('node_modules/@s/p/', '');
  };

  test.each([
    [{}, '', 'index.scss'],
    [{ sass: 'main.scss', style: 'style.css' }, '', 'main.scss'],
    [{ sass: 'main.js', style: 'style.css' }, '', 'style.css'],
    [{ exports: './main.scss' }, '', 'main.scss'],
    [{ exports: { import: './a.js', style: './style.css', sass: './main.scss' } }, '', 'style.css'],
    [{ exports: { './_index.scss': './main.scss' } }, '', 'main.scss'],
    [{ exports: { './y.scss': [{ node: './a.js' }, './src/_x.scss'] } }, '/y', 'src/_x.scss'],
    [{ exports: { './*': './*', './lib/*': './src/*' } }, '/lib/x', 'src/_x.scss'],
    [{ exports: { './*.scss': { sass: './src/*.scss' } } }, '/d', 'src/d/index.scss'],
    [{ exports: { '.': './main.scss' } }, '/src/x', 'src/_x.scss'],
    [{}, '-not', undefined],
  ])('%j with "%s"', (manifest, subpath, expected) => expect(find(manifest, `pkg:@s/p${subpath}`)).toBe(expected));

  test('@import prefers an import-only file', () => {
    expect(find({ sass: 'main.scss' }, 'pkg:@s/p', true)).toBe('main.import.scss');
  });

  test.each([
    [{}, 'pkg:/p', "A pkg: URL's path must not begin with /."],
    [{}, 'pkg:p?q', 'A pkg: URL must not have a query or fragment.'],
    [{ exports: './a.js' }, 'pkg:@s/p', "The export for 'root' in '@s/p' resolved to"],
    [{ exports: 'main.scss' }, 'pkg:@s/p', 'must be a path relative to the package root'],
    [{ exports: { './a.scss': './main.scss', './a.css': './style.css' } }, 'pkg:@s/p/a', 'Unable to determine which'],
    [[], 'pkg:@s/p', 'Failed to parse'],
  ])('%j with %s fails', (manifest, url, message) => expect(() => find(manifest, url)).toThrow(message));
});
