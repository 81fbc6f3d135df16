import { type Edition, follows } from '../../source/edition';
import { ScriptError } from '../../source/errors';
import { SelectorList } from '../selector-list';
import { WorkBudget } from '../size';
import { Extension, type ExtensionTable, extensionsOf } from './extension';
import { Provenance } from './provenance';
import { Rewriter } from './rewriter';
import { simplify } from './simplify';

/** `list` with `extenders` added to, or put in place of, each of the compound selectors in `targets`. */
export function rewriteList(
  list: SelectorList,
  targets: SelectorList,
  extenders: SelectorList,
  mode: 'all' | 'replace',
  edition: Edition,
): SelectorList {
  const budget = new WorkBudget('this function');
  const provenance = new Provenance(new Map(), budget);
  provenance.addOriginals(list);
  let result = list.complexes;
  for (const target of targets.complexes) {
    const compound = target.singleCompound;
    if (compound === undefined) throw new ScriptError(`Can't extend complex selector ${target.text}.`);
    const table: ExtensionTable = new Map();
    for (const { key } of compound.simples) {
      const extensions = extensionsOf(table, key);
      budget.spend(extenders.size);
      for (const extender of extenders.complexes) {
        extensions.set(extender.key, new Extension(extender, key, undefined, extender.span, undefined, edition));
      }
    }
    const rewriter = new Rewriter(provenance, table, undefined, mode);
    const rewritten = rewriter.complexes(result);
    if (rewritten?.length) result = rewritten;
  }
  return new SelectorList(
    follows('compact-extend', edition) ? result.map((complex) => simplify(complex, 0, budget)) : result,
  );
}
