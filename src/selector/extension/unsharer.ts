import { nestWithin } from '../nest';
import { PseudoSelector } from '../pseudo-selector';
import { SelectorList } from '../selector-list';
import { BasicSelector, type SimpleSelector } from '../simple-selector';

/**
 * Trimming knows a selector by identity: which rule it was written in, not what it says. But a rule that runs twice, as
 * in a mixin, uses one parsed tree both times. This gives each run nodes of its own, which only its nested rules share.
 */
export class Unsharer {
  private readonly taken = new Set<SelectorList>();
  private readonly unshared = new Map<SelectorList, SelectorList>();

  unshare(list: SelectorList): SelectorList {
    const known = this.unshared.get(list);
    if (known !== undefined) return known;
    const nesting = list.origin;
    if (typeof nesting !== 'object') return this.take(list);

    const parent = nesting.parent && this.unshare(nesting.parent);
    const written = this.take(nesting.written);
    const result =
      parent === nesting.parent && written === nesting.written ? list : nestWithin(written, parent, nesting);
    this.unshared.set(list, result);
    return result;
  }

  private take(written: SelectorList): SelectorList {
    // In CSS that is being loaded again, a list has the nodes of other lists in it.
    if (this.taken.has(written) || written.origin !== undefined) return copyList(written);
    this.taken.add(written);
    return written;
  }
}

function copyList(list: SelectorList): SelectorList {
  return new SelectorList(
    list.complexes.map((complex) =>
      complex.withCompounds(
        complex.compounds.map((compound) => compound.withSimples(compound.simples.map(copySimple))),
      ),
    ),
  );
}

function copySimple(simple: SimpleSelector): SimpleSelector {
  if (simple.kind === 'pseudo') {
    const { name, hasTwoColons, argument, selector, span } = simple;
    return new PseudoSelector(name, hasTwoColons, argument, selector && copyList(selector), span);
  }
  const { kind, text, compressedText, namespace, traits, span } = simple;
  return new BasicSelector(kind, text, compressedText, namespace, traits, span);
}
