import { expect, test } from 'vitest';
import { findReferences } from '../../src/analysis/references';
import { namesIn } from './workspace';

/** In `files`, `·` stands before each occurrence of one member, and `•` before the definition that the last one means. */
function expectMember(given) {
  const files = typeof given === 'string' ? { 'a.scss': given } : given;
  const names = namesIn(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [name, text.replace(/[·•]/g, '')])),
  );
  const marked = Object.entries(files).flatMap(([name, text]) =>
    [...text.matchAll(/[·•]/g)].map((match, count) => ({
      mark: match[0],
      occurrence: names.workspace.sheetsOf(`/p/${name}`)[0].outline.occurrenceAt(match.index - count),
    })),
  );
  const places = (some) => some.map((each) => `${each?.sheet.path}:${each?.start}`).sort();
  const all = marked.map((each) => each.occurrence);
  for (const each of all) expect(places(findReferences(names, each).occurrences)).toEqual(places(all));
  expect(places(names.effectiveDefinitionsOf(all.at(-1)))).toEqual(
    places([marked.find(({ mark }) => mark === '•').occurrence]),
  );
}

test.each([
  '$a: 0; @mixin m { b: $a; •$a: $a; @if x { ·$a: 2 } c: ·$a } d { e: $a }',
  '•$a: 0; @if x { ·$a: 1 } @each $a in ·$a { b: $a } @supports (c: ·$a) {} /* #{·$a} */',
  '·$a: 0; •$a: 1; ·$a: 2 !default; ·$a: ·$a + 1 !default;',
  '•$a: 0; @mixin m { ·$a: 1 !global } b { c: if(sass(·$a): 1) }',
  'a { @mixin m { @include ·n } @mixin •n {} @include ·n } @mixin n {}',
  '@function •f_g() {} @mixin f-g {} a { b: ·f-g() call("·f-g") meta.get-function(·f-g) }',
  '@mixin m(•$k: 1) {} @mixin w($r...) { @include m($r...) } @include w(·$k: 1); @include meta.apply(meta.get-mixin(m), ·$k: 1);',
  '@mixin m { @content(·$k: 1) } @include m using (•$k) { a: ·$k }',
  '•%a-b, %a_b {} b { c: 10%a-b; @extend ·%a-b !optional }',
  '@mixin m(•$p, { a: ·$p }\nb { c: $p }',
  '•$a: (;\n@mixin m { b: ·$a +; c: f($a: 1',
])('%s', expectMember);

test.each([
  {
    '_x.scss': '@mixin •m {}',
    '_y.scss': '@forward "x" as p-* hide ·p-m;',
    '_z.scss': '@forward "x" as p-*;',
    'a.scss': '@use "y"; @use "z" as *; @include y.p-m; @include ·p-m;',
  },
  {
    '_x.scss': '•$v: 1 !default;',
    'a.scss':
      '@use "x" with (·$v: 2); x.·$v: 3; @include meta.load-css("x", $with: ("·v": 1)); $e: global-variable-exists("·v", "x");',
  },
  {
    '_v.scss': '·$v: 1 !default;',
    'other.scss': '$v: 0;',
    'a.scss': '•$v: 2; @import "v", "c"; ·$v: 3;',
    '_c.scss': 'a { b: ·$v }',
  },
  { '_x.scss': '•$v: 1;', 'a.scss': '@use "x"; @import "c";', '_c.scss': 'a { b: x.·$v }' },
  { '_x.scss': '•$v: 1 !default;', '_x.import.scss': '@forward "x" as x-*;', 'a.scss': '@import "x"; a { b: ·$x-v }' },
  { '_x.sass': '=•m($a)\n  b: c\n// note\n  +m', 'a.sass': '@import x\na\n  +·m(1,\nb\n  @include ·m' },
  {
    '_x.scss': '@forward "y"; •$v: 1;',
    '_y.scss': '@forward "x";',
    'A.vue': '<style lang="scss">@use "y"; a { b: y.·$v y.$none }</style>',
  },
])('%j', expectMember);
