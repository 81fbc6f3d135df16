import type { Span } from '../../source/span';
import type { Value } from '../../value/value';
import type { Callable } from '../calls/callable';
import type { Globals } from './globals';

/** Larger than the numbers of `Tracker`, so that it passes over a cell that never changes. */
const always = 2 ** 30 - 1;

/**
 * The place of one member, which is empty while there is none. Sites look it up once and keep it. Evaluation goes
 * through `Tracker.read` and `Tracker.write`, to which the numbers here belong.
 */
export class Cell<Content = Value> {
  value: Content | undefined = undefined;
  /** Where the value was written, for source maps. */
  origin: Span = undefined as never;
  /** The `Globals.generation` in which a top-level `!default` declared it. */
  configurableIn = 0;
  seenIn: number;
  notedIn = 0;
  writtenIn = 0;
  /** Whether a remembered function result may depend on it. */
  isReadByFunction = false;

  constructor(
    /** A module also keeps its CSS and its imported `@forward` rules in cells. */
    readonly kind: MemberKind | 'css' | 'imports',
    readonly name: string,
    readonly owner: Globals | 'builtin' | 'local',
  ) {
    this.seenIn = owner === 'builtin' ? always : 0;
  }

  /** A member that no module of a stylesheet owns. */
  static of<Content>(kind: MemberKind, name: string, owner: 'builtin' | 'local', value: Content): Cell<Content> {
    const cell = new Cell<Content>(kind, name, owner);
    cell.value = value;
    return cell;
  }

  /** Whether its module lists it among those that are defined while it has a value. */
  get isListed(): boolean {
    return typeof this.owner === 'object' && this.name !== '';
  }

  set(value: Content | undefined, origin: Span): void {
    if (this.value === undefined && this.isListed) (this.owner as Globals).defined.push(this);
    this.value = value;
    this.origin = origin;
  }

  /** Says that it never changes, so that nothing depends on it. */
  fix(): void {
    this.seenIn = always;
  }

  clear(): void {
    this.value = undefined;
    this.origin = undefined as never;
  }
}

export interface MemberTypes {
  variable: Value;
  function: Callable;
  mixin: Callable;
}

export type MemberKind = keyof MemberTypes;
export type CallableKind = 'function' | 'mixin';
export type MemberTable = { [Kind in MemberKind]: Map<string, Cell<MemberTypes[Kind]>> };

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
