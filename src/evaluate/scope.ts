import type { LoadedStylesheet } from '../load/loaded-stylesheet';
import type { Edition } from '../source/edition';
import type { Statement } from '../syntax/tree/statements';
import type { Stylesheet } from '../syntax/tree/stylesheet';
import type { Instruments } from './instruments';
import type { MemberKind } from './modules/members';

/** What the scopes that share a frame have in common. */
export class Layout {
  size = 0;
  /** How many frames lie outside this one. */
  readonly level: number;

  constructor(
    readonly kind: 'stylesheet' | 'function' | 'mixin' | 'content',
    readonly source: LoadedStylesheet,
    outer: Layout | undefined,
    readonly instruments: Instruments | undefined = outer?.instruments,
  ) {
    this.level = outer === undefined ? 0 : outer.level + 1;
  }
}

interface Local {
  readonly slot: number;
  /** Whether the code prepared from here on always finds a value in it. */
  isCertain: boolean;
}

/** Somewhere that a local name may be found when the code runs. */
export interface Place {
  /** How many frames outwards. */
  readonly hops: number;
  readonly slot: number;
  readonly isCertain: boolean;
  /** Whether the slot holds a `NestedMembers` to look the name up in. */
  readonly isTable: boolean;
}

/**
 * A Sass scope while its code is being prepared, in source order. It gives each local a slot in the frame, and
 * knows where a name can be at run time: usually in exactly one slot, or in none, which means that it is global.
 */
export class Scope {
  /** By `keyOf`. */
  private locals: Map<string, Local> | undefined = undefined;
  /** A nested `@import` declares names that cannot be known here, so such a scope keeps its members in a table. */
  tableSlot = -1;

  private constructor(
    readonly parent: Scope | undefined,
    readonly layout: Layout,
    /** Whether only flow control lies between this scope and the top level, so assignments reach globals. */
    readonly isSemiGlobal: boolean,
    /** Whether it can be entered more than once in one frame. */
    readonly repeats: boolean,
    /** Whether the preparation of the scopes around it is over, so that `isCertain` says too much. */
    private readonly isLate: boolean,
  ) {}

  static topLevel(source: LoadedStylesheet, instruments?: Instruments): Scope {
    return new Scope(undefined, new Layout('stylesheet', source, undefined, instruments), true, false, false);
  }

  get isTopLevel(): boolean {
    return this.parent === undefined;
  }

  get source(): LoadedStylesheet {
    return this.layout.source;
  }

  get edition(): Edition {
    return this.layout.source.stylesheet.edition;
  }

  get isPlainCss(): boolean {
    return this.layout.source.stylesheet.isPlainCss;
  }

  /** The scope of a style rule or at-rule. */
  block(): Scope {
    return new Scope(this, this.layout, false, this.repeats, this.isLate);
  }

  flowControl(isLoop = false): Scope {
    return new Scope(this, this.layout, this.isSemiGlobal, this.repeats || isLoop, this.isLate);
  }

  /** The scope of a body that runs in a frame of its own. */
  callable(kind: 'function' | 'mixin' | 'content'): Scope {
    return new Scope(this, new Layout(kind, this.source, this.layout), false, false, this.isLate);
  }

  /** This scope, for an expression that is prepared after the code that follows it. */
  late(): Scope {
    return this.isTopLevel ? this : new Scope(this, this.layout, this.isSemiGlobal, this.repeats, true);
  }

  /** This callable's scope with nothing in it, in case an earlier preparation was cut short by an error. */
  restarted(): Scope {
    this.locals = undefined;
    this.tableSlot = -1;
    this.layout.size = 0;
    return this;
  }

  /** The top level of a stylesheet imported here. It has its own frame, but declares into this scope's table. */
  nestedImport(source: LoadedStylesheet): Scope {
    // In Dart Sass, such a stylesheet assigns to existing globals if it has a `@use` or `@forward`.
    const isSemiGlobal = loadsModules(source.stylesheet);
    const scope = new Scope(this, new Layout('stylesheet', source, this.layout), isSemiGlobal, false, true);
    scope.tableSlot = borrowedTable;
    return scope;
  }

