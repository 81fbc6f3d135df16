import type { Span } from '../../source/span';
import type { Value } from '../../value/value';
import type { Callable } from '../calls/callable';

/** A variable that is found by name. A site that reads it looks it up once and keeps the cell. */
export class Cell {
  /** When it was first assigned after its module had loaded, by the journal's clock; 0 if it never was. */
  volatileSince = 0;
  /** The stretch of evaluation whose record already notes a read of it. */
  readIn: object | undefined = undefined;
  /** Whether a remembered function result may depend on it. */
  isReadByFunction = false;

  constructor(
    public value: Value,
    /** Where the value was written, for source maps. */
    public origin: Span,
    /** Sealed once the module that has this variable has loaded. */
    readonly owner: { readonly isSealed: boolean },
  ) {}
}

export interface MemberTypes {
  variable: Cell;
  function: Callable;
  mixin: Callable;
}

export type MemberKind = keyof MemberTypes;
export type CallableKind = 'function' | 'mixin';
export type MemberTable = { [Kind in MemberKind]: Map<string, MemberTypes[Kind]> };

export const memberKinds: readonly MemberKind[] = ['variable', 'function', 'mixin'];

export function emptyTable(): MemberTable {
  return { variable: new Map(), function: new Map(), mixin: new Map() };
}

export function copyTable(table: MemberTable): MemberTable {
  return { variable: new Map(table.variable), function: new Map(table.function), mixin: new Map(table.mixin) };
}

/** Adds the members of `source` to `target`, after any that it has and in place of those with the same name. */
export function overlay(target: MemberTable, source: MemberTable): void {
  for (const kind of memberKinds) {
    const members: Map<string, unknown> = target[kind];
    source[kind].forEach((member, name) => {
      members.delete(name);
      members.set(name, member);
    });
  }
}

/** Takes out of `target` every name that `source` has. */
export function subtract(target: MemberTable, source: MemberTable): void {
  for (const kind of memberKinds) for (const name of source[kind].keys()) target[kind].delete(name);
}

export function normalizeName(name: string): string {
  return name.includes('_') ? name.replaceAll('_', '-') : name;
}

/** A member's name as messages show it. */
export function displayName(kind: MemberKind, name: string): string {
  return kind === 'variable' ? `$${name}` : name;
}
