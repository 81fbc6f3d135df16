import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { modes, reference, require, sandbox, sass } from './support';

test('has every export of sass-embedded', () => {
  expect(Object.keys(sass)).toEqual(expect.arrayContaining(Object.keys(require('sass-embedded'))));
  expect(sass.default.compile).toBe(sass.compile);
  expect(sass.SassNumber.name).toBe('SassNumber');
  expect(sass.info).toMatch(/^sass-embedded\t1\.109\.0\nsassd\t1\.109\.\d+$/);
});

test('gives the result that Dart Sass gives', async () => {
  const at = sandbox({ 'a.scss': '@use "b"; a { b: "é" }', 'lib/_b.sass': 'c\n  d: e' });
  const options = { loadPaths: [at('lib')], sourceMap: true, sourceMapIncludeSources: true };
  const expected = reference.compile(at('a.scss'), options);
  const { compile, compileAsync } = sass;
  expect(compile(at('a.scss'), options)).toEqual(expected);
  expect(await compileAsync(at('a.scss'), options)).toEqual(expected);
  expect(sass.compileString('a{b:é}', { charset: false })).toStrictEqual({ css: 'a {\n  b: é;\n}', loadedUrls: [] });
});

describe.each(modes)('%s', (_mode, css) => {
  test('a failure is an Exception', async () => {
    const url = new URL('u:a');
    const error = await css('a {\n  b: $c }', { url, alertAscii: true }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(sass.Exception);
    expect(error).toMatchObject({
      sassMessage: 'Undefined variable.',
      sassStack: 'u:a 2:6  root stylesheet\n',
      span: { url, text: '$c', start: { line: 1, column: 5, offset: 9 }, end: { column: 7 }, context: '  b: $c }' },
    });
    expect(String(error)).toContain('2 |   b: $c }');
    error.message = 'mine';
    expect(error.message).toBe('mine');
  });

  test.each([
    [{ style: 'nested' }, 'Unknown output style "nested".'],
    [{ syntax: 'less' }, 'Unknown syntax "less".'],
    [{ edition: 3 }, 'options.edition must be 1 or 2, was 3.'],
    [{ loadPaths: 'a' }, "options.loadPaths must be an array, was 'a'."],
    [{ functions: { 'f()': 1 } }, 'options.functions["f()"] must be a function, was 1.'],
    [{ overlays: { 'https://a/b': '' } }, 'An overlay must have a path or a file: URL, not "https://a/b".'],
  ])('%j is refused', async (options, message) => {
    const error = await css('', options).catch((thrown) => thrown);
    expect(error).not.toBeInstanceOf(sass.Exception);
    expect(error.message).toBe(message);
  });

  test('editions', async () => {
    const at = sandbox({ '_old.scss': '$half: (1/2);' });
    const options = { edition: 2, loadPaths: [at()], logger: sass.Logger.silent };
    const source = '@use "old"; a { b: old.$half; c: (1/2) }';
    expect(await css(source, options)).toBe('a{b:1/2;c:1/2}');
    expect(await css(source, { ...options, dependencyEdition: 1 })).toBe('a{b:.5;c:1/2}');
  });

  test('overlays stand in for files, for one compilation', async () => {
    const at = sandbox({ '_a.scss': 'a { from: disk }' });
    const options = { loadPaths: [at()] };
    const overlays = { [at('_a.scss')]: '@use "new"; a { from: overlay }', [at.url('new.scss').href]: 'b { c: d }' };
    expect(await css('@use "a"', { ...options, overlays })).toBe('b{c:d}a{from:overlay}');
    expect(await css('@use "a"', { ...options, overlays: new Map([[at.url('_a.scss'), '']]) })).toBe('');
    expect(await css('@use "a"', options)).toBe('a{from:disk}');
  });

  test('endless recursion is a Sass error', async () => {
    await expect(css('@function f() { @return f() } a { b: f() }')).rejects.toBeInstanceOf(sass.Exception);
    expect(await css('a { b: c }')).toBe('a{b:c}');
  });

  test('a signal that is already aborted', async () => {
    await expect(css('', { signal: AbortSignal.abort('stop') })).rejects.toBe('stop');
  });
});

test('a signal ends an endless loop', async () => {
  const controller = new AbortController();
  const options = { signal: controller.signal, logger: { debug: () => controller.abort() } };
  await expect(sass.compileStringAsync('@debug a; @while true {}', options)).rejects.toMatchObject({
    name: 'AbortError',
  });
});

test('a signal ends the wait for a callback', async () => {
  const controller = new AbortController();
  const functions = { 'f()': () => new Promise(() => controller.abort('stop')) };
  await expect(sass.compileStringAsync('a { b: f() }', { signal: controller.signal, functions })).rejects.toBe('stop');
});

describe('compilers', () => {
  test('come only from their functions', () => {
    expect(() => new sass.Compiler()).toThrow('Compiler can not be directly constructed');
    expect(() => new sass.AsyncCompiler()).toThrow('AsyncCompiler can not be directly constructed');
  });

  test('refuse work once disposed', () => {
    const compiler = sass.initCompiler();
    expect(compiler.compileString('a{b:c}').css).toBe('a {\n  b: c;\n}');
    compiler.dispose();
    expect(() => compiler.compileString('')).toThrow('disposed');
  });

  test('finish their work before they are disposed', async () => {
    const compiler = await sass.initAsyncCompiler();
    const events = [];
    const f = () => new Promise((resolve) => setTimeout(resolve, 20, sass.sassTrue));
    compiler.compileStringAsync('a{b:f()}', { functions: { 'f()': f } }).then(() => events.push('compiled'));
    compiler.compileStringAsync('a{').catch(() => events.push('failed'));
    await compiler.dispose();
    expect(events.sort()).toEqual(['compiled', 'failed']);
    expect(() => compiler.compileStringAsync('')).toThrow('disposed');
  });

  test('run many compilations at once', async () => {
    const functions = { 'twice($n)': async ([n]) => new sass.SassNumber(n.value * 2) };
    const numbers = Array.from({ length: 300 }, (_, n) => n);
    const compile = (n) => sass.compileStringAsync(`a{b:twice(${n})}`, { functions, style: 'compressed' });
    expect((await Promise.all(numbers.map(compile))).map(({ css }) => css)).toEqual(
      numbers.map((n) => `a{b:${n * 2}}`),
    );
  });

  test('do not keep Node alive, nor load the compiler on the main thread', () => {
    const script = `
      const fs = require('node:fs');
      const { readFileSync } = fs;
      fs.readFileSync = (file, ...rest) => (/engine/.test(file) && console.log('loaded'), readFileSync(file, ...rest));
      const sass = require(${JSON.stringify(require.resolve('../../dist/index.js'))});
      sass.initAsyncCompiler().then(async (compiler) => {
        await compiler.compileStringAsync('');
        console.log('compiled');
        sass.compileString('');
      });`;
    const output = execFileSync(process.execPath, ['-e', script], { encoding: 'utf8', timeout: 50_000 });
    expect(output).toMatch(/^compiled\nloaded\n/);
  });
});
