import { expect, test } from 'vitest';
import { startEditor } from './client';

async function start(files) {
  const editor = await startEditor(files);
  return async (text, kind = 'source.fixAll', name = 'a.scss') => {
    const [action] = await editor.ask('codeAction', name, text, { context: { diagnostics: [], only: [kind] } });
    return action && editor.applied(action.edit)[name];
  };
}

test('each deprecation is rewritten', async () => {
  const fixed = await start({ '_map.scss': '' });
  const uses = '@use "sass:color"; @use "sass:math"; @use "sass:meta" as *; $n: 6px; $c: #369;\n';
  const cases = {
    'a { b: ($n + 2) / 4; c: (1/2); d: $n / 2 / 3; e: 1/2; f: percentage(1/4) }':
      'a { b: math.div($n + 2, 4); c: math.div(1, 2); d: math.div(math.div($n, 2), 3); e: 1/2; f: math.percentage(math.div(1, 4)) }',
    'a { b: darken($c, 10); c: fade-out($c, 0.1 * 2); d: red($c); e: hue($color: $c) }':
      'a { b: color.adjust($c, $lightness: -10%); c: color.adjust($c, $alpha: -(0.1 * 2)); d: color.channel($c, "red", $space: rgb); e: color.channel($color: $c, $channel: "hue", $space: hsl) }',
    'a { b: red(rgb(1.4, 0, 0)); c: lighten(#eee, 50%) }':
      'a { b: math.round(color.channel(rgb(1.4, 0, 0), "red", $space: rgb)); c: lighten(#eee, 50%) }',
    '@if false {} @elseif true { a { b: $n -$n; c: if($n > 1, x, y z) } }':
      '@if false {} @else if true { a { b: $n - $n; c: if(sass($n > 1): x; else: y z) } }',
    '$x: 1 !default !default; $y: 2 !global;\n@mixin m { $z: 1 !global } @include m;':
      '$x: 1 !default; $y: 2;\n$z: null;\n@mixin m { $z: 1 !global } @include m;',
    '@function f() { @return 1 } a { b: call("f"); c: hsl(0, 50, 40%); d: abs(-10%); e: color.invert(1) }':
      '@function f() { @return 1 } a { b: call(get-function("f")); c: hsl(0, 50%, 40%); d: math.abs(-10%); e: invert(1) }',
  };
  for (const [before, after] of Object.entries(cases)) expect(await fixed(uses + before)).toBe(uses + after);
  expect(await fixed('@use "map";\n@mixin idle { a: map-get((), b) }')).toBe(
    '@use "sass:map" as sass-map;\n@use "map";\n@mixin idle { a: sass-map.get((), b) }',
  );
  expect(await fixed('// Head\n\n/// Doc\n$a: nth(1, 1)\n', 'source.fixAll', 'b.sass')).toBe(
    '// Head\n\n@use "sass:list"\n\n/// Doc\n$a: list.nth(1, 1)\n',
  );
});

test('a quick fix mends one place, and none is offered that changes the CSS', async () => {
  const fixed = await start({ '_x.scss': 'x { y: z }', '_needy.scss': 'x { y: $v }' });
  expect(await fixed('a { b: ‸length(1); c: length(2) }', 'quickfix')).toBe(
    '@use "sass:list";\n\na { b: list.length(1); c: length(2) }',
  );
  expect(await fixed('a { b: ‸lighten(#eee, 50%) }', 'quickfix')).toBeUndefined();
  expect(await fixed('@import "‸x";', 'quickfix')).toBe('@use "x" as *;');
  expect(await fixed('$v: 1; @import "‸needy";', 'quickfix')).toBeUndefined();
  expect(await fixed('a { b: ‸unit(1); c: ( }', 'quickfix')).toContain('math.unit(1)');
  expect(await fixed('a { b: ‸random(); }', 'quickfix')).toContain('math.random()');
});
