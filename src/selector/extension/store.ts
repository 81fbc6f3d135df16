import { placed, SassError } from '../../source/errors';
import type { ComplexSelector } from '../complex-selector';
import type { SelectorList } from '../selector-list';
import type { ExtendEvent, RuleEvent } from './events';
import { Extension, type ExtensionTable, extensionsOf } from './extension';
import { GrowingSelector } from './growing-selector';
import type { Provenance } from './provenance';
import { Rewriter } from './rewriter';

/** The rules and extensions of one module. Each is applied to the others as soon as it is added. */
export class ExtensionStore {
  readonly extensions: ExtensionTable = new Map();
  /** The rules that mention each target. */
  readonly selectorsByTarget = new Map<string, Set<GrowingSelector>>();
  /** The extensions of this module whose extenders mention each target. */
  private readonly extensionsByMention = new Map<string, Extension[]>();

  constructor(
    /** The keys of all the targets in the compilation. Nothing else is indexed. */
    private readonly targets: ReadonlySet<string>,
    private readonly provenance: Provenance,
  ) {}

  addRule({ rule, media }: RuleEvent, list: SelectorList): GrowingSelector {
    this.provenance.addOriginals(list);
    const selector = new GrowingSelector(rule, media, list.complexes, this.provenance);
    if (this.extensions.size === 0 || !this.extendSelector(selector, this.extensions)) {
      this.indexSelector(selector, list.complexes);
    }
    return selector;
  }

  addExtend({ target, media, isOptional, span, edition }: ExtendEvent, extenders: readonly ComplexSelector[]): void {
    const key = target.key;
    const selectors = this.selectorsByTarget.get(key);
    const chained = this.extensionsByMention.get(key);
    const known = extensionsOf(this.extensions, key);
    const added = new Map<string, Extension>();
    this.provenance.budget.spend(extenders.length);
    for (const extender of extenders) {
      if (extender.isUseless) continue;
      const extension = new Extension(extender, key, media, span, isOptional ? undefined : span, edition);
      if (!addOrMerge(known, extension)) continue;
      added.set(extender.key, extension);
      this.indexExtension(extension, extender.mentions);
      this.provenance.addExtender(extender);
    }
    if (added.size === 0) return;

    const table: ExtensionTable = new Map().set(key, added);
    if (chained !== undefined) {
      for (const extension of this.extendExtenders(chained.slice(), table))
        added.set(extension.extender.key, extension);
    }
    if (selectors !== undefined) for (const selector of selectors) this.extendSelector(selector, table);
  }

  /** Applies the extensions of the modules that load this one, and keeps them to hand on. */
  addDownstream(stores: readonly ExtensionStore[]): void {
    const chained: Extension[] = [];
    const selectors = new Set<GrowingSelector>();
    const table: ExtensionTable = new Map();
    for (const store of stores) {
      for (const [target, incoming] of store.extensions) {
        if (isPrivate(target)) continue;
        const ownChained = this.extensionsByMention.get(target);
        const ownSelectors = this.selectorsByTarget.get(target);
        for (const extension of ownChained ?? []) chained.push(extension);
        for (const selector of ownSelectors ?? []) selectors.add(selector);

        const known = extensionsOf(this.extensions, target);
        const applied = ownChained || ownSelectors ? extensionsOf(table, target) : undefined;
        for (const [key, extension] of incoming) {
          const merged = known.get(key)?.merge(extension) ?? extension;
          known.set(key, merged);
          applied?.set(key, merged);
        }
      }
    }
    this.extendExtenders(chained, table);
    for (const selector of selectors) this.extendSelector(selector, table);
  }

  /** Makes whatever extends an extender extend its target too. Gives the new extensions of the targets in `table`. */
  private extendExtenders(extensions: readonly Extension[], table: ExtensionTable): Extension[] {
    const looped: Extension[] = [];
    for (const extension of extensions) {
      const known = extensionsOf(this.extensions, extension.target);
      let extenders: readonly ComplexSelector[] | undefined;
      try {
        extenders = new Rewriter(this.provenance, table, extension.media, 'any').complex(extension.extender);
      } catch (error) {
        throw placed(error, extension.span);
      }
      if (extenders === undefined) continue;
      for (const extender of extenders[0]?.key === extension.extender.key ? extenders.slice(1) : extenders) {
        const derived = extension.withExtender(extender);
        if (!addOrMerge(known, derived)) continue;
        this.indexExtension(derived, outerKeys(extender));
        if (table.has(extension.target)) looped.push(derived);
      }
    }
    return looped;
  }

  private extendSelector(selector: GrowingSelector, table: ExtensionTable): boolean {
    let added: readonly ComplexSelector[] | undefined;
    try {
      added = selector.extend(new Rewriter(this.provenance, table, selector.media, 'any'), table.keys());
    } catch (error) {
      const span = selector.rule.selectorSpan;
      if (!(error instanceof SassError)) throw placed(error, span);
      const { label, secondary = [] } = error.details;
      const extended = { span: span.subspan(0, span.text.trimEnd().length), label: 'extended selector' };
      throw new SassError(error.message, error.span, { label, secondary: [...secondary, extended] });
    }
    if (added !== undefined) this.indexSelector(selector, added);
    return added !== undefined;
  }

  private indexSelector(selector: GrowingSelector, complexes: readonly ComplexSelector[]): void {
    for (let i = 0; i < complexes.length; i++) {
      const mentions = complexes[i].mentions;
      for (let j = 0; j < mentions.length; j++) {
        if (!this.targets.has(mentions[j])) continue;
        const selectors = this.selectorsByTarget.get(mentions[j]);
        if (selectors === undefined) this.selectorsByTarget.set(mentions[j], new Set([selector]));
        else selectors.add(selector);
      }
    }
  }

  private indexExtension(extension: Extension, mentions: readonly string[]): void {
    for (const key of mentions) {
      if (!this.targets.has(key)) continue;
      const extensions = this.extensionsByMention.get(key);
      if (extensions === undefined) this.extensionsByMention.set(key, [extension]);
      else extensions.push(extension);
    }
  }
}

/** Whether the target is a placeholder that only its own module can extend. */
export function isPrivate(target: string): boolean {
  return target.startsWith('%-') || target.startsWith('%_');
}

/** Says whether the extension is new. */
function addOrMerge(known: Map<string, Extension>, extension: Extension): boolean {
  const key = extension.extender.key;
  const earlier = known.get(key);
  known.set(key, earlier?.merge(extension) ?? extension);
  return earlier === undefined;
}

/** The keys of the simple selectors that are not inside pseudo selectors. */
function outerKeys(complex: ComplexSelector): string[] {
  return complex.compounds.flatMap(({ simples }) => simples.map((simple) => simple.key));
}
