import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { CssAtRule, CssComment, CssDeclaration, CssStyleRule } from '../../src/css/nodes';
import { OutputCache } from '../../src/css/output-cache';
import { serialize } from '../../src/css/serialize';
import { parseSelectorList } from '../../src/selector/parse';
import { SourceFile } from '../../src/source/source-file';
import { Span } from '../../src/source/span';
import { SassString } from '../../src/value/string';

const files = ['x:a', 'x:b', 'x:c'].map((url) => new SourceFile('some text\n'.repeat(9), url));
const selector = (text) => parseSelectorList(new SourceFile(text));

/** Nodes of several kinds, with positions scattered over `files`. */
function makeNode(index) {
  const span = (salt) => new Span(files[(index * salt) % 3], (index * salt) % 31, 40);
  if (index % 7 === 3) return new CssComment(`/*! ${index}\n */`, span(1));
  if (index % 7 === 5) return new CssAtRule('a', span(1), `${index}`, span(2), true, span(1));
  const rule = new CssStyleRule(selector(index % 4 ? `.r${index}` : '%hidden'), span(1), span(1), false);
  const value = new SassString(index === 30 ? 'é' : 'c', false);
  rule.children.push(new CssDeclaration('b', span(4), value, span(5), span(5), false, span(4)));
  rule.isGroupEnd = index % 2 === 0;
  return rule;
}

const library = Array.from({ length: 200 }, (_, index) => makeNode(index));

test('a cache never changes the output', () => {
  const position = fc.nat(library.length - 1);
  const compilation = fc.record({
    runs: fc.array(fc.tuple(position, fc.nat(120)), { maxLength: 4 }),
    extensions: fc.array(fc.tuple(position, fc.constantFrom('.x', '.x, .y', '.x,\n.y', '%z')), { maxLength: 3 }),
    style: fc.constantFrom('expanded', 'compressed'),
    isMoved: fc.boolean(),
  });
  const moved = new SourceFile('other\n'.repeat(15), 'x:moved');
  const property = fc.property(fc.array(compilation, { minLength: 6 }), (compilations) => {
    const cache = new OutputCache();
    for (const { runs, extensions, style, isMoved } of compilations) {
      const nodes = runs.flatMap(([start, length]) => library.slice(start, start + length));
      const extended = new Map(extensions.map(([index, text]) => [library[index], selector(text)]));
      const locate = (span) => (isMoved && span.file === files[0] ? new Span(moved, span.start, span.end) : span);
      const options = { style, extended, locate, charset: true, sourceMap: true, includeSources: true };
      const { css, parts, sourceMap } = serialize(nodes, { ...options, cache });
      expect(serialize(nodes, options)).toMatchObject({ css, sourceMap });
      expect(parts.join('')).toBe(css);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test('only new nodes and changed selectors are written again', () => {
  const cache = new OutputCache();
  const extended = () => new Map([[library[1], selector('.x')]]);
  const compile = (selectors) => serialize([...library, makeNode(1)], { cache, sourceMap: true, extended: selectors });
  compile(extended());
  compile(extended());
  const printed = vi.spyOn(Object.getPrototypeOf(selector('a')), 'toCss');
  compile(extended());
  expect(printed).toHaveBeenCalledTimes(1);
  expect(compile(new Map()).css).toMatch(/^.r1 /);
  printed.mockRestore();
});

test('a large block is not written again for an edit beside it', () => {
  const cache = new OutputCache();
  const { span } = library[1];
  const layer = new CssAtRule('layer', span, 'a', span, false, span);
  layer.children.push(...library);
  serialize([makeNode(1), layer], { cache });
  const printed = vi.spyOn(Object.getPrototypeOf(selector('a')), 'toCss');
  serialize([makeNode(1), layer], { cache });
  expect(printed).toHaveBeenCalledTimes(1);
  printed.mockRestore();
});
