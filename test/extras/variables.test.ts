import { expect, test } from 'vitest';
import { Compiler } from '../../src/compiler/compiler';
import { compile } from '../support/compile';

const json = (source, options) => compile(source, { variablesJson: true, ...options }).variablesJson;

test('they are what a @use of the entry file would see at its end, also with reuse', () => {
  const compiler = new Compiler();
  const source =
    '@use "own" as *; @forward "kit" as kit-* hide $kit-no; @import "old"; $-private: 1; $a_b: 1; a { $local: 1; $a_b: 2 !global }';
  for (const on of [1, 1, 1, 2]) {
    const files = { 'own.scss': '$used: 1;', 'kit.scss': `$on: ${on}; $no: 1;`, 'old.scss': '$old: 3;' };
    expect(JSON.parse(json(source, { files, compiler }))).toEqual({ 'kit-on': on, old: 3, 'a-b': 2 });
  }
});

test.each([
  ['null', null],
  ['math.div(1, 3)', 0.3333333333],
  ['2px * 2', '4px'],
  ['math.div(1, 0)', 'calc(infinity)'],
  ['"a\\"b"', 'a"b'],
  ['#C0FFEE', '#C0FFEE'],
  ['0 1px red', '0 1px red'],
  ['("A B", serif)', ['A B', 'serif']],
  ['()', []],
  ['(a: 1) (b: true)', [{ a: 1 }, { b: true }]],
  ['meta.get-function("rgb")', 'get-function("rgb")'],
])('%s as JSON', (expression, value) => expect(JSON.parse(json(`$v: ${expression};`)).v).toEqual(value));

test('the keys of a map keep their order', () => {
  expect(json('$v: (b: 1, 100: 2);')).toBe('{\n  "v": {\n    "b": 1,\n    "100": 2\n  }\n}');
});
