// The bundle for browsers, in a realm that has a few web globals and nothing of Node.
import vm from 'node:vm';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { sass as onNode } from '../api/support';
import { checkout } from './support';

const { outputFiles } = buildSync({
  stdin: { contents: "globalThis.sass = require('sassd');", resolveDir: checkout },
  bundle: true,
  platform: 'browser',
  write: false,
});
const printed = [];
const realm = { TextEncoder, TextDecoder, URL, performance, console: { error: (_format, text) => printed.push(text) } };
vm.runInNewContext(outputFiles[0].text, realm);
const { sass } = realm;

/** Compiles `files.main` with callbacks that all give promises, and lists what they and the logger heard. */
async function observe(compiler, files) {
  const heard = [];
  const hear = async (what, answer) => {
    heard.push(what);
    return answer;
  };
  const importer = {
    canonicalize: (url) =>
      hear(`canonicalize ${url}`, url.replace('x:', '') in files ? new URL(`x:${url.replace('x:', '')}`) : null),
    load: (url) => hear(`load ${url}`, { contents: files[url.pathname], syntax: 'scss' }),
  };
  const result = await compiler
    .compileStringAsync(files.main, {
      style: 'compressed',
      silenceDeprecations: ['import'],
      importers: [importer],
      functions: { 'count($a)': ([a]) => hear(`count ${a}`, new compiler.SassNumber(heard.length)) },
      mixins: {
        'wrap()': (_args, { content }) =>
          hear('wrap', compiler.statements.rule('w', compiler.statements.include(content))),
      },
      logger: { warn: (message) => heard.push(`warn ${message}`) },
    })
    .then(
      ({ css }) => css,
      (error) => error.sassMessage,
    );
  return { result, heard };
}

const parts = (count) => Object.fromEntries(Array.from({ length: count }, (_, n) => [`p${n}`, `p { n: ${n} }`]));
const importsOf = (files) =>
  Object.keys(files)
    .map((name) => `@import "${name}";`)
    .join('');

test('it has every export that it has on Node', () => {
  expect(Object.keys(sass).sort()).toEqual(Object.keys(onNode).sort());
});

test.each([
  [
    'each kind of callback',
    { main: '@use "a"; @warn one; @include wrap { b: count(1) count(1) } @warn two;', a: '@warn zero;' },
  ],
  ['many loads', { main: importsOf(parts(30)), ...parts(30) }],
  ['a missing file among many', { main: importsOf(parts(30)), ...parts(20), p25: '' }],
  [
    'a load that never runs',
    { main: `@use "sass:meta"; ${importsOf(parts(9))} @if false { @include meta.load-css("p9") }`, ...parts(10) },
  ],
])('callbacks that give promises happen as they do with threads: %s', async (_name, files) => {
  const expected = await observe(onNode, files);
  expect(await observe(sass, files)).toEqual(expected);
  // Now with reuse.
  expect(await observe(sass, files)).toEqual(expected);
});

test('many loads are made before the stylesheet runs again', async () => {
  const files = parts(100);
  const { heard } = await observe(sass, {
    ...files,
    main: `@use "sass:meta"; @include meta.load-css("all");`,
    all: importsOf(files).replace('@import "p50"', '@warn half; $&'),
  });
  expect(heard.slice(-2)).toEqual(['load x:p99', 'warn half']);
});

test('random numbers stay the same from run to run', async () => {
  const main =
    '@use "sass:math"; @use "sass:string"; $r: math.random(1000000000); a { b: count($r string.unique-id()); r: $r }';
  const { result, heard } = await observe(sass, { main });
  expect(heard).toHaveLength(1);
  expect(result).toBe(`a{b:0;r:${/\d+/.exec(heard[0])}}`);
});

test('a rejected promise fails the compilation at the call', async () => {
  const functions = { 'f()': () => Promise.reject(new Error('No.')) };
  await expect(sass.compileStringAsync('a { b: f() }', { functions })).rejects.toMatchObject({
    sassMessage: 'Error: No.',
    span: { text: 'f()' },
  });
});

test('aborting ends the wait for a callback', async () => {
  const controller = new AbortController();
  const compilation = sass.compileStringAsync('a { b: f() }', {
    functions: { 'f()': () => new Promise(() => {}) },
    signal: controller.signal,
  });
  controller.abort('Enough.');
  await expect(compilation).rejects.toBe('Enough.');
});

test('warnings go to the console', () => {
  sass.compileString('@warn "100%s"; @debug 1;');
  expect(printed).toEqual(['WARNING: 100%s\n    - 1:1  root stylesheet\n', '-:1 DEBUG: 1']);
});

test('asking for a file says that there are none', async () => {
  const message = /needs files, so it is only available in Node\.js/;
  expect(() => sass.compile('a.scss')).toThrow(message);
  expect(() => sass.renderSync({ data: '' })).toThrow(message);
  expect(() => new sass.NodePackageImporter()).toThrow(message);
  await expect(sass.compileAsync('a.scss')).rejects.toThrow(message);
  expect(() => sass.compileString('@use "a";', { loadPaths: ['lib'] })).toThrow('A browser has no files');
});

test('endless recursion is an error in the stylesheet', () => {
  expect(() => sass.compileString('@mixin m { @include m } @include m;')).toThrow(
    'Nesting exceeds the limit of the stack.',
  );
});
