import { expect, test } from 'vitest';
import { sass } from './support';

const sum = '@function sum($n) { @if $n == 0 { @return bottom(); } @return $n + sum($n - 1); }';
const functions = { 'bottom()': () => new sass.SassNumber(0) };

test('a synchronous compilation goes as deep as an asynchronous one, and repeats no callback or warning', () => {
  const heard = [];
  const { css } = sass.compileString(
    `@use "sum" as *; @warn before; a { b: count(); c: sum(9000); d: count() } @warn after;`,
    {
      style: 'compressed',
      importers: [
        { canonicalize: () => new URL('x:sum'), load: () => heard.push('load') && { contents: sum, syntax: 'scss' } },
      ],
      functions: { ...functions, 'count()': () => new sass.SassNumber(heard.push('count')) },
      logger: { warn: (message) => heard.push(message) },
    },
  );
  expect(css).toBe('a{b:3;c:40504500;d:4}');
  expect(heard).toEqual(['load', 'before', 'count', 'count', 'after']);
});

test('a callback of a deep compilation may start another', () => {
  const inner = () => sass.compileString(`${sum} a { b: sum(5000) }`, { functions, style: 'compressed' }).css;
  const outer = { 'bottom()': () => new sass.SassString(inner()) };
  expect(sass.compileString(`${sum} a { b: sum(5000) }`, { functions: outer }).css).toContain('a{b:12502500}');
});

test('what a logger throws ends a deep compilation, and the next one works', () => {
  const source = `${sum} @debug sum(5000);`;
  const debug = () => {
    throw new Error('Stop.');
  };
  expect(() => sass.compileString(source, { functions, logger: { debug } })).toThrow('Stop.');
  expect(sass.compileString(source, { functions, logger: sass.Logger.silent }).css).toBe('');
});

test('endless recursion meets the limit on calls', () => {
  expect(() => sass.compileString('@mixin m { @include m } @include m;')).toThrow(
    'Call depth exceeds the limit of 10000.',
  );
});
