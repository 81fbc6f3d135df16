import { SassError } from '../../source/errors';
import type { Span } from '../../source/span';
import type { ComplexSelector } from '../complex-selector';
import type { SelectorList } from '../selector-list';
import type { SimpleSelector } from '../simple-selector';

/** The simple selector that one item of an `@extend` names. `mapSpan` is as for the parser. */
export function extendTarget(complex: ComplexSelector, mapSpan?: (span: Span) => Span): SimpleSelector {
  const simples = complex.singleCompound?.simples;
  if (simples?.length === 1) return simples[0];
  const message =
    simples === undefined
      ? 'complex selectors may not be extended.'
      : 'compound selectors may no longer be extended.\n' +
        `Consider \`@extend ${simples.map((simple) => simple.text).join(', ')}\` instead.\n` +
        'See https://sass-lang.com/d/extend-compound for details.\n';
  throw new SassError(message, mapSpan?.(complex.span) ?? complex.span);
}

/** Whether `list` has, at any depth, a simple selector whose key is among `targets`. */
export function mentionsAny(list: SelectorList, targets: ReadonlySet<string>): boolean {
  for (let i = 0; i < list.complexes.length; i++) {
    const compounds = list.complexes[i].compounds;
    for (let j = 0; j < compounds.length; j++) {
      const simples = compounds[j].simples;
      for (let k = 0; k < simples.length; k++) {
        const simple = simples[k];
        if (targets.has(simple.key)) return true;
        if (simple.kind === 'pseudo' && simple.selector !== undefined && mentionsAny(simple.selector, targets))
          return true;
      }
    }
  }
  return false;
}
