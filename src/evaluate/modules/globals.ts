import { copyTable, emptyTable, type MemberKind, type MemberTable, type MemberTypes, subtract } from './members';

/** The top-level members of one module, which it shares with the stylesheets that it imports. */
export class Globals {
  /** To be changed only through the methods here. */
  own: MemberTable = emptyTable();
  /** What imported stylesheets forward. */
  imported: MemberTable | undefined = undefined;
  /** The variables declared with `!default` at the top level. */
  configurable = new Set<string>();
  /** Grows whenever a name may have come to mean something else, so that sites look it up again. */
  version = 0;
  /** Whether a site has looked for a variable that is not its own, which is all that a new one could hide. */
  hasBorrowedVariable = false;
  /** Whether a function of it has looked up another, so that defining one may change a remembered result. */
  hasRunFunction = false;
  /** Whether the module has finished loading. From then on, compilations may share it. */
  isSealed = false;
  private isShared = false;

  define<Kind extends MemberKind>(kind: Kind, name: string, member: MemberTypes[Kind]): void {
    this.writable()[kind].set(name, member);
    if (kind !== 'variable' || this.hasBorrowedVariable) this.version++;
  }

  /** Removes the members with the names that `table` has. */
  hide(table: MemberTable): void {
    subtract(this.writable(), table);
    this.version++;
  }

  /** Takes `table` as its members, to be copied if they ever change. */
  share(table: MemberTable): void {
    this.own = table;
    this.isShared = true;
    this.version++;
  }

  private writable(): MemberTable {
    if (this.isShared) this.own = copyTable(this.own);
    this.isShared = false;
    return this.own;
  }
}
