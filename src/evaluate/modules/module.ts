import { toIdentifier } from '../../source/identifiers';
import { isPrivateName } from '../../syntax/member-names';
import type { ModuleCss } from '../output/module-css';
import type { Forwards } from './forwards';
import type { Globals } from './globals';
import { type Cell, copyTable, emptyTable, type MemberKind, type MemberTable, type MemberTypes } from './members';

/** A stylesheet that has finished loading, or a built-in module. Only the values of its variables still change. */
export class Module {
  private cachedExports: MemberTable | undefined = undefined;

  constructor(
    readonly url: string,
    readonly globals: Globals,
    readonly forwards: Forwards,
  ) {}

  /** Empty if neither it nor anything upstream has CSS. */
  get css(): Cell<ModuleCss> {
    return this.globals.css;
  }

  /** The namespace that a `@use` of it would have by default, if that is an identifier. */
  get name(): string | undefined {
    const basename = this.url.slice(Math.max(this.url.lastIndexOf('/'), this.url.indexOf(':')) + 1);
    const name = basename.replace(/^_/, '').replace(/\..*/, '');
    return name !== '' && toIdentifier(name) === name ? name : undefined;
  }

  /** Every public member, the forwarded ones first. */
  get exports(): MemberTable {
    this.cachedExports ??= this.mergeExports();
    return this.cachedExports;
  }

  find<Kind extends MemberKind>(kind: Kind, name: string): Cell<MemberTypes[Kind]> | undefined {
    const own = isPrivateName(name) ? undefined : this.globals.cells[kind].get(name);
    return own?.value === undefined ? this.forwards.table?.[kind].get(name) : own;
  }

  variableToAssign(name: string): Cell | undefined {
    return this.forwards.variableToAssign(name) ?? this.find('variable', name);
  }

  /** Whether a configuration of `name` would have changed how it loaded. */
  isConfigurable(name: string): boolean {
    const { cells, generation } = this.globals;
    return cells.variable.get(name)?.configurableIn === generation || this.forwards.isConfigurable(name);
  }

  private mergeExports(): MemberTable {
    const { defined } = this.globals;
    const forwarded = this.forwards.table;
    if (forwarded !== undefined && defined.length === 0) return forwarded;
    const table = forwarded === undefined ? emptyTable() : copyTable(forwarded);
    for (const cell of defined) {
      const members: Map<string, unknown> = table[cell.kind as MemberKind];
      if (!isPrivateName(cell.name)) members.set(cell.name, cell);
    }
    return table;
  }
}
