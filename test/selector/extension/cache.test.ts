import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ExtensionCache } from '../../../src/selector/extension/cache';
import { ExtendEvent, RuleEvent } from '../../../src/selector/extension/events';
import { resolveExtensions } from '../../../src/selector/extension/resolve';
import { parseSelectorList } from '../../../src/selector/parse';
import { SourceFile } from '../../../src/source/source-file';

const parse = (text) => parseSelectorList(new SourceFile(text));

/** The events of a rule that may extend `target`. */
function rule(text, target) {
  const selector = parse(text);
  const { span } = selector.complexes[0];
  const node = { selectorSpan: span };
  const events = [new RuleEvent(node, selector, undefined)];
  if (target) events.push(new ExtendEvent(node, parse(target).complexes[0].last.simples[0], undefined, true, span));
  return events;
}

function modules(entry, library, isLoaded = true) {
  const upstream = { events: library.flat(), upstream: [] };
  return [{ events: entry.flat(), upstream: isLoaded ? [upstream] : [] }, upstream];
}

const library = [rule('.a .x'), rule('.b', '.a')];
const texts = (changed) => [...changed.values()].map((selector) => selector.text);

it('gives the same objects when only rules without a target are new', () => {
  const cache = new ExtensionCache();
  const first = resolveExtensions(modules([rule('.old')], library), cache);
  expect(texts(first)).toEqual(['.a .x, .b .x']);
  expect(resolveExtensions(modules([rule('.new')], [...library, rule('.more')]), cache)).toBe(first);
});

it('gives what a fresh run gives after any edit', () => {
  const pool = [...library, rule('.c'), rule(':not(.a)'), rule('.x'), rule('.d', '.x'), rule('.e .f', '.b')];
  const project = fc.tuple(fc.subarray(pool), fc.nat(pool.length), fc.boolean());
  const agrees = (projects) => {
    const cache = new ExtensionCache();
    for (const [rules, split, isLoaded] of projects) {
      const graph = modules(rules.slice(split), rules.slice(0, split), isLoaded);
      expect(texts(resolveExtensions(graph, cache))).toEqual(texts(resolveExtensions(graph)));
    }
  };
  fc.assert(fc.property(fc.array(project, { minLength: 20, maxLength: 40 }), agrees), { seed: 1, numRuns: 25 });
});
