import type { Checkpoint, Continuations, ModuleRecord } from './records';

/** How many records are kept of one module, or of one way to go on from a checkpoint. */
const maxVariants = 4;

type Kept = ModuleRecord | Checkpoint;

/** The records made under one set of options. */
export class RecordStore {
  /** How many variables have been seen to change after their module had loaded. */
  clock = 0;
  bytes = 0;
  /** By canonical URL, the newest first. */
  readonly modules = new Map<string, ModuleRecord[]>();
  /** The checkpoints at which an entry file can start. */
  readonly openings: Continuations = new Map();
  /** Each record, with the table and key under which it is found. */
  private readonly places = new Map<Kept, readonly [Map<string, Kept[]>, string]>();

  get records(): Iterable<Kept> {
    return this.places.keys();
  }

  addModule(record: ModuleRecord): void {
    const url = record.source.url as string;
    const { text } = record.source.stylesheet.file;
    for (const other of this.modules.get(url) ?? []) if (other.source.stylesheet.file.text !== text) this.remove(other);
    this.add(this.modules, url, record);
  }

  addCheckpoint(after: Continuations, key: string, checkpoint: Checkpoint): void {
    this.add(after, key, checkpoint);
  }

  remove(record: Kept): void {
    const pending = [record];
    for (let each = pending.pop(); each !== undefined; each = pending.pop()) {
      const place = this.places.get(each);
      if (place === undefined) continue;
      const [table, key] = place;
      const others = (table.get(key) as Kept[]).filter((other) => other !== each);
      if (others.length === 0) table.delete(key);
      else table.set(key, others);
      this.places.delete(each);
      this.bytes -= each.bytes;
      if (each.kind === 'checkpoint') for (const later of each.next.values()) pending.push(...later);
    }
  }

  private add(table: Map<string, Kept[]>, key: string, record: Kept): void {
    const variants = table.get(key) ?? [];
    if (variants.length >= maxVariants) this.remove(variants.reduce((a, b) => (a.usedIn < b.usedIn ? a : b)));
    table.set(key, [record, ...(table.get(key) ?? [])]);
    this.places.set(record, [table, key]);
    this.bytes += record.bytes;
  }
}
