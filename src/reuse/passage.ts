import type { Frame } from '../evaluate/frame';
import type { ConfiguredValue } from '../evaluate/modules/configuration';
import type { Cell } from '../evaluate/modules/members';
import type { Value } from '../value/value';
import type { Event } from './events';
import { bytesPer, largeValueBytes, sizeOfValue } from './size';

/** What one side of a passage would keep alive: that of its own module, or that of the others. */
export class Weight {
  bytes = 0;
  largeBytes = 0;
  /** How much of `largeBytes` is kept although it does not pay. */
  creditedBytes = 0;
  large: Value[] | undefined = undefined;
}

/**
 * What some top-level code of one file has read and done so far. It may become a segment, and the part of it that
 * reaches outside its module goes into the module's record.
 */
export class Passage {
  events: Event[] = [];
  /** Whether the record of its module can still use it. */
  servesModule = true;
  /** Of the statements that it covers. */
  textLength = 0;
  defaults: Cell[] | undefined = undefined;
  taken: Map<Cell, ConfiguredValue> | undefined = undefined;
  readonly own = new Weight();
  readonly outside = new Weight();

  // The stretch since the last load of a module. Its reads go first, since they decide what else happens.
  private ownReads: unknown[] | undefined = undefined;
  private outsideReads: unknown[] | undefined = undefined;
  private said: Event[] | undefined = undefined;
  private ownWrites: unknown[] | undefined = undefined;
  private outsideWrites: unknown[] | undefined = undefined;

  constructor(
    /** Of the file's top level. */
    readonly frame: Frame,
    /** Whether it can still become a segment. */
    public isSegment: boolean,
    /** The work that had been done when it began. */
    readonly startWork: number,
    /** The large values that some record already answers for. */
    private readonly counted: WeakSet<Value>,
  ) {}

  get isWanted(): boolean {
    return this.isSegment || this.servesModule;
  }

  read(cell: Cell<unknown>, isOwn: boolean): void {
    if (!isOwn) this.outsideReads = withCell(this.outsideReads, cell);
    else if (this.isSegment) this.ownReads = withCell(this.ownReads, cell);
  }

  /** Only the last value of a stretch is kept. */
  write(cell: Cell<unknown>, isOwn: boolean): void {
    if (!isOwn) this.outsideWrites = withCell(this.outsideWrites, cell);
    else if (this.isSegment) this.ownWrites = withCell(this.ownWrites, cell);
  }

  take(cell: Cell, configured: ConfiguredValue | undefined): void {
    this.defaults ??= [];
    this.defaults.push(cell);
    if (configured === undefined) return;
    this.taken ??= new Map();
    this.taken.set(cell, configured);
  }

  /** Adds an event that is not about cells. */
  say(event: Event, bytes: number): void {
    this.said ??= [];
    this.said.push(event);
    this.outside.bytes += bytes;
  }

  endStretch(): void {
    this.addCells('read', true, this.ownReads);
    this.addCells('read', false, this.outsideReads);
    if (this.said !== undefined) for (const event of this.said) this.events.push(event);
    this.addCells('write', true, this.ownWrites);
    this.addCells('write', false, this.outsideWrites);
    this.ownReads = this.outsideReads = this.said = this.ownWrites = this.outsideWrites = undefined;
  }

  /** How much memory it is worth not to run the code again, when `work` has been done in all. */
  worthBytes(work: number): number {
    return 4096 + 200 * (work - this.startWork) + 100 * this.textLength;
  }

  /** To be called for a side that is kept. */
  answerFor({ large }: Weight): void {
    if (large !== undefined) for (const value of large) this.counted.add(value);
  }

  abandon(): void {
    this.isSegment = this.servesModule = false;
    this.ownReads = this.outsideReads = this.said = this.ownWrites = this.outsideWrites = undefined;
    this.events = [];
  }

  private addCells(kind: 'read' | 'write', isOwn: boolean, cells: unknown[] | undefined): void {
    if (cells === undefined) return;
    const weight = isOwn ? this.own : this.outside;
    weight.bytes += bytesPer.event + (bytesPer.access * cells.length) / 3;
    for (let i = 0; i < cells.length; i += 3) {
      const cell = cells[i] as Cell<unknown>;
      if (kind === 'write') {
        cells[i + 1] = cell.value;
        cells[i + 2] = cell.origin;
      }
      const value = cells[i + 1] as Value | undefined;
      if (cell.kind !== 'variable' || value === undefined) continue;
      const bytes = sizeOfValue(value);
      if (bytes >= largeValueBytes) this.weighLarge(value, bytes, weight);
      else if (kind === 'write') weight.bytes += bytes;
    }
    this.events.push({ kind, isOwn, cells });
  }

  private weighLarge(value: Value, bytes: number, weight: Weight): void {
    if (this.counted.has(value) || weight.large?.at(-1) === value) return;
    weight.large ??= [];
    weight.large.push(value);
    weight.largeBytes += bytes;
    weight.bytes += bytes;
  }
}

function withCell(cells: unknown[] | undefined, cell: Cell<unknown>): unknown[] {
  if (cells === undefined) return [cell, cell.value, cell.origin];
  cells.push(cell, cell.value, cell.origin);
  return cells;
}
