import { expect, test } from 'vitest';
import { startEditor } from './client';

const files = {
  'ui/_index.scss': '@forward "button" as button-* show $button-wide, button-shape;',
  'ui/_button.scss': '$wide: 1px !default; $other: 0;\n@mixin shape($radius) { a: $wide }',
  'node_modules/kit/_index.scss': '$gap: 1px !default;',
  'logo.svg': '',
};

test('renaming goes through prefixes, and refuses what would break', async () => {
  const editor = await startEditor(files);
  const renamed = async (text, newName) => editor.applied(await editor.ask('rename', 'a.scss', text, { newName }));
  const app = '@use "ui" with ($button-wide: 2px); a { b: ui.$button_w‸ide }';
  for (const newName of ['$broad', 'button-broad']) {
    expect(await renamed(app, newName)).toEqual({
      'a.scss': '@use "ui" with ($button-broad: 2px); a { b: ui.$button_broad }',
      'ui/_index.scss': '@forward "button" as button-* show $button-broad, button-shape;',
      'ui/_button.scss': '$broad: 1px !default; $other: 0;\n@mixin shape($radius) { a: $broad }',
    });
  }
  expect(editor.textAt('a.scss', await editor.ask('prepareRename', 'a.scss', app))).toBe('wide');
  expect(await renamed('@use "kit"; a { b: k‸it.$gap }', 'k')).toEqual({
    'a.scss': '@use "kit" as k; a { b: k.$gap }',
  });
  expect(await renamed('$g: 1; @mixin m($‸p) { a: $p }', 'g')).toEqual({ 'a.scss': '$g: 1; @mixin m($g) { a: $g }' });
  await expect(renamed('$g: 1; @mixin m($‸p) { a: $p $g }', 'g')).rejects.toThrow('$g is taken');
  await expect(renamed('@use "ui/button"; a { b: button.$w‸ide }', 'other')).rejects.toThrow('is taken');
  const passed = '@function ‸f() { @return 1 } @function run($n) { @return call(get-function($n)) }\n$a: run(f);';
  await expect(renamed(passed, 'g')).rejects.toThrow('at run time by the name in a.scss, line 2');
  await expect(renamed(app, '-own')).rejects.toThrow('private');
  await expect(renamed(app, '1 2')).rejects.toThrow('no valid name');
  await expect(renamed('$g‸ap: 2px; @import "kit";', 'x')).rejects.toThrow('belongs to a library');
  await expect(renamed('$a: n‸th(1, 1);', 'x')).rejects.toThrow('built into Sass');
});

test('highlights, symbols, links and folding', async () => {
  const editor = await startEditor(files);
  const highlights = await editor.ask('documentHighlight', 'a.scss', '$a: 1; b { c: $‸a; $a: 2; d: $a }');
  expect(highlights.map(({ range, kind }) => [range.start.character, kind])).toEqual([
    [0, 3],
    [14, 2],
  ]);

  const tree = (symbols) =>
    symbols.flatMap(({ name, children }) => (children.length > 0 ? [name, tree(children)] : [name]));
  const text = '$a: 1;\n@mixin m($p) { $l: ; }\n@media print { .b, %c { &:hover { d: e } } }';
  expect(tree(await editor.ask('documentSymbol', 'a.scss', text))).toEqual([
    '$a',
    'm',
    ['$l'],
    '@media print',
    ['.b, %c', ['&:hover']],
  ]);
  const found = await editor.connection.sendRequest('workspace/symbol', { query: 'shp' });
  expect(found.map((each) => [each.name, editor.name(each.location.uri)])).toEqual([['shape', 'ui/_button.scss']]);

  const links = await editor.ask(
    'documentLink',
    'a.scss',
    '@use "ui"; @use "sass:map"; /* @use "kit"; */ a { b: url(logo.svg#x), url(no.png) }',
  );
  expect(links.map(({ range, target }) => [editor.textAt('a.scss', range), editor.name(target)])).toEqual([
    ['ui', 'ui/_index.scss'],
    ['logo.svg#x', 'logo.svg'],
  ]);

  const folds = async (name, lines) =>
    (await editor.ask('foldingRange', name, lines.join('\n'))).map((each) => `${each.startLine}-${each.endLine}`);
  expect(
    await folds('a.scss', ['// a', '// b', '// #region', 'a {', '  b: (', '    1', '  );', '}', '// #endregion']),
  ).toEqual(['0-1', '2-8', '3-6', '4-5']);
  expect(await folds('a.sass', ['a', '  b', '    c: d', '', 'e', '  f: g'])).toEqual(['0-2', '1-2', '4-5']);
});

test('what nothing refers to is greyed out, until something does', async () => {
  const editor = await startEditor({ 'a.scss': '@use "x";', '_x.scss': '$spare: 1;' });
  const hints = () =>
    editor.latest('_x.scss')?.diagnostics.map((each) => [editor.textAt('_x.scss', each.range), each.tags]);
  editor.open('_x.scss');
  await expect.poll(hints, { timeout: 20_000 }).toEqual([['$spare', [1]]]);
  editor.open('a.scss', '@use "x"; a { b: x.$spare }');
  await expect.poll(hints, { timeout: 20_000 }).toEqual([]);
});
