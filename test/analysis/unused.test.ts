import { expect, test } from 'vitest';
import { findUnused } from '../../src/analysis/unused';
import { folderWith, run } from '../cli/support';
import { namesIn } from './workspace';

function unusedIn(given) {
  const names = namesIn(typeof given === 'string' ? { 'a.scss': given } : given);
  return findUnused(names, names.workspace.openSheets())
    .map(({ sheet, definition }) => definition?.name ?? sheet.path.slice(3))
    .join(' ');
}

test.each([
  ['$a: 1; $b: $a; @mixin m($p) { $l: 1; $k: 2; c: $k } @function f() {} %p {}', 'b m l f p'],
  ['@mixin m {} @if false { @include m } $a: 1; @if true { $a: 2 } b { c: $a }', ''],
  ['$n: 0; @function next() { $n: $n + 1 !global; @return $n } $id: next();', ''],
  ['@function pad-a() {} @function other() {} a { b: meta.get-function("pad-#{$x}") }', 'other'],
  ['@function f() {} @function g() {} @function run($n) { @return call($n) } a { b: run("f") }', 'g'],
  ['%a-b {} %c {} %d { &-e { f: g } } h { @extend %a-#{$x}, .#{$y}; @extend %d-e }', 'c'],
  ['$primary: red; @import "not-installed";', ''],
  [
    {
      'a.scss': '@use "x"; @use "y"; a { b: meta.module-variables("x") }',
      '_x.scss': '$v: 1; @mixin m {}',
      '_y.scss': '$w: 1;',
    },
    'm w',
  ],
  [
    {
      'a.scss': '$v: 1; @import "x";',
      '_x.scss': '@forward "y";',
      '_y.scss': '$v: 0 !default; a { b: $v }',
      '_z.scss': '$z: 1;',
    },
    '_z.scss',
  ],
  [{ 'a.scss': '@include meta.load-css("themes/#{$t}");', 'themes/_dark.scss': '', '_b.scss': '' }, '_b.scss'],
  [{ 'A.vue': '<style lang="scss">a { b: $injected }</style>', '_vars.scss': '$injected: 1; $spare: 2;' }, 'spare'],
])('%j leaves "%s" unused', (files, expected) => expect(unusedIn(files)).toBe(expected));

test('the command lists places, and counts what a library reads', async () => {
  const folder = folderWith({
    'src/a.scss': '$primary: red;\n  $spare: 1;\n@import "kit";\na { b: ( }',
    'node_modules/kit/_index.scss': '$primary: blue !default; $idle: 1; a { b: $primary }',
    'clean/a.scss': 'a { b: c }',
  });
  expect(await run(folder, '--unused src')).toEqual({
    code: 1,
    stdout: expect.stringMatching(/^src.a\.scss:2:3: The variable \$spare is never used\.\n$/),
    stderr: expect.stringMatching(/^src.a\.scss:4:10: Warning: expected "\)"\.\n$/),
  });
  expect(await run(folder, '--unused clean')).toEqual({ code: 0, stdout: '', stderr: '' });
  expect(await run(folder, '--unused nowhere')).toMatchObject({
    code: 66,
    stderr: 'Error reading nowhere: no such directory.\n',
  });
});
