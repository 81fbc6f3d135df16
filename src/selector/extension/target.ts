import { SassError } from '../../source/errors';
import type { Span } from '../../source/span';
import type { ComplexSelector } from '../complex-selector';
import type { SelectorList } from '../selector-list';
import type { SimpleSelector } from '../simple-selector';
import { GROUPS, PSEUDO_GROUP } from '../traits';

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

/** The targets of some `@extend` rules. */
export class Targets {
  readonly keys = new Set<string>();
  private groups = 0;

  add(target: SimpleSelector): void {
    this.keys.add(target.key);
    this.groups |= target.kind === 'pseudo' ? PSEUDO_GROUP : target.traits & GROUPS;
  }

  /** Whether `list` has any of them, at any depth. */
  occurIn(list: SelectorList): boolean {
    const groups = this.groups;
    if ((list.traits & groups) === 0) return false;
    for (let i = 0; i < list.complexes.length; i++) {
      const compounds = list.complexes[i].compounds;
      for (let j = 0; j < compounds.length; j++) {
        if ((compounds[j].traits & groups) !== 0 && this.occurAmong(compounds[j].simples)) return true;
      }
    }
    return false;
  }

  private occurAmong(simples: readonly SimpleSelector[]): boolean {
    for (let i = 0; i < simples.length; i++) {
      const simple = simples[i];
      if ((simple.traits & this.groups) === 0) continue;
      if (this.keys.has(simple.key)) return true;
      if (simple.kind === 'pseudo' && simple.selector !== undefined && this.occurIn(simple.selector)) return true;
    }
    return false;
  }
}
