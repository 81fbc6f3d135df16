import type { SelectorList } from '../selector-list';
import type { ExtendableRule, ExtensionEvent, ModuleEvents } from './events';
import type { Targets } from './target';

type Log<Rule extends ExtendableRule> = readonly ExtensionEvent<Rule>[];

/** What `@extend` made of some modules, and what that depended on. */
export interface Resolution<Rule extends ExtendableRule> {
  readonly changed: ReadonlyMap<Rule, SelectorList>;
  readonly targets: Targets;
  /** For each module, the last of its events that had any effect. */
  readonly lastRelevant: readonly (ExtensionEvent<Rule> | undefined)[];
}

interface Kept<Rule extends ExtendableRule> extends Resolution<Rule> {
  readonly graph: string;
  readonly logs: Log<Rule>[];
}

/**
 * Keeps the latest result for each library, for as long as something else keeps that library's first `@extend`.
 * A log must not change once it has been seen.
 */
export class ExtensionCache<Rule extends ExtendableRule> {
  private readonly kept = new WeakMap<ExtensionEvent<Rule>, Kept<Rule>>();

  /** Calls `resolve` unless the events that matter are those of the last time. */
  get(modules: readonly ModuleEvents<Rule>[], resolve: () => Resolution<Rule>): ReadonlyMap<Rule, SelectorList> {
    const key = firstExtend(modules);
    if (key === undefined) return new Map();
    const graph = describeGraph(modules);
    let kept = this.kept.get(key);
    if (kept?.graph !== graph || !stillHolds(kept, modules)) {
      kept = { ...resolve(), graph, logs: modules.map(({ events }) => events) };
      this.kept.set(key, kept);
    }
    return kept.changed;
  }
}

function firstExtend<Rule extends ExtendableRule>(
  modules: readonly ModuleEvents<Rule>[],
): ExtensionEvent<Rule> | undefined {
  for (let i = modules.length - 1; i >= 0; i--) {
    const events = modules[i].events;
    for (let j = 0; j < events.length; j++) if (events[j].kind === 'extend') return events[j];
  }
  return undefined;
}

function describeGraph(modules: readonly ModuleEvents[]): string {
  const places = new Map(modules.map((module, i) => [module, i]));
  return modules.map(({ upstream }) => upstream.map((module) => places.get(module)).join()).join(';');
}

/** Whether each log differs from the kept one only at its end, in rules that mention no target. */
function stillHolds<Rule extends ExtendableRule>(kept: Kept<Rule>, modules: readonly ModuleEvents<Rule>[]): boolean {
  for (let i = 0; i < modules.length; i++) {
    const events = modules[i].events;
    const old = kept.logs[i];
    if (events === old) continue;
    const shorter = Math.min(events.length, old.length);
    let at = 0;
    while (at < shorter && events[at] === old[at]) at++;
    const last = kept.lastRelevant[i];
    if (last !== undefined && old.includes(last, at)) return false;
    for (; at < events.length; at++) {
      const event = events[at];
      if (event.kind === 'extend' || kept.targets.occurIn(event.selector)) return false;
    }
    kept.logs[i] = events;
  }
  return true;
}
