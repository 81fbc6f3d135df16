import type { Edition } from '../../source/edition';
import { ScriptError } from '../../source/errors';
import { SelectorList } from '../selector-list';
import { WorkBudget } from '../size';
import { Extension, type ExtensionTable, extensionsOf } from './extension';
import { Rewriter, simplified, type RewriteState } from './rewriter';

/** `list` with `extenders` added to, or put in place of, each of the compound selectors in `targets`. */
export function rewriteList(
  list: SelectorList,
  targets: SelectorList,
  extenders: SelectorList,
  mode: 'all' | 'replace',
  edition: Edition,
): SelectorList {
  const state: RewriteState = {
    originals: new Set(list.isInvisible ? [] : list.complexes),
    specificities: new Map(),
    budget: new WorkBudget('this function'),
  };
  let result = list.complexes;
  for (const target of targets.complexes) {
    const compound = target.singleCompound;
    if (compound === undefined) throw new ScriptError(`Can't extend complex selector ${target.text}.`);
    const table: ExtensionTable = new Map();
    for (const { key } of compound.simples) {
      const extensions = extensionsOf(table, key);
      state.budget.spend(extenders.size);
      for (const extender of extenders.complexes) {
        extensions.set(extender.key, new Extension(extender, key, undefined, extender.span, undefined, edition));
      }
    }
    const rewriter = new Rewriter(state, table, undefined, mode);
    const rewritten = rewriter.complexes(result);
    if (rewritten?.length) result = rewritten;
  }
  return new SelectorList(edition === 2 ? simplified(result, state) : result);
}
