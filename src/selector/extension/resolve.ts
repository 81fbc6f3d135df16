import { placed, SassError } from '../../source/errors';
import type { Span } from '../../source/span';
import type { SelectorList } from '../selector-list';
import type { SimpleSelector } from '../simple-selector';
import { WorkBudget } from '../size';
import type { ExtensionCache, Resolution } from './cache';
import type { ExtendableRule, ExtensionEvent, ModuleEvents } from './events';
import type { GrowingSelector } from './growing-selector';
import { Provenance } from './provenance';
import { ExtensionStore, isPrivate } from './store';
import { Targets } from './target';
import { Unsharer } from './unsharer';

/**
 * Carries out every `@extend`, and gives the selectors that changed. Each module comes before those that it loads.
 * Throws `SassError`, and changes nothing that it is given.
 */
export function resolveExtensions<Rule extends ExtendableRule>(
  modules: readonly ModuleEvents<Rule>[],
  cache?: ExtensionCache<Rule>,
): ReadonlyMap<Rule, SelectorList> {
  return cache === undefined ? resolve(modules).changed : cache.resolved(modules, () => resolve(modules));
}

function resolve<Rule extends ExtendableRule>(modules: readonly ModuleEvents<Rule>[]): Resolution<Rule> {
  const targets = new Targets();
  for (const { events } of modules) {
    for (let i = 0; i < events.length; i++) {
      const event = events[i];
      if (event.kind === 'extend') targets.add(event.target);
    }
  }
  const changed = new Map<Rule, SelectorList>();
  const relevant: ExtensionEvent<Rule>[][] = [];
  if (targets.keys.size === 0) return { changed, targets, relevant };

  const specificities = new Map<SimpleSelector, number>();
  const budget = new WorkBudget('@extend');
  const unsharer = new Unsharer();
  const selectors = new Map<Rule, GrowingSelector>();
  const stores = new Map<ModuleEvents<Rule>, ExtensionStore>();
  for (const module of modules.toReversed()) {
    const store = new ExtensionStore(targets.keys, new Provenance(specificities, budget));
    const events = relevantEvents(module.events, targets);
    replay(events, store, selectors, unsharer);
    stores.set(module, store);
    relevant.push(events);
  }
  applyAcrossModules(modules, stores);
  for (const [rule, selector] of selectors) {
    try {
      if (selector.isChanged) changed.set(rule, selector.toList());
    } catch (error) {
      throw placed(error, rule.selectorSpan);
    }
  }
  return { changed, targets, relevant: relevant.reverse() };
}

/** The `@extend`s, the rules around them, and the rules that mention a target. No other rule can change. */
function relevantEvents<Rule extends ExtendableRule>(
  events: readonly ExtensionEvent<Rule>[],
  targets: Targets,
): ExtensionEvent<Rule>[] {
  const relevant: ExtensionEvent<Rule>[] = [];
  const extenders = new Set<Rule>();
  for (let i = events.length - 1; i >= 0; i--) {
    const event = events[i];
    if (event.kind === 'extend') extenders.add(event.rule);
    else if (!(extenders.size > 0 && extenders.delete(event.rule)) && !targets.occurIn(event.selector)) continue;
    relevant.push(event);
  }
  return relevant.reverse();
}

function replay<Rule extends ExtendableRule>(
  events: readonly ExtensionEvent<Rule>[],
  store: ExtensionStore,
  selectors: Map<Rule, GrowingSelector>,
  unsharer: Unsharer,
): void {
  for (const event of events) {
    if (event.kind === 'rule') {
      selectors.set(event.rule, store.addRule(event, unsharer.unshare(event.selector)));
      continue;
    }
    try {
      store.addExtend(event, selectors.get(event.rule)?.complexes ?? []);
    } catch (error) {
      throw placed(error, event.span);
    }
  }
}

function applyAcrossModules(modules: readonly ModuleEvents[], stores: ReadonlyMap<ModuleEvents, ExtensionStore>): void {
  // A target counts as found only where a module has it before others extend that module.
  const missing = firstMissingTarget(modules, stores);
  const downstream = new Map<ModuleEvents, ExtensionStore[]>(modules.map((module) => [module, []]));
  for (const module of modules) {
    const store = stores.get(module) as ExtensionStore;
    store.addDownstream(downstream.get(module) ?? []);
    if (store.extensions.size > 0) for (const upstream of module.upstream) downstream.get(upstream)?.push(store);
  }
  if (missing === undefined) return;
  const advice = `Use "@extend ${missing.target} !optional" to avoid this error.`;
  throw new SassError(`The target selector was not found.\n${advice}`, missing.span);
}

function firstMissingTarget(
  modules: readonly ModuleEvents[],
  stores: ReadonlyMap<ModuleEvents, ExtensionStore>,
): { target: string; span: Span } | undefined {
  for (const module of modules) {
    const store = stores.get(module) as ExtensionStore;
    let visible: ExtensionStore[] | undefined;
    for (const [key, extensions] of store.extensions) {
      if (store.selectorsByTarget.has(key)) continue;
      visible ??= upstreamStores(module, stores);
      if (!isPrivate(key) && visible.some((each) => each.selectorsByTarget.has(key))) continue;
      for (const { requiredBy: span } of extensions.values()) {
        if (span === undefined) continue;
        const event = module.events.find((each) => each.kind === 'extend' && each.target.key === key);
        return { target: event?.kind === 'extend' ? event.target.text : key, span };
      }
    }
  }
  return undefined;
}

/** The stores that have any target, among those of `module` and all that it loads, directly or not. */
function upstreamStores(module: ModuleEvents, stores: ReadonlyMap<ModuleEvents, ExtensionStore>): ExtensionStore[] {
  const reached = new Set([module]);
  const found: ExtensionStore[] = [];
  for (const each of reached) {
    for (const upstream of each.upstream) reached.add(upstream);
    const store = stores.get(each);
    if (store !== undefined && store.selectorsByTarget.size > 0) found.push(store);
  }
  return found;
}
