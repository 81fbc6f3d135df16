import type { Span } from '../../source/span';
import type { Value } from '../../value/value';
import type { Cell } from '../modules/members';
import type { RecordStore } from './record-store';

interface Saved {
  readonly cell: Cell;
  readonly value: Value;
  readonly origin: Span;
  readonly newestChanged: number;
}

/** The earlier values of the variables of finished modules, so that what a compilation assigns can be undone. */
export class Trail {
  /** The greatest `volatileSince` of any variable that has been assigned. */
  newestChanged = 0;
  private readonly saved: Saved[] = [];
  private savedSinceMark = new Set<Cell>();

  constructor(private readonly store: RecordStore) {}

  save(cell: Cell): void {
    if (this.savedSinceMark.has(cell)) return;
    this.savedSinceMark.add(cell);
    if (cell.volatileSince === 0) cell.volatileSince = ++this.store.clock;
    this.saved.push({ cell, value: cell.value, origin: cell.origin, newestChanged: this.newestChanged });
    this.newestChanged = Math.max(this.newestChanged, cell.volatileSince);
  }

  mark(): number {
    if (this.savedSinceMark.size > 0) this.savedSinceMark = new Set();
    return this.saved.length;
  }

  undo(mark: number): void {
    while (this.saved.length > mark) {
      const { cell, value, origin, newestChanged } = this.saved.pop() as Saved;
      cell.value = value;
      cell.origin = origin;
      this.newestChanged = newestChanged;
    }
    this.mark();
  }
}
