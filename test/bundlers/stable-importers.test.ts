import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { require, sandbox, sass } from '../api/support';
import { fileImporterFor, importerFor, legacyImporterFor } from './resolver';

const library = { 'lib/_a.scss': '@use "b"; a { b: b.$c }', 'lib/_b.scss': '$c: 1;', 'app/main.scss': '' };

/** A compiler with an importer like a bundler's. `compile` returns the CSS and leaves the importer's calls in `calls`. */
function bundler(files, makeImporter = importerFor) {
  const at = sandbox(files);
  const compiler = sass.initCompiler();
  const calls = [];
  const compile = (source, entry = 'app/main.scss', options = {}) => {
    calls.length = 0;
    const importers = [makeImporter(at(entry), [at('lib')], calls)];
    const stable = { url: at.url(entry), importers, stableImporters: true, style: 'compressed' };
    return compiler.compileString(source, { ...stable, logger: sass.Logger.silent, ...options }).css;
  };
  return { at, calls, compile };
}

describe.each([
  ['an Importer', importerFor],
  ['a FileImporter', fileImporterFor],
])('%s', (_name, makeImporter) => {
  test('is not asked again', () => {
    const { calls, compile } = bundler(library, makeImporter);
    expect([compile('@use "@/a";'), compile('@use "@/a";'), calls]).toEqual(['a{b:1}', 'a{b:1}', []]);
  });

  test('is asked again without the promise', () => {
    const { calls, compile } = bundler(library, makeImporter);
    compile('@use "@/a";');
    compile('@use "@/a";', undefined, { stableImporters: undefined });
    expect(calls[0]).toContain('find @/a');
  });

  test('follows an edit, a file that shadows another, and a deletion', () => {
    const { at, compile } = bundler({ 'lib/a/_index.scss': 'a { b: 1 }' }, makeImporter);
    const cssAfter = (change) => [change(), compile('@use "@/a";')][1];
    expect(cssAfter(() => {})).toBe('a{b:1}');
    expect(cssAfter(() => fs.writeFileSync(at('lib/a/_index.scss'), 'a { b: 2 }'))).toBe('a{b:2}');
    expect(cssAfter(() => fs.writeFileSync(at('lib/_a.scss'), 'a { b: 3 }'))).toBe('a{b:3}');
    expect(cssAfter(() => fs.rmSync(at('lib/_a.scss')))).toBe('a{b:2}');
    expect(() => cssAfter(() => fs.rmSync(at('lib/a/_index.scss')))).toThrow("Can't find stylesheet");
  });

  test.each(['lib', 'pkg:lib'])('finds %s for each entry in its own node_modules', (url) => {
    const files = { 'x/node_modules/lib/_index.scss': 'a { b: x }', 'y/node_modules/lib/_index.scss': 'a { b: y }' };
    const { compile } = bundler(files, makeImporter);
    expect(['x', 'y'].map((app) => compile(`@use "${url}";`, `${app}/main.scss`))).toEqual(['a{b:x}', 'a{b:y}']);
  });
});

test.each([
  ['a { b: url("c.svg") }', 'a{b:url("../lib/c.svg")}'],
  ['@import "c.css";', '@import"../lib/c.css"'],
])('%s is loaded for each entry, though it was left alone for one beside it', (text, css) => {
  const { compile } = bundler({ 'lib/_a.scss': text });
  expect(compile('@use "@/a";', 'lib/main.scss')).not.toContain('../');
  expect(compile('@use "@/a";')).toBe(css);
});

test('a text that is not that of the file is never kept', () => {
  let banner = 0;
  const { compile } = bundler({ 'lib/_a.scss': '' }, (...args) => ({
    ...importerFor(...args),
    load: () => ({ contents: `a { b: ${++banner} }`, syntax: 'scss' }),
  }));
  expect([compile('@use "@/a";'), compile('@use "@/a";')]).toEqual(['a{b:1}', 'a{b:2}']);
});

test("an answer is not kept while the importer's own cache may be behind the disk", () => {
  let known = 'lib/a/_index.scss';
  const { at, compile } = bundler({ [known]: 'a { b: 1 }' }, () => ({ findFileUrl: () => at.url(known) }));
  compile('@use "a";');
  fs.writeFileSync(at('lib/_a.scss'), 'a { b: 2 }');
  expect(compile('@use "a";')).toBe('a{b:1}');
  known = 'lib/_a.scss';
  expect(compile('@use "a";')).toBe('a{b:2}');
});

test('an importer that reports to a watcher hears of every load outside packages', () => {
  const files = { ...library, 'node_modules/x/_index.scss': '@use "y";', 'node_modules/x/_y.scss': '' };
  const watched = [];
  const context = { addDependency: (url) => watched.push(url.pathname.split('/').pop()) };
  const { compile } = bundler(files, (...args) => {
    const inner = importerFor(...args);
    const canonicalize = (...question) => {
      const url = inner.canonicalize(...question);
      context.addDependency(url);
      return url;
    };
    return { ...inner, canonicalize };
  });
  compile('@use "@/a"; @use "x";');
  watched.length = 0;
  compile('@use "@/a"; @use "x";');
  expect(watched).toEqual(['_a.scss', '_b.scss', '_index.scss']);
});

describe('answers belong', () => {
  const files = { 'x/_a.scss': 'a { b: x }', 'y/_a.scss': 'a { b: y }' };
  const options = (importer) => ({ importers: [importer], stableImporters: true, style: 'compressed' });
  const both = ['a{b:x}', 'a{b:y}'];

  test.each([
    ['to one compiler', () => sass.initCompiler()],
    ['without a compiler, to one importer object', () => sass],
  ])('%s', (_name, compiler) => {
    const at = sandbox(files);
    const compile = (root) =>
      compiler().compileString('@use "a";', options({ findFileUrl: (url) => at.url(`${root}/${url}`) }));
    expect([compile('x').css, compile('y').css]).toEqual(both);
  });

  test('within a compiler, to importers with the same code', () => {
    const at = sandbox(files);
    const compiler = sass.initCompiler();
    const importers = [{ findFileUrl: () => at.url('x/a') }, { findFileUrl: () => at.url('y/a') }];
    expect(importers.map((importer) => compiler.compileString('@use "a";', options(importer)).css)).toEqual(both);
  });

  test('in the legacy API, to one function', () => {
    const at = sandbox(files);
    const calls = [];
    const [x, y] = ['x', 'y'].map((root) => legacyImporterFor([at(root)], calls));
    const stable = {
      data: '@use "@/a";',
      stableImporters: true,
      outputStyle: 'compressed',
      logger: sass.Logger.silent,
    };
    const css = [x, y, x, y].map((importer) => String(sass.renderSync({ ...stable, importer }).css));
    expect([css, calls.length]).toEqual([[...both, ...both], 2]);
  });
});

test('the variable makes the promise, unless the option takes it back', () => {
  const at = sandbox(library);
  const script = `const sass = require(${JSON.stringify(require.resolve('../../dist/index.js'))});
    let calls = 0;
    const importers = [{ findFileUrl: () => (calls++, new URL('${pathToFileURL(at('lib/a'))}')) }];
    for (const stableImporters of [undefined, undefined, false]) {
      sass.compileString('@use "a";', { importers, stableImporters });
      console.log(calls);
    }`;
  const env = { ...process.env, SASSD_STABLE_IMPORTERS: '1', FORCE_COLOR: '0' };
  expect(spawnSync(process.execPath, ['-e', script], { env, encoding: 'utf8' }).stdout).toBe('1\n1\n2\n');
});
