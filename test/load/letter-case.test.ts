import { describe, expect, test } from 'vitest';
import { Compiler } from '../../src/compiler/compiler';
import { canonicalPath } from '../../src/node/canonical-path';
import { nodePlatform } from '../../src/node/platform';
import { fileUrl } from '../../src/source/file-url';
import { Paths } from '../../src/source/paths';

/** A platform whose disk is the object `files`, by absolute path. */
function platformWith(files, workingFolder, fold = (name) => name.toLowerCase()) {
  const textAt = (path) => files[Object.keys(files).find((file) => fold(file) === fold(path))];
  const list = (path) => {
    const folder = path.replace(/\/?$/, '/');
    const below = Object.keys(files).filter((file) => fold(file).startsWith(fold(folder)));
    const names = new Set(below.map((file) => file.slice(folder.length).split('/')[0]));
    return [...names].map((name) => ({ name, isFile: () => textAt(folder + name) !== undefined }));
  };
  const status = (path) => {
    const isFile = textAt(path) !== undefined;
    if (!isFile && list(path).length === 0) return undefined;
    return { mtimeMs: Date.now(), ctimeMs: Date.now(), isFile: () => isFile, isDirectory: () => !isFile };
  };
  const disk = { status, list, readUtf8: textAt, realPath: (path) => path };
  return { ...nodePlatform, files: disk, mayIgnoreCase: true, paths: new Paths(workingFolder) };
}

const compile = (compiler, more, host) =>
  compiler.compile({ input: { path: 'APP.scss' }, style: 'compressed', ...more }, host ?? {});

describe.each([
  ['Windows', 'C:/Site', 'c:/site'],
  ['macOS', '/Users/Site', '/users/site'],
])('on %s', (_system, site, otherSpelling) => {
  const siteWith = (app) => ({
    [`${site}/app.scss`]: app,
    [`${site}/Parts/_base.scss`]: '$b: c !default; a { b: $b }',
  });
  const compilerFor = (files) => new Compiler({}, platformWith(files, otherSpelling));

  test('a file under two spellings is one module, named as on the disk', () => {
    const result = compile(compilerFor(siteWith('@use "parts/base" with ($b: d); @use "PARTS/Base" as again;')));
    expect(result.css).toBe('a{b:d}');
    expect(result.loadedUrls).toEqual([fileUrl(`${site}/app.scss`), fileUrl(`${site}/Parts/_base.scss`)]);
  });

  test('so it is through a load path, a file importer and a package', () => {
    const files = {
      [`${site}/app.scss`]: '@use "node_modules/kit/a"; @use "kit/A" as b; @use "alias"; @use "pkg:KIT/a" as c;',
      [`${site}/node_modules/kit/package.json`]: '{}',
      [`${site}/node_modules/kit/a.scss`]: 'a { b: c }',
    };
    const importers = [
      { kind: 'path', path: 'NODE_MODULES' },
      { kind: 'package', entryPointDirectory: otherSpelling },
      { kind: 'file', id: 0 },
    ];
    const findFile = () => ({ url: fileUrl(`${otherSpelling}/node_modules/Kit/a`), containingUrlUnused: true });
    expect(compile(compilerFor(files), { importers }, { findFile }).css).toBe('a{b:c}');
  });

  test('an overlay applies under any spelling', () => {
    const overlays = new Map([
      [fileUrl(`${otherSpelling}/parts/_BASE.scss`), 'a { b: edited }'],
      [fileUrl(`${otherSpelling}/PARTS/new.scss`), 'a { b: unsaved }'],
    ]);
    const compiler = compilerFor(siteWith('@use "parts/base"; @use "parts/new";'));
    expect(compile(compiler, { overlays }).css).toBe('a{b:edited}a{b:unsaved}');
  });

  test('renaming a folder to another case is seen', () => {
    const files = siteWith('@use "parts/base";');
    const compiler = compilerFor(files);
    compile(compiler);
    files[`${site}/PARTS/_base.scss`] = files[`${site}/Parts/_base.scss`];
    delete files[`${site}/Parts/_base.scss`];
    expect(compile(compiler).loadedUrls[1]).toBe(fileUrl(`${site}/PARTS/_base.scss`));
  });

  test('a path that ends in a missing name keeps that name', () => {
    const path = canonicalPath('parts/New.scss', platformWith(siteWith(''), otherSpelling));
    expect(path.replaceAll('\\', '/')).toBe(`${site}/Parts/New.scss`);
  });
});

test('a disk that tells case apart keeps two files apart', () => {
  const files = { '/APP.scss': '@use "a"; @use "A" as b;', '/a.scss': 'a { b: 1 }', '/A.scss': 'a { b: 2 }' };
  const platform = platformWith(files, '/', (name) => name);
  expect(compile(new Compiler({}, platform)).css).toBe('a{b:1}a{b:2}');
  expect(canonicalPath('/app.scss', platform)).toMatch(/app\.scss$/);
});
