import { describe, expect, test } from 'vitest';
import { Compiler } from '../../src/compiler/compiler';
import { session, slow } from './session';

const place = (span) => span && `${span.file.url} ${span.start}-${span.end}`;
const shown = ({ css, sourceMap, logs, error }) => ({
  css,
  sourceMap,
  logs: logs.map(({ message, span, trace }) => [message, place(span), trace?.map((entry) => place(entry.span))]),
  error: place(error?.span),
});

/** Builds `app` after each of `changes` to the files, compares that with a fresh build, and gives the last result. */
function afterEdits(changes, options = { sourceMap: true }) {
  const files = {};
  const [cached, fresh] = [session(files), session(files, new Compiler({ cacheBytes: 0 }))];
  const results = changes.map((change) => {
    for (const [name, text] of Object.entries(change)) files[`${name}.scss`] = text;
    const result = cached(files['app.scss'], options);
    expect(shown(result)).toEqual(shown(fresh(files['app.scss'], options)));
    return result;
  });
  return results.at(-1);
}

describe('an edit does not run', () => {
  test.each([
    [
      'the imports around the edited one, at any depth',
      { app: '@import "all";', all: '@import "a", "b", "c";', a: `${slow} a{a:a}`, b: 'b{b:1}', c: `${slow} c{c:c}` },
      { b: 'b{b:2}' },
      'a{a:a}b{b:2}c{c:c}',
    ],
    [
      'an import that reads other variables',
      { app: '$a: 1; $b: 1; @import "a", "b";', a: 'a{a:$a}', b: `${slow} b{b:$b}` },
      { app: '$a: 2; $b: 1; @import "a", "b";' },
      'a{a:2}b{b:1}',
    ],
    [
      'an import whose variables come out equal',
      { app: '@import "vars", "a";', vars: '$x: 1; $y: calc(1px + 1%) (k: 1/2);', a: `${slow} a{a:nth($y, 1)}` },
      { vars: '$x: 2;\n\n$y: calc(1px + 1%) (k: 1/2);' },
      'a{a:calc(1px + 1%)}',
    ],
    [
      'the users of a mixin that has only moved',
      { app: `@import "lib"; a{ ${slow} @include m }`, lib: '$x: 1; @mixin m { b: c; @warn "m" }' },
      { lib: '$x: 2;\n\n  @mixin m { b: c; @warn "m" }' },
      'a{b:c}',
    ],
    [
      'a module downstream of one whose members come out equal',
      { app: '@use "a";', a: `@use "base"; ${slow} a{a:base.f()}`, base: '$x: 1; @function f() { @return $x }' },
      { base: '$x: 1; @function f() { @return $x } z{z:z}' },
      'z{z:z}a{a:1}',
    ],
    [
      'a module that reads other variables of the edited one',
      { app: '@use "a";', a: `@use "all" as *; ${slow} a{a:$x}`, all: '@forward "base";', base: '$x: 1; $y: 1;' },
      { base: '$x: 1; $y: 2;' },
      'a{a:1}',
    ],
    [
      'the rest of the edited file',
      { app: '@use "a";', a: `a{a:1; ${slow}} b{b:1}` },
      { a: `z{z:z} a{a:1; ${slow}} b{b:2}` },
      'z{z:z}a{a:1}b{b:2}',
    ],
    [
      'the files beside one that calls random()',
      { app: '@import "dice", "a";', dice: '$x: random();', a: `${slow} a{a:a}` },
      {},
      'a{a:a}',
    ],
    [
      'a library that is imported and forwards',
      { app: '@import "all"; b{b:$x}', all: '@forward "a";', a: `$x: 1; ${slow} a{a:a}` },
      { app: '@import "all"; c{c:$x}' },
      'a{a:a}c{c:1}',
    ],
  ])('%s', (_name, files, change, css) => {
    expect(afterEdits([files, change])).toMatchObject({ css, ran: false });
  });
});

