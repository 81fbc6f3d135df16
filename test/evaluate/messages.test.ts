import { expect, test } from 'vitest';
import { compile } from '../support/compile';

const said = (source, options) => compile(source, options).logs.map((log) => log.deprecation ?? log.message);
const deprecated = 'a { b: nth(1, 1) }';

test('@warn and @debug give strings without quotes, each time', () => {
  expect(said('@each $i in 1 2 { @warn "a" } @debug "b"; @debug (c: "d");')).toEqual(['a', 'a', 'b', '(c: "d")']);
  expect(said('@warn "a"; @debug "b";', { silent: true })).toEqual([]);
});

test('a deprecation is reported once for each place, and five times unless verbose', () => {
  expect(said(`@each $i in 1 2 { ${deprecated} }`)).toEqual(['global-builtin']);
  expect(said(deprecated.repeat(7), { verbose: false })).toEqual([
    ...Array(5).fill('global-builtin'),
    '2 repetitive deprecation warnings omitted.\nRun in verbose mode to see all warnings.',
  ]);
});

test('a deprecation in a selector is reported each time that its rule runs', () => {
  expect(said('@each $i in 1 2 { > a { b: c } }')).toEqual(['bogus-combinators', 'bogus-combinators']);
});

test('deprecations can be silenced, also by where they come from', () => {
  expect(said(deprecated, { silenceDeprecations: ['global-builtin'] })).toEqual([]);
  const files = { 'lib.scss': `@mixin m { ${deprecated} @warn "own"; }` };
  expect(said('@use "lib"; @include lib.m;', { files, quietDeps: true })).toEqual(['own']);
});

test('deprecations can be fatal, by id or version, with exceptions', () => {
  const fails = (options) => compile(deprecated, options).error !== undefined;
  expect(fails({ fatalDeprecations: ['global-builtin'], silent: true })).toBe(true);
  expect(fails({ fatalDeprecations: ['1.80.0'] })).toBe(true);
  expect(fails({ fatalDeprecations: ['1.79.0'] })).toBe(false);
  expect(fails({ fatalDeprecations: ['1.80.0'], fatalDeprecationsExcept: ['global-builtin'] })).toBe(false);
  expect(() => fails({ fatalDeprecationsExcept: ['import'] })).toThrow(/excepted/);
});

test('options that make no sense earn a warning', () => {
  expect(said('', { fatalDeprecations: ['nope', '9.0.0'], silenceDeprecations: ['mixed-decls'] })).toEqual([
    'Invalid deprecation id or version "nope".',
    'deprecation-version',
    'mixed-decls deprecation is obsolete. If you were previously silencing it, your code may now behave in unexpected ways.',
  ]);
});
