// The published host, pointed at sassd in the way that docs/hosts.md shows.
import { createRequire } from 'node:module';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { sassdCommand } from '../conformance/support/compiler-process';

const require = createRequire(import.meta.url);
const sass = require('sass-embedded');
const { compilerCommand } = require(path.join(path.dirname(require.resolve('sass-embedded')), 'src/compiler-path.js'));

const compileBootstrap = () =>
  sass.compile('node_modules/bootstrap/scss/bootstrap.scss', { logger: sass.Logger.silent }).css;
const bootstrapByDartSass = compileBootstrap();
compilerCommand.splice(0, Infinity, ...sassdCommand);

test('Bootstrap comes back byte for byte', () => {
  expect(compileBootstrap() === bootstrapByDartSass).toBe(true);
});

test('one compiler serves many compilations with callbacks', async () => {
  const compiler = await sass.initAsyncCompiler();
  onTestFinished(() => compiler.dispose());
  const options = {
    style: 'compressed',
    importers: [
      { canonicalize: async (url) => new URL(url), load: async () => ({ contents: '$unit: 1px;', syntax: 'scss' }) },
    ],
    functions: { 'twice($n)': async ([n]) => new sass.SassNumber(n.value * 2) },
  };
  const numbers = Array.from({ length: 20 }, (_, n) => n + 1);
  const compile = (n) => compiler.compileStringAsync(`@use "db:theme" as t; a {b: twice(${n}) * t.$unit}`, options);
  expect((await Promise.all(numbers.map(compile))).map(({ css }) => css)).toEqual(
    numbers.map((n) => `a{b:${2 * n}px}`),
  );
});

test('an error has its place', async () => {
  await expect(sass.compileStringAsync('a {\n  b: $c;\n}')).rejects.toMatchObject({
    sassMessage: 'Undefined variable.',
    span: { text: '$c', start: { line: 1 } },
  });
});