  /** Gives a parameter or loop variable the next slot. */
  bind(name: string): number {
    const slot = this.layout.size++;
    this.locals ??= new Map();
    this.locals.set(name, { slot, isCertain: true });
    return slot;
  }

  /** Looks ahead in this scope's own statements, where code can run after a declaration that it precedes. */
  anticipate(children: readonly Statement[], isLoop: boolean): void {
    if (this.tableSlot === borrowedTable) return;
    let isNeeded = isLoop;
    for (let i = 0; i < children.length; i++) {
      const child = children[i];
      if (child.kind === 'function' || child.kind === 'mixin') isNeeded = true;
      else if (child.kind === 'import' && child.imports.some(({ kind }) => kind === 'sass-import')) {
        this.tableSlot = this.layout.size++;
        return;
      }
    }
    if (!isNeeded) return;
    for (const child of children) {
      if (child.kind === 'function' || child.kind === 'mixin') this.declare(child.kind, child.name);
      else if (child.kind === 'variable-declaration' && !child.isGlobal && child.namespace === undefined) {
        if (!this.placesOf('variable', child.name).some((place) => place.isCertain))
          this.declare('variable', child.name);
      }
    }
  }

  /** Where a new member of this very scope goes. */
  declare(kind: MemberKind, name: string): Place {
    if (this.tableSlot !== -1) return this.table();
    const key = keyOf(kind, name);
    this.locals ??= new Map();
    let local = this.locals.get(key);
    if (local === undefined) {
      local = { slot: this.layout.size++, isCertain: false };
      this.locals.set(key, local);
    }
    return { hops: 0, slot: local.slot, isCertain: local.isCertain, isTable: false };
  }

  /** Notes that this scope's variable `name` has a value from here on. */
  settle(name: string): void {
    const local = this.locals?.get(name);
    if (local !== undefined) local.isCertain = true;
  }

  /** The table that members declared or imported here go to. */
  table(): Place {
    let scope: Scope = this;
    while (scope.tableSlot === borrowedTable) scope = scope.parent as Scope;
    return { hops: this.layout.level - scope.layout.level, slot: scope.tableSlot, isCertain: false, isTable: true };
  }

  /** Where a local `name` may be, innermost first. */
  placesOf(kind: MemberKind, name: string): readonly Place[] {
    const key = keyOf(kind, name);
    let places: Place[] | undefined;
    for (let scope: Scope = this; scope.parent !== undefined; scope = scope.parent) {
      const hops = this.layout.level - scope.layout.level;
      const local = scope.locals?.get(key);
      if (local !== undefined) {
        const isCertain = local.isCertain && !this.isLate;
        places ??= [];
        places.push({ hops, slot: local.slot, isCertain, isTable: false });
        if (isCertain) break;
      }
      if (scope.tableSlot >= 0) {
        places ??= [];
        places.push({ hops, slot: scope.tableSlot, isCertain: false, isTable: true });
      }
    }
    return places ?? nowhere;
  }

  /** The variables that have a slot in this very scope. */
  variableNames(): string[] {
    return [...(this.locals?.keys() ?? [])].filter((key) => !key.startsWith(' '));
  }

  /** The slots that must be emptied when the scope is entered again. */
  slotsToClear(): readonly number[] {
    if (!this.repeats || this.locals === undefined) return nowhere;
    return Array.from(this.locals.values(), (local) => local.slot);
  }
}

export function loadsModules({ children }: Stylesheet): boolean {
  return children.some(({ kind }) => kind === 'use' || kind === 'forward');
}

const borrowedTable = -2;
const nowhere: readonly never[] = [];

/** No variable's name starts with a space. */
function keyOf(kind: MemberKind, name: string): string {
  return kind === 'variable' ? name : ` ${kind} ${name}`;
}
