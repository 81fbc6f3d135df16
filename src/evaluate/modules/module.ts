import { toIdentifier } from '../../source/identifiers';
import { isPrivateName } from '../../syntax/member-names';
import type { ModuleCss } from '../output/module-css';
import type { ModuleRecord } from '../reuse/records';
import type { Forwards } from './forwards';
import type { Globals } from './globals';
import {
  type Cell,
  copyTable,
  emptyTable,
  type MemberKind,
  type MemberTable,
  type MemberTypes,
  memberKinds,
} from './members';

/** A stylesheet that has finished loading, or a built-in module. Only the values of its variables still change. */
export class Module {
  /** How it came to be, if a later compilation may take it over. */
  record: ModuleRecord | undefined = undefined;
  private cachedExports: MemberTable | undefined = undefined;

  constructor(
    readonly url: string,
    private readonly globals: Globals,
    private readonly forwards: Forwards,
    /** Undefined for a built-in module. */
    readonly css: ModuleCss | undefined,
  ) {}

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

  find<Kind extends MemberKind>(kind: Kind, name: string): MemberTypes[Kind] | undefined {
    return (
      (isPrivateName(name) ? undefined : this.globals.own[kind].get(name)) ?? this.forwards.table?.[kind].get(name)
    );
  }

  variableToAssign(name: string): Cell | undefined {
    return this.forwards.variableToAssign(name) ?? this.find('variable', name);
  }

  /** Whether a configuration of `name` would have changed how it loaded. */
  isConfigurable(name: string): boolean {
    return this.globals.configurable.has(name) || this.forwards.isConfigurable(name);
  }

  private mergeExports(): MemberTable {
    const { own } = this.globals;
    const forwarded = this.forwards.table;
    if (forwarded !== undefined && memberKinds.every((kind) => own[kind].size === 0)) return forwarded;
    const table = forwarded === undefined ? emptyTable() : copyTable(forwarded);
    for (const kind of memberKinds) {
      const members: Map<string, unknown> = table[kind];
      own[kind].forEach((member, name) => {
        if (!isPrivateName(name)) members.set(name, member);
      });
    }
    return table;
  }
}
