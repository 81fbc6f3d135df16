import { eachMapping, TraceMap } from '@jridgewell/trace-mapping';
import { expect, test } from 'vitest';
import { compile } from '../support/compile';

/** Each mapping as "line:column>line:column", from the CSS to the source. */
function mappings(source, options) {
  const list = [];
  eachMapping(new TraceMap(compile(source, { sourceMap: true, ...options }).sourceMap), (each) => {
    list.push(`${each.generatedLine - 1}:${each.generatedColumn}>${each.originalLine - 1}:${each.originalColumn}`);
  });
  return list.join(' ');
}

test.each([
  ['a {b: c; d: e}', '0:0>0:0 1:2>0:3 2:2>0:9', '0:0>0:0'],
  ['$x: 1px;\na {\n b: $x}', '0:0>1:0 1:2>2:1 1:5>0:4', '0:0>1:0 0:2>2:1 0:4>0:4'],
  ['@media a {b,\nc {d: e}}', '0:0>0:0 1:2>0:10 2:0>0:10 3:4>1:3', '0:0>0:0 0:13>1:3'],
  ['/*! a\n\n b */', '0:0>0:0 2:0>0:0', '0:0>0:0 2:0>0:0'],
  ['@a;\n/*# sourceMappingURL=b */', '0:0>0:0 1:0>1:0', '0:0>0:0'],
  ['a {b: é}', '1:0>0:0 2:2>0:3', '0:1>0:0'],
])('%j', (source, expanded, compressed) => {
  expect(mappings(source, { style: 'expanded', charset: true })).toBe(expanded);
  expect(mappings(source, { charset: true })).toBe(compressed);
});

test('positions stay right across many rules', () => {
  const lines = Array.from({ length: 200 }, (_, line) => line);
  const source = lines.map(() => 'a{b:c} d{e:f}').join('\n');
  expect(mappings(source)).toBe(lines.map((line) => `0:${12 * line}>${line}:0`).join(' '));
});

test('sources come in the order of their first use, with their contents on request', () => {
  const options = { files: { 'a.scss': '\nb{c:d}' }, sourceMap: true, sourceMapIncludeSources: true };
  expect(JSON.parse(compile('@use "a"; e{f:g}', options).sourceMap)).toEqual({
    version: 3,
    sourceRoot: '',
    sources: ['data:;charset=utf-8,%0Ab%7Bc:d%7D', 'data:;charset=utf-8,@use%20%22a%22;%20e%7Bf:g%7D'],
    names: [],
    mappings: 'AACA,MCDU',
    sourcesContent: ['\nb{c:d}', '@use "a"; e{f:g}'],
  });
});
