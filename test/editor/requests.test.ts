import { expect, test } from 'vitest';
import { startEditor } from './client';

test('hovering shows what a variable is at that place', async () => {
  const editor = await startEditor({ '_x.scss': '$map: (a: "b") !default;' });
  editor.open(
    'a.scss',
    `@use "x" with ($map: (c: "d"));
    $v: 1px + 1; $v: $v * 2;
    @mixin pad($n) { a: -$n; b: calc(1% + $n) }
    @mixin unused($u) { a: $u }
    a { /* 😀 */ b: inspect(x.$map); @include pad(1px); @include pad($v) }
    @each $item in red, blue { a { b: c } }
    @for $i from 1 through 1000000000 { @if $i > 20 { @error "enough" } }`,
  );
  expect(await editor.hover('a.scss', '$‸v: 1px')).toEqual(['$v: 2px;']);
  expect(await editor.hover('a.scss', '$‸v * 2')).toEqual(['$v: 2px;']);
  expect(await editor.hover('a.scss', 'pad($‸v)')).toEqual(['$v: 4px;']);
  expect(await editor.hover('a.scss', 'x.$m‸ap')).toEqual(['x.$map: (c: "d");']);
  for (const place of ['pad(‸$n)', '-‸$n', '+ ‸$n']) {
    expect(await editor.hover('a.scss', place)).toEqual(['$n: 1px;', '$n: 4px;']);
  }
  expect(await editor.hover('a.scss', '$it‸em')).toEqual(['$item: red;', '$item: blue;']);
  expect((await editor.hover('a.scss', '$‸i from')).slice(7)).toEqual(['$i: 8;', '// and more']);
  expect(await editor.hover('a.scss', 'a: $‸u')).toBeUndefined();
  expect(await editor.hover('a.scss', '@mi‸xin')).toBeUndefined();

  editor.open('_x.scss');
  expect(await editor.hover('_x.scss', '$m‸ap')).toEqual(['$map: (c: "d");']);
});

test('hovering works in the indented syntax', async () => {
  const editor = await startEditor();
  editor.open('a.sass', 'a\r\n  $v: 1 + 1\r\n  @each $w in 3\r\n    b: $v\r\n');
  expect(await editor.hover('a.sass', '$‸v: 1')).toEqual(['$v: 2;']);
  expect(await editor.hover('a.sass', '$‸w')).toEqual(['$w: 3;']);
  expect(await editor.hover('a.sass', 'b: $‸v')).toEqual(['$v: 2;']);
});

test('the command gives the CSS of the buffers, for a partial that of its entry file', async () => {
  const editor = await startEditor({ 'a.scss': '@use "x"; a {b: x.$v}', '_x.scss': '$v: 1;' });
  editor.open('_x.scss', '$v: 2;');
  expect(await editor.compile('a.scss')).toBe('a {\n  b: 2;\n}');
  expect(await editor.compile('_x.scss')).toBe('a {\n  b: 2;\n}');
  editor.edit('_x.scss', '2', '$nope');
  await expect(editor.compile('a.scss')).rejects.toThrow('Undefined variable.');
});
