import { BoundedWeakMap } from '../../source/bounded-weak-map';
import type { SelectorList } from '../selector-list';
import type { ExtendableRule, ExtensionEvent, ModuleEvents } from './events';
import type { Targets } from './target';

type Log<Rule extends ExtendableRule> = readonly ExtensionEvent<Rule>[];

/** What `@extend` made of some modules, and what that depended on. */
export interface Resolution<Rule extends ExtendableRule> {
  readonly changed: ReadonlyMap<Rule, SelectorList>;
  readonly targets: Targets;
  /** For each module, those of its events that had any effect. */
  readonly relevant: readonly Log<Rule>[];
}

interface Kept<Rule extends ExtendableRule> extends Resolution<Rule> {
  readonly graph: string;
  readonly logs: Log<Rule>[];
  readonly bytes: number;
}

/**
 * Keeps the latest result for each library, for as long as something else keeps that library's first `@extend`.
 * A log must not change once it has been seen.
 */
export class ExtensionCache<Rule extends ExtendableRule> extends BoundedWeakMap<ExtensionEvent<Rule>, Kept<Rule>> {
  /** Calls `resolve` unless the events that matter are those of the last time. */
  resolved(modules: readonly ModuleEvents<Rule>[], resolve: () => Resolution<Rule>): ReadonlyMap<Rule, SelectorList> {
    const key = firstExtend(modules);
    if (key === undefined) return new Map();
    const graph = describeGraph(modules);
    const kept = this.get(key);
    if (kept?.graph === graph && modules.every(({ events }, i) => stillHolds(kept, events, i))) return kept.changed;
    const resolution = resolve();
    const logs = modules.map(({ events }) => events);
    this.set(key, { ...resolution, graph, logs, bytes: sizeOf(resolution, logs) });
    return resolution.changed;
  }
}

function sizeOf<Rule extends ExtendableRule>({ changed }: Resolution<Rule>, logs: readonly Log<Rule>[]): number {
  let bytes = 0;
  for (const log of logs) bytes += 100 + 16 * log.length;
  for (const selector of changed.values()) bytes += 200 + 250 * selector.complexes.length + 40 * selector.size;
  return bytes;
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

/** Whether `events` has the relevant events of module `index` in order, and no others that matter. */
function stillHolds<Rule extends ExtendableRule>(kept: Kept<Rule>, events: Log<Rule>, index: number): boolean {
  const old = kept.logs[index];
  if (events === old) return true;
  const relevant = kept.relevant[index];
  // Selectors need a look only between the start and the end that the two logs have in common.
  const shorter = Math.min(events.length, old.length);
  let start = 0;
  while (start < shorter && events[start] === old[start]) start++;
  let end = events.length;
  while (events.length - end < shorter - start && events[end - 1] === old[end - 1 + old.length - events.length]) end--;
  let found = 0;
  for (let i = 0; i < events.length; i++) {
    const event = events[i];
    if (event === relevant[found]) found++;
    else if (i >= start && i < end && (event.kind === 'extend' || kept.targets.occurIn(event.selector))) return false;
  }
  if (found < relevant.length) return false;
  kept.logs[index] = events;
  return true;
}
