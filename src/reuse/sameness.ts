import type { Callable } from '../evaluate/calls/callable';
import type { Evaluation } from '../evaluate/evaluation';
import type { Environment } from '../evaluate/modules/environment';
import type { Forward } from '../evaluate/modules/forwards';
import type { Cell } from '../evaluate/modules/members';
import { isSameValue } from '../evaluate/same-value';
import type { Span } from '../source/span';
import type { SassMap } from '../value/map';
import type { SassNumber } from '../value/number';
import type { Value } from '../value/value';
import type { Offer } from './offer';
import { largeValueBytes, sizeOfValue } from './size';
import type { Versions } from './versions';

interface PlacedValue {
  readonly value: Value;
  readonly origin: Span;
}

/** Decides whether code would do with what it finds now just what it did with what it found then. */
export class Sameness {
  /** Thousands of records may have read one large value, so each answer about it is found once. */
  private readonly compared = new Map<Value, { readonly now: Value; readonly isSame: boolean }>();
  private readonly slashes = new Map<Value, boolean>();
  /** One configuration may go to hundreds of modules in a row. */
  private lastAlike: readonly [Offer, Offer] | undefined = undefined;

  constructor(
    private readonly run: Evaluation,
    private readonly versions: Versions,
  ) {}

  /** Whether `cell` holds the equal of what was read from it. */
  holds(cell: Cell<unknown>, value: unknown, origin: Span): boolean {
    const now = cell.value;
    if (now === undefined || value === undefined) return now === value;
    switch (cell.kind) {
      case 'variable':
        return this.values({ value: value as Value, origin }, cell as PlacedValue);
      case 'function':
      case 'mixin':
        return now === value || this.callables(value as Callable, now as Callable);
      case 'imports':
        return areSameForwards(value as Forward[], now as Forward[]);
      case 'css':
        return now === value;
    }
  }

  values(then: PlacedValue, now: PlacedValue): boolean {
    if (then.value !== now.value && !this.contents(then.value, now.value)) return false;
    return this.places(then.origin, now.origin) || !(this.run.tracksOrigins || this.showsOrigin(now.value));
  }

  offers(then: Offer, now: Offer): boolean {
    if (then === now) return true;
    if (then.mode !== now.mode || then.isExplicit !== now.isExplicit) return false;
    const last = this.lastAlike;
    if (last !== undefined && haveSameValues(last[0], then) && haveSameValues(last[1], now)) return true;
    const unused = then.unused();
    if (unused.length !== now.unused().length) return false;
    for (const [name, old] of unused) {
      const value = now.values.get(name);
      if (value === undefined || !now.has(value) || !this.values(old, value)) return false;
    }
    this.lastAlike = [then, now];
    return true;
  }

  private contents(then: Value, now: Value): boolean {
    if (then.listLength <= 1 && sizeOfValue(then) < largeValueBytes) return isSameValue(then, now);
    let known = this.compared.get(then);
    if (known?.now !== now) {
      known = { now, isSame: isSameValue(then, now) };
      this.compared.set(then, known);
    }
    return known.isSame;
  }

  /** The warning about an item that is written with a slash points at the origin of its list. */
  private showsOrigin(value: Value): boolean {
    const shows = this.slashes.get(value) ?? hasSlash(value, 2);
    this.slashes.set(value, shows);
    return shows;
  }

  /** What a callable reads when it runs is checked on its own, so only its code and its namespaces matter here. */
  private callables(then: Callable, now: Callable): boolean {
    if (then.kind !== 'user' || now.kind !== 'user' || then.isValue || then.env !== now.env) return false;
    return (
      this.versions.readAlike(then.body.scope.source, now.body.scope.source) &&
      this.places(then.body.span, now.body.span)
    );
  }

  private places(then: Span, now: Span): boolean {
    const { locator } = this.run.services;
    return then === now || locator.locate(then).equals(locator.locate(now));
  }
}

function haveSameValues(a: Offer, b: Offer): boolean {
  return a.values === b.values && a.start === b.start;
}

function hasSlash(value: Value, depth: number): boolean {
  const type = value.typeName;
  if (type === 'number') return (value as SassNumber).asSlash !== undefined;
  if (depth === 0 || (type !== 'list' && type !== 'map' && type !== 'arglist')) return false;
  if (type === 'arglist') return true;
  for (let i = 0; i < value.listLength; i++) {
    if (type === 'map' ? hasSlashAt(value as SassMap, i) : hasSlash(value.itemAt(i), depth - 1)) return true;
  }
  return false;
}

function hasSlashAt(map: SassMap, index: number): boolean {
  return hasSlash(map.keyAt(index), 0) || hasSlash(map.valueAt(index), 0);
}

export function areSameForwards(a: readonly Forward[] = [], b: readonly Forward[] = []): boolean {
  return (
    a.length === b.length &&
    a.every(
      ({ module, rule }, i) => module === b[i].module && (rule === b[i].rule || rule.span.text === b[i].rule.span.text),
    )
  );
}

/** Whether every name means the same in both. */
export function areSameUses(a: Environment, b: Environment): boolean {
  if (a.namespaces.size !== b.namespaces.size || a.unqualified.length !== b.unqualified.length) return false;
  for (const [namespace, { module }] of a.namespaces) if (b.namespaces.get(namespace)?.module !== module) return false;
  return a.unqualified.every(({ module }, i) => module === b.unqualified[i].module);
}
