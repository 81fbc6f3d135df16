import type { Globals } from '../evaluate/modules/globals';
import type { Cell } from '../evaluate/modules/members';
import type { Span } from '../source/span';

interface Saved {
  readonly value: unknown;
  readonly origin: Span;
  readonly generation: number;
}

/** The values that finished modules had before other code assigned to their variables. */
export class Trail {
  private readonly saved = new Map<Cell<unknown>, Saved>();

  /** To be called before a cell of the finished module `owner` changes. */
  save(cell: Cell<unknown>, { generation }: Globals): void {
    if (this.saved.get(cell)?.generation === generation) return;
    this.saved.set(cell, { value: cell.value, origin: cell.origin, generation });
  }

  /** Leaves each module as its record says. One that has run again since has nothing to take back. */
  undo(): void {
    for (const [cell, { value, origin, generation }] of this.saved) {
      if ((cell.owner as Globals).generation === generation) cell.set(value, origin);
    }
  }
}
