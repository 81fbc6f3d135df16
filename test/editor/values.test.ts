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
  expect(await editor.hover('a.scss', 'a: $‸u')).toEqual(['$u']);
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

test('hovering shows results, documentation, and values beside a syntax error', async () => {
  const editor = await startEditor({
    '_x.scss':
      '/// Doubles.\n/// @param {Number} $n - A length.\n@function twice($n) { @return $n * 2; }\n$gap: 3px * 7;',
  });
  const shown = async (text, name = 'a.scss') => (await editor.ask('hover', name, text))?.contents.value;
  expect(await shown('@use "x"; a { b: x.tw‸ice(2px) }')).toMatch(/@function twice\(\$n\)\n\/\/ → 4px.*Doubles\./s);
  expect(await shown('@use "x"; a { b: x.twice($‸n: 2px) }')).toContain('A length.');
  expect(await shown('@use "x"; a { b: (1 +; c: x.$g‸ap }')).toContain('x.$gap: 21px;');
  expect(await shown('@use "x"; a { c: x.$g‸ap + (')).toContain('x.$gap: 21px;');
  expect(await shown('@use "x"; @mixin idle { c: x.$g‸ap }')).toContain('x.$gap: 21px;');
  expect(await shown('@use "sass:math" as m; a { b: m.di‸v(1, 4) }')).toMatch(/0\.25.*divided by/s);
  expect(await shown('a { col‸or: red }')).toContain('Syntax: `<color>`');
  expect(await shown('<p>é</p>\n<style lang="sass">\n  $v: 1 + 1\n  a\n    b: $‸v\n</style>', 'A.vue')).toContain(
    '$v: 2;',
  );
});

test('hovering over a rule or an @include shows its CSS', async () => {
  const editor = await startEditor();
  const css = async (text, name = 'a.scss') =>
    /```css\n(.*)\n```/s.exec((await editor.ask('hover', name, text))?.contents.value)?.[1];
  const mixin = '@mixin m($n) { b: $n; &:hover { c: d } }\n';
  expect(await css(`${mixin}a, i { x: y; @include ‸m(1); z: w }`)).toBe(
    'a, i {\n  b: 1;\n}\na:hover, i:hover {\n  c: d;\n}',
  );
  expect(await css('@media print { a { x: y; &‸-b { c: 1 + 1 } } e { f: g } }')).toBe(
    '@media print {\n  a-b {\n    c: 2;\n  }\n}',
  );
  expect(await css('a { x: y } @each $n in 1, 2 { .‸m-#{$n} { m: $n } }')).toBe(
    '.m-1 {\n  m: 1;\n}\n.m-2 {\n  m: 2;\n}',
  );
  expect(await css('=m\n  b: c\na\n  +‸m\n  d: e\n', 'a.sass')).toBe('a {\n  b: c;\n}');
  expect(await css('@if false { ‸a { b: c } }')).toBeUndefined();
});

test('swatches and inlay hints show what is computed', async () => {
  const editor = await startEditor();
  const text = `@use "sass:color"; $n: 2px * 3; $plain: 1px; $brand: color.invert(#ff0);
    @mixin m($c) { a: $c; b: $brand }
    a { @include m(red); @include m($brand); margin: -$n 0, $n; font: 1px/2 x }`;
  const colors = await editor.ask('documentColor', 'a.scss', text);
  expect(colors.map(({ range, color }) => [editor.textAt('a.scss', range), Object.values(color).join()])).toEqual([
    ['color.invert(#ff0)', '0,0,1,1'],
    ['#ff0', '1,1,0,1'],
    ['$brand', '0,0,1,1'],
    ['red', '1,0,0,1'],
    ['$brand', '0,0,1,1'],
  ]);
  const labels = async (...given) => (await editor.ask(...given)).map((each) => each.label);
  expect(await labels('inlayHint', 'a.scss', text)).toEqual(['= 6px', '= blue', '= -6px 0, 6px']);
  expect(await labels('inlayHint', 'b.sass', '$n: 1 + 1\na\n  b: $n\n  c: )\n')).toEqual(['= 2', '= 2']);
  const color = { red: 1, green: 0, blue: 0, alpha: 1 };
  expect(await labels('colorPresentation', 'a.scss', text, { color })).toEqual([
    '#ff0000',
    'rgb(255, 0, 0)',
    'hsl(0, 100%, 50%)',
  ]);
});
