/** Something that can be given up to make room. */
export interface Kept {
  /** The number of the last compilation that needed it. */
  readonly lastUse: number;
  /** Lets go of it, and tells the budget. */
  drop(): void;
}

/** Counts the memory of all records, and says when there is no room for more. */
export class Budget {
  bytes = 0;
  /** What the records may come to in the running compilation. */
  limit = 0;
  /** What that compilation would have kept if there had been room. */
  refusedBytes = 0;
  /** Each comes after those that it depends on. */
  private readonly sizes = new Map<Kept, number>();

  get room(): number {
    return this.limit - this.bytes;
  }

  admits(bytes: number): boolean {
    if (bytes <= this.room) return true;
    this.refusedBytes += bytes;
    return false;
  }

  set(kept: Kept, bytes: number): void {
    this.remove(kept);
    this.sizes.set(kept, bytes);
    this.bytes += bytes;
  }

  remove(kept: Kept): void {
    this.bytes -= this.sizes.get(kept) ?? 0;
    this.sizes.delete(kept);
  }

  /** Drops the least recently used, of those last used before compilation `before`, down to `maxBytes`. */
  trim(maxBytes: number, before = Number.POSITIVE_INFINITY): void {
    if (this.bytes <= maxBytes) return;
    const candidates = [...this.sizes.keys()].filter(({ lastUse }) => lastUse < before);
    for (const kept of candidates.reverse().sort((a, b) => a.lastUse - b.lastUse)) {
      if (this.bytes <= maxBytes) break;
      if (this.sizes.has(kept)) kept.drop();
    }
  }
}
