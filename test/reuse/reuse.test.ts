import { describe, expect, test } from 'vitest';
import { Compiler } from '../../src/compiler/compiler';
import { SassNumber } from '../../src/value/number';
import { session, slow } from './session';

describe('what is not run again', () => {
  test('a module, whatever the entry file', () => {
    const build = session({ 'lib.scss': `${slow} $a: 1; l { m: n }` });
    expect(build('@use "lib"; a { b: lib.$a }')).toMatchObject({ css: 'l{m:n}a{b:1}', ran: true });
    expect(build('$x: 2; @use "lib" as l; c { d: l.$a + $x }')).toMatchObject({ css: 'l{m:n}c{d:3}', ran: false });
  });

  test('modules loaded in another order', () => {
    const build = session({
      'base.scss': `${slow} z { z: z }`,
      'a.scss': `@use "base"; ${slow} a { a: a }`,
      'b.scss': `@use "base"; ${slow} b { b: b }`,
    });
    build('@use "a"; @use "b";');
    expect(build('@use "b"; @use "a";')).toMatchObject({ css: 'z{z:z}b{b:b}a{a:a}', ran: false });
  });

  test('the imports that open an entry file, under another URL and after other comments', () => {
    const build = session({ 'lib.scss': `${slow} @mixin m { b: c }` });
    build('', { input: { source: '@import "lib"; a { @include m }', url: 'memory:/one.scss' } });
    const second = build('', { input: { source: '// two\n@import "lib"; d { @include m }', url: 'memory:/two.scss' } });
    expect(second).toMatchObject({ css: 'd{b:c}', ran: false });
    expect(second.logs.map(({ span }) => [span.file.url, span.text])).toEqual([['memory:/two.scss', '"lib"']]);
  });

  test('an expensive statement of the entry file', () => {
    const build = session({});
    build(`${slow} a { b: 1 }`);
    expect(build(`${slow} a { b: 2 }`)).toMatchObject({ css: 'a{b:2}', ran: false });
  });

  test('the modules that do not depend on an edited one', () => {
    const files = {
      'index.scss': '@forward "big"; @forward "small";',
      'big.scss': `${slow} a { b: c }`,
      'small.scss': 'd { e: 1 }',
    };
    const build = session(files);
    build('@use "index";');
    files['small.scss'] = 'd { e: 2 }';
    expect(build('@use "index";')).toMatchObject({ css: 'a{b:c}d{e:2}', ran: false });
  });

  test('each configuration of a module', () => {
    const build = session({ 'lib.scss': `$a: 0 !default; ${slow} a { b: $a }` });
    for (const value of [1, 2]) expect(build(`@use "lib" with ($a: ${value});`).ran).toBe(true);
    expect(build('$one: 1; @use "lib" with ($a: $one);')).toMatchObject({ css: 'a{b:1}', ran: false });
  });
});

describe('what is run again', () => {
  test('everything, without a cache', () => {
    const build = session({ 'lib.scss': slow }, new Compiler({ cacheBytes: 0 }));
    build('@use "lib";');
    expect(build('@use "lib";').ran).toBe(true);
  });

  test('a module that calls the host', () => {
    const build = session({ 'lib.scss': 'a { b: f() }' });
    const answering = (value) => ({ functions: ['f()'], host: { callFunction: () => new SassNumber(value) } });
    build('@use "lib";', answering(1));
    expect(build('@use "lib";', answering(2)).css).toBe('a{b:2}');
  });

  test('a module that reads a variable which was assigned only this time', () => {
    const build = session({
      'base.scss': '$a: 1; @function get() { @return $a }',
      'lib.scss': '@use "base"; a { b: base.get() }',
    });
    expect(build('@use "base"; @use "lib";').css).toBe('a{b:1}');
    expect(build('@use "base"; base.$a: 2; @use "lib";').css).toBe('a{b:2}');
    expect(build('@use "lib";').css).toBe('a{b:1}');
  });

  test('a module that calls back into the file that loads it', () => {
    const build = session({ 'lib.scss': '@use "sass:meta"; $f: null !default; a { b: meta.call($f) }' });
    const opening = `$v: 1; @function f() { @return $v } ${slow}`;
    const load = '@include meta.load-css("lib", (f: meta.get-function(f)));';
    expect(build(`${opening} ${load}`).css).toBe('a{b:1}');
    expect(build(`${opening} $v: 2; ${load}`).css).toBe('a{b:2}');
  });

  test('a local function that became a value starts with its own locals again', () => {
    const build = session({
      'lib.scss':
        '@use "sass:meta"; $f: null; a { $n: 0; @function next() { $n: $n + 1; @return $n } $f: meta.get-function(next) !global }',
    });
    for (let i = 0; i < 2; i++) expect(build('@use "lib"; a { b: meta.call(lib.$f) }').css).toBe('a{b:1}');
  });
});

test('a failed or interrupted compilation leaves no trace', () => {
  const build = session({ 'lib.scss': '$a: 1;' });
  expect(build('@use "lib"; lib.$a: 2; @error "stop";').css).toBe('"stop"');
  expect(build('@use "lib"; lib.$a: 3; @while true {}', { host: { interruption: () => 'Cancelled.' } }).css).toBe(
    'Cancelled.',
  );
  expect(build('@use "lib"; a { b: lib.$a }').css).toBe('a{b:1}');
});

test('a host function may compile with the same compiler', () => {
  const build = session({ 'lib.scss': '$a: 1;' });
  const callFunction = () => new SassNumber(build('@use "lib"; a { b: lib.$a }').css === 'a{b:1}' ? 7 : 0);
  expect(build('@use "lib"; lib.$a: 2; a { b: f() lib.$a }', { functions: ['f()'], host: { callFunction } }).css).toBe(
    'a{b:7 2}',
  );
});