describe('an edit shows through', () => {
  const remembered = '@function f() { @return nth($x, 1) }';
  const callback = '@use "sass:meta"; $f: null !default; @if $f { b{b:meta.call($f)} }';
  const caller = (x) =>
    `@use "sass:meta"; $x: ${x}; @function f() { @return $x } @include meta.load-css("b", (f: meta.get-function(f))); $x: 0;`;

  test.each([
    [
      'a call whose result was remembered from an earlier file',
      [
        { app: '@import "lib", "a", "b";', lib: `$x: 1; ${remembered}`, a: 'a{a:f()}', b: 'b{b:f()}' },
        { lib: `$x: 2; ${remembered}` },
      ],
      'a{a:2}b{b:2}',
    ],
    [
      'the warnings of such a call, when it becomes the first',
      [{ app: '@import "lib", "a", "b";', lib: `$x: 1; ${remembered}`, a: 'a{a:f()}', b: 'b{b:f()}' }, { a: '' }],
      'b{b:1}',
    ],
    [
      'a function that comes to hide a built-in one',
      [{ app: '@import "a", "b";', a: '', b: 'b{b:abs(-1)}' }, { a: '@function abs($x) { @return 7 }' }],
      'b{b:7}',
    ],
    [
      'the namespaces of a mixin whose text is the same',
      [
        {
          app: '@import "a", "b";',
          a: '@use "x" as n; @mixin m { a: n.$v }',
          b: 'b{@include m}',
          x: '$v: 1;',
          y: '$v: 2;',
        },
        { a: '@use "y" as n; @mixin m { a: n.$v }' },
      ],
      'b{a:2}',
    ],
    [
      'a name that an import comes to forward',
      [
        { app: '@import "a", "b";', a: '@forward "x";', b: 'b{b:$v}', x: '$v: 1;', y: '$v: 2;' },
        { a: '@forward "y";' },
        {},
      ],
      'b{b:2}',
    ],
    [
      'a member that a module gains',
      [{ app: '@use "a";', a: '@use "x" as *; a{a:f()}', x: '$v: 1;' }, { x: '$v: 1; @function f() { @return 1 }' }],
      'a{a:1}',
    ],
    [
      'a variable above the last @use of the entry file',
      [
        { app: '@use "x"; @import "a";', a: '$v: 1 !default; a{a:$v}', x: '' },
        { app: '$v: 2; @use "x"; @import "a";' },
      ],
      'a{a:2}',
    ],
    [
      'the place of comments, when another file loads a module first',
      [
        { app: '@use "b"; @use "a";', a: '/*! a */ @use "x"; a{a:a}', b: '/*! b */ @use "x";', x: 'x{x:x}' },
        { app: '@use "a";' },
      ],
      '/*! a */x{x:x}a{a:a}',
    ],
    [
      'a function that is called while its module is loading',
      [{ app: '@use "a";', a: caller(1), b: callback }, {}, { a: caller(2) }, {}],
      'b{b:2}',
    ],
    [
      'the identity of a function that is imported very often',
      [
        {
          app: `@import ${Array(12).fill('"a"')}; $f: get-function(f); @import "a"; b{b: $f == get-function(f)}`,
          a: '@function f() { @return 1 }',
        },
        {},
      ],
      'b{b:false}',
    ],
    [
      'the rules of a file that is imported very often',
      [{ app: `@import ${Array(20).fill('"a"')};`, a: '.a{b:c} .d{@extend .a}' }, {}],
      '.a,.d{b:c}'.repeat(20),
    ],
    [
      'the place of an error in a mixin that has moved',
      [
        { app: '@import "lib";', lib: '@mixin m { b: $none }' },
        { app: '@import "lib"; a{@include m}', lib: '\n\n@mixin m { b: $none }' },
      ],
      'Undefined variable.',
    ],
  ])('%s', (_name, changes, css) => {
    expect(afterEdits(changes).css).toBe(css);
  });

  test('the place of a list whose slash is warned about, without a source map', () => {
    const files = { app: '@import "a", "b";', a: '$l: 1/2 3;', b: '@each $x in $l { b{b:$x} }' };
    const { logs } = afterEdits([files, { a: '$l:   1/2 3;' }], {});
    expect(logs.at(-1).span.start).toBe(6);
  });
});
