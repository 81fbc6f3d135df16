import { expect, test } from 'vitest';
import { builtinModules } from '../../src/builtins/modules';
import { describeBuiltin, globalBuiltins } from '../../src/editor/reference/builtins';
import { startEditor } from './client';

const files = {
  'ui/_index.scss': '@forward "button" as button-* hide button-reset;',
  'ui/_button.scss':
    '$-own: 0; $wide: 1px !default; $fixed: 2px; %base { a: b }\n@mixin reset {}\n/// Rounds.\n@mixin shape($radius, $fill: red) {}',
  'node_modules/kit/scss/_grid.scss': '',
};

async function start() {
  const editor = await startEditor(files);
  const items = async (text, name = 'a.scss') => (await editor.ask('completion', name, text))?.items ?? [];
  return { editor, items, labels: async (...given) => (await items(...given)).map((each) => each.label) };
}

test('members, locals and keywords', async () => {
  const { items, labels } = await start();
  expect(await labels('@use "ui"; a { b: ui.$‸ }')).toEqual(['$button-wide', '$button-fixed']);
  expect(await labels('@use "ui"; a { b: "x#{ui.$‸}"')).toEqual(['$button-wide', '$button-fixed']);
  expect(await labels('@use "ui"\na\n  +ui.‸\n  b: c', 'a.sass')).toEqual(['button-shape']);
  expect(await labels('@use "ui" as *; @mixin own {} a { @include ‸ }')).toEqual(['own', 'button-shape']);
  expect(await labels('@use "ui" with (‸);')).toEqual(['$button-wide']);
  expect(await labels('@forward "ui/button" as b-* show ‸')).toEqual(['$b-wide', '$b-fixed', 'b-reset', 'b-shape']);
  expect(await labels('@use "ui"; a { @extend %‸ }')).toEqual(['%base']);
  expect(await labels('$g: 1; @mixin o($no) {} @mixin m($p) { @if $p { $gone: 1 } $l: 1; a: $‸; $later: 1 }')).toEqual([
    '$l',
    '$p',
    '$g',
  ]);
  expect(await labels('@function f($p)\n  @each $k in $p\n    @return $‸', 'a.sass')).toEqual(['$k', '$p']);
  expect(await labels('@mixin m($p) {\n  @if $p == { a: $‸ }\n}')).toEqual(['$p']);
  expect(await labels('@mixin m {} a { b: meta.get-mixin("‸") }')).toEqual(['m']);
  expect(await labels('$a: 1; // $‸')).toEqual([]);
  expect(await items('@use "ui"; a { @include ui.button-shape(1px, $‸) }')).toMatchObject([
    { textEdit: { newText: '$fill: ' } },
  ]);
  expect(await items('@use "ui"; a { @include ui.but‸ }')).toMatchObject([
    {
      detail: '@mixin shape($radius, $fill: red)',
      documentation: { value: 'Rounds.' },
      textEdit: { range: { start: { character: 27 } } },
    },
  ]);
});

test('built-ins, URLs, CSS and the keys of maps', async () => {
  const { items, labels } = await start();
  const div = (await items('@use "sass:math" as m; a { b: m.‸ }')).find((each) => each.label === 'div');
  expect(div.documentation.value).toContain('divided');
  expect(await labels('@use "ui/‸";')).toEqual(['button', 'index']);
  expect(await labels('@use "‸')).toEqual(expect.arrayContaining(['ui', 'kit', 'sass:math']));
  expect(await labels('@use "pkg:kit/scss/‸";')).toEqual(['grid']);
  expect(await labels('@import ~kit/scss/‸', 'a.sass')).toEqual(['grid']);
  expect(await labels('a { disp‸ }')).toContain('display');
  expect(await labels('a\n  display: ‸', 'a.sass')).toEqual(expect.arrayContaining(['flex', 'rgb']));
  expect(await labels('a { --x: 1; &--y:hover { b: var(‸) } }')).toEqual(['--x']);
  expect(await labels('a { &:ho‸ }')).toContain(':hover');
  expect(await labels('@m‸')).toEqual(expect.arrayContaining(['@mixin', '@media']));
  const map = '@use "sass:map"; $m: map.merge((a: 1), ("b": (c: 2)));\n';
  expect((await labels(`${map}x { y: map.get($m, ‸) }`)).slice(0, 2)).toEqual(['a', '"b"']);
  expect(await labels(`${map}@mixin idle { y: map-get($m, "b", "‸ }`)).toEqual(['c']);
  expect(await labels('$m: (k: 1)\na\n  b: map-get($m, "‸")', 'a.sass')).toEqual(['k']);
});

test('signature help follows positions and keywords', async () => {
  const { editor } = await start();
  const active = async (text, name = 'a.scss') => {
    const help = await editor.ask('signatureHelp', name, text);
    return help?.signatures[help.activeSignature].parameters[help.activeParameter].label;
  };
  expect(await active('@use "ui"; a { @include ui.button-shape((1, 2‸')).toBe('$radius');
  expect(await active('@use "ui"; a { @include ui.button-shape($fill: "a, b" ‸) }')).toBe('$fill: red');
  expect(await active('@use "ui"\na\n  +ui.button-shape(f(1, 2), ‸', 'a.sass')).toBe('$fill: red');
  expect(await active('@use "sass:math"; $a: math.max(1, 2, ‸);')).toBe('$numbers...');
  expect(await active('$a: nth(1, 2)‸;')).toBeUndefined();
});

test('every built-in that works is documented', () => {
  const missing = Object.entries(builtinModules).flatMap(([module, { functions, mixins = [] }]) =>
    [...functions, ...mixins]
      .filter(({ name }) => !describeBuiltin(`sass:${module}`).includes(` ${name}(`))
      .map(({ name }) => name),
  );
  expect(missing.join(' ')).toBe(
    'adjust-hue lighten darken saturate desaturate opacify fade-in transparentize fade-out',
  );
  const globals = describeBuiltin('sass:');
  expect([...globalBuiltins.keys()].filter((name) => !globals.includes(`@function ${name}(`))).toEqual([]);
});
