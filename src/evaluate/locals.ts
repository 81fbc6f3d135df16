import type { Span } from '../source/span';
import type { Value } from '../value/value';
import type { Callable } from './calls/callable';
import { type Frame, outerFrame } from './frame';
import { type CallableKind, Cell, emptyTable, type MemberKind, type MemberTypes } from './modules/members';
import type { Place, Scope } from './scope';

// The slow path of name look-up, for a name that preparation could not pin to one slot.

/** The members of a scope that has a nested `@import`. */
export class NestedMembers {
  readonly own = emptyTable();
  /** What the imported stylesheets forward. Global members take precedence over these. */
  readonly forwarded = emptyTable();
}

export function tableAt(frame: Frame, place: Place): NestedMembers {
  return outerFrame(frame, place.hops).slots[place.slot] as NestedMembers;
}

/** The first of `places` that has the variable. */
export function placeOfVariable(frame: Frame, places: readonly Place[], name: string): Place | undefined {
  for (let i = 0; i < places.length; i++) {
    const place = places[i];
    const held = outerFrame(frame, place.hops).slots[place.slot];
    if (place.isTable ? (held as NestedMembers).own.variable.has(name) : held !== undefined) return place;
  }
  return undefined;
}

export function valueAt(frame: Frame, place: Place, name: string): Value {
  if (place.isTable) return (tableAt(frame, place).own.variable.get(name) as Cell).value as Value;
  return outerFrame(frame, place.hops).slots[place.slot] as Value;
}

export function originAt(frame: Frame, place: Place, name: string): Span | undefined {
  if (place.isTable) return tableAt(frame, place).own.variable.get(name)?.origin;
  return outerFrame(frame, place.hops).origins?.[place.slot];
}

export function assignAt(frame: Frame, place: Place, name: string, value: Value, origin: Span): void {
  const holder = outerFrame(frame, place.hops);
  if (place.isTable) {
    const table = holder.slots[place.slot] as NestedMembers;
    const cell = new Cell('variable', name, 'local');
    cell.set(value, origin);
    table.own.variable.set(name, cell);
  } else {
    holder.slots[place.slot] = value;
    if (holder.origins !== undefined) holder.origins[place.slot] = origin;
  }
}

export function findLocalCallable(
  frame: Frame,
  places: readonly Place[],
  kind: CallableKind,
  name: string,
): Callable | undefined {
  for (const place of places) {
    const held = outerFrame(frame, place.hops).slots[place.slot];
    const callable = place.isTable
      ? (held as NestedMembers).own[kind].get(name)?.value
      : (held as Callable | undefined);
    if (callable !== undefined) return callable;
  }
  return undefined;
}

/** A member that a nested import forwards, unless the module itself has one of that name. */
export function findNestedForward<Kind extends MemberKind>(
  frame: Frame,
  places: readonly Place[],
  kind: Kind,
  name: string,
): Cell<MemberTypes[Kind]> | undefined {
  for (let i = 0; i < places.length; i++) {
    const member = places[i].isTable ? tableAt(frame, places[i]).forwarded[kind].get(name) : undefined;
    if (member !== undefined)
      return frame.run.read(frame.env.globals.cell(kind, name)) === undefined ? member : undefined;
  }
  return undefined;
}

/** Whether code in `scope`, whose preparation may be over, can see a variable called `name`. */
export function hasVariable(frame: Frame, scope: Scope, name: string): boolean {
  return (
    placeOfVariable(frame, scope.late().placesOf('variable', name), name) !== undefined || hasGlobal(frame, scope, name)
  );
}

export function hasGlobal(frame: Frame, scope: Scope, name: string): boolean {
  return (
    findNestedForward(frame, scope.placesOf('variable', name), 'variable', name) !== undefined ||
    frame.env.read(frame.run, 'variable', name) !== undefined
  );
}

/** Every variable that code in `scope` can see, apart from those of used modules; inner ones come later. */
export function visibleVariables(frame: Frame, scope: Scope): [string, Value, Span | undefined][] {
  const chain: Scope[] = [];
  for (let each = scope; each.parent !== undefined; each = each.parent) chain.unshift(each);
  const found: [string, Value, Span | undefined][] = [];
  const { run } = frame;
  const { globals } = frame.env;
  const add = (name: string, cell: Cell): void => void found.push([name, run.read(cell) as Value, cell.origin]);
  const addCells = (cells: ReadonlyMap<string, Cell> | undefined): void => {
    for (const [name, cell] of cells ?? []) add(name, cell);
  };
  addCells(run.read(globals.imports) && globals.imported?.variable);
  for (const cell of run.variablesOf(globals)) add(cell.name, cell);
  for (const each of chain) {
    const holder = outerFrame(frame, scope.layout.level - each.layout.level);
    for (const name of each.variableNames()) {
      const { slot } = each.placesOf('variable', name)[0];
      if (holder.slots[slot] !== undefined) found.push([name, holder.slots[slot] as Value, holder.origins?.[slot]]);
    }
    if (each.tableSlot < 0) continue;
    const table = holder.slots[each.tableSlot] as NestedMembers;
    addCells(table.forwarded.variable);
    addCells(table.own.variable);
  }
  return found;
}
