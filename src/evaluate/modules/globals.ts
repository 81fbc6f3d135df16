import type { ModuleCss } from '../output/module-css';
import type { Forward } from './forwards';
import { Cell, emptyTable, type MemberKind, type MemberTable, type MemberTypes } from './members';

/** The top-level members of one module, which it shares with the stylesheets that it imports. */
export class Globals {
  /** A cell for each name that has been looked for here. It stays the same when the module runs again. */
  readonly cells: MemberTable = emptyTable();
  /** The cells that hold a member, in the order of declaration. */
  defined: Cell<unknown>[] = [];
  /** The `@forward` rules of imported stylesheets, and the members that they bring. */
  readonly imports = new Cell<readonly Forward[]>('imports', '', this);
  imported: MemberTable | undefined = undefined;
  /** Empty unless the module has finished, and it or something upstream has CSS. */
  readonly css = new Cell<ModuleCss>('css', '', this);
  /** Whether the module has finished loading. From then on, compilations may share it. */
  isSealed = false;
  /** Counts the runs of the module. */
  generation = 1;

  cell<Kind extends MemberKind>(kind: Kind, name: string): Cell<MemberTypes[Kind]> {
    const cells: Map<string, Cell<MemberTypes[Kind]>> = this.cells[kind];
    let cell = cells.get(name);
    if (cell === undefined) {
      cell = new Cell(kind, name, this);
      cells.set(name, cell);
    }
    return cell;
  }

  /** Empties every cell, for another run of the module. */
  reset(): void {
    const { defined } = this;
    for (let i = 0; i < defined.length; i++) defined[i].clear();
    this.defined = [];
    this.imports.clear();
    this.imported = undefined;
    this.css.clear();
    this.isSealed = false;
    this.generation++;
  }
}
