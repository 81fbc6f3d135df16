import { inspect } from './format';
import { combineHashes } from './hash';
import { KeyTable } from './key-table';
import { checkCollectionLength, SassList } from './list';
import { Patches } from './patches';
import { type ListSeparator, Value } from './value';

/** A value that stands in for the one in the storage, or null for an entry that was removed. */
type MapPatches = Patches<Value | null>;

/**
 * An insertion-ordered map. It is a prefix of a key table and of an array of values, which it shares with the maps
 * that it was made from: adding a key to the newest copies nothing. Replacing a value or removing a key copies a small
 * map, and patches a large one. The gaps that removing leaves are closed when positions are needed.
 */
export class SassMap extends Value {
  static readonly empty: SassMap = new SassMap(new KeyTable([]), [], 0, 0, undefined);

  readonly typeName = 'map';

  /** Use `SassMap.of` or a `MapBuilder`. */
  constructor(
    private table: KeyTable,
    private storage: Value[],
    readonly size: number,
    /** The length of the prefix, which is `size` and the gaps. */
    private slotCount: number,
    private patches: MapPatches | undefined,
  ) {
    super();
  }

  /** Takes over both arrays. The keys must be distinct. */
  static of(keys: Value[], values: Value[]): SassMap {
    return new SassMap(new KeyTable(keys), values, keys.length, keys.length, undefined);
  }

  keyAt(index: number): Value {
    if (this.slotCount !== this.size) this.closeGaps();
    return this.table.keys[index];
  }

  valueAt(index: number): Value {
    if (this.slotCount !== this.size) this.closeGaps();
    return this.patches?.get(index) ?? this.storage[index];
  }

  keyList(): SassList {
    if (this.slotCount !== this.size) this.closeGaps();
    return SassList.over(this.table.keys, this.size, undefined);
  }

  valueList(): SassList {
    if (this.slotCount !== this.size) this.closeGaps();
    return SassList.over(this.storage, this.size, this.patches as Patches<Value> | undefined);
  }

  get(key: Value): Value | undefined {
    const slot = this.table.find(key, this.slotCount);
    return slot < 0 ? undefined : valueIn(slot, this.storage, this.patches);
  }

  /** This map with `key` set. A key that is already there keeps its place and its spelling. */
  with(key: Value, value: Value): SassMap {
    const builder = this.toBuilder();
    builder.set(key, value);
    return builder.build();
  }

  /** This map with every entry of `other` set. */
  merge(other: SassMap): SassMap {
    if (other.size === 0) return this;
    if (this.size === 0) return other;
    const builder = this.toBuilder();
    // Asking this map for the keys of a much larger one spares indexing them.
    const isPrefix = other.size > 8 * this.size;
    for (let i = 0; i < other.size; i++) {
      const key = other.keyAt(i);
      if (isPrefix && this.get(key) === undefined) builder.add(key, other.valueAt(i));
      else builder.set(key, other.valueAt(i));
    }
    return builder.build();
  }

  without(unwanted: readonly Value[]): SassMap {
    let { size, patches = Patches.none } = this;
    for (const key of unwanted) {
      const slot = this.table.find(key, this.slotCount);
      if (slot < 0 || patches.get(slot) === null) continue;
      patches = patches.with(slot, null);
      size--;
    }
    if (size === this.size) return this;
    const result = new SassMap(this.table, this.storage, size, this.slotCount, patches);
    if (size <= Patches.longestCopied || 2 * size < this.slotCount) result.closeGaps();
    return result;
  }

  /** The same keys, whose index is shared, with other values. Takes over the array. */
  withValues(values: Value[]): SassMap {
    if (this.slotCount !== this.size) this.closeGaps();
    return new SassMap(this.table, values, this.size, this.size, undefined);
  }

  toBuilder(): MapBuilder {
    // Growing the storage of an empty map, which may be a constant, would keep the new entries alive for ever.
    if (this.size === 0) return new MapBuilder();
    return new MapBuilder(this.table, this.storage, this.size, this.slotCount, this.patches);
  }

  private closeGaps(): void {
    const keys: Value[] = [];
    const values: Value[] = [];
    for (let slot = 0; slot < this.slotCount; slot++) {
      const value = valueIn(slot, this.storage, this.patches);
      if (value === undefined) continue;
      keys.push(this.table.keys[slot]);
      values.push(value);
    }
    this.table = new KeyTable(keys);
    this.storage = values;
    this.slotCount = this.size;
    this.patches = undefined;
  }

  override get asList(): readonly Value[] {
    const pairs: Value[] = [];
    for (let i = 0; i < this.size; i++) pairs.push(this.itemAt(i));
    return pairs;
  }

  override get listLength(): number {
    return this.size;
  }

  override itemAt(index: number): Value {
    return new SassList([this.keyAt(index), this.valueAt(index)], 'space');
  }

  override get separator(): ListSeparator {
    return this.size === 0 ? 'undecided' : 'comma';
  }

  override tryMap(): SassMap {
    return this;
  }

  override assertMap(_name?: string): SassMap {
    return this;
  }

  equals(other: Value): boolean {
    if (other === this) return true;
    const that = other.tryMap();
    if (that === undefined || that.size !== this.size) return false;
    for (let i = 0; i < this.size; i++) {
      const value = that.get(this.keyAt(i));
      if (value === undefined || !this.valueAt(i).equals(value)) return false;
    }
    return true;
  }

  /** A sum, since the order of entries does not matter to equality. */
  hashCode(): number {
    let hash = 0;
    for (let i = 0; i < this.size; i++) {
      hash = (hash + combineHashes(this.keyAt(i).hashCode(), this.valueAt(i).hashCode())) | 0;
    }
    return hash;
  }

  toString(): string {
    return inspect(this);
  }
}

/** Makes one map, from nothing or from `SassMap.toBuilder`, copying shared storage only when it has to. */
export class MapBuilder {
  /** How many values at the start of the storage other maps can see. */
  private sharedCount: number;

  constructor(
    private table: KeyTable = new KeyTable([]),
    private storage: Value[] = [],
    private size: number = 0,
    private slotCount: number = 0,
    private patches: MapPatches | undefined = undefined,
  ) {
    this.sharedCount = slotCount;
  }

  /** The position of `key` in a map that is made from nothing, or -1. */
  indexOf(key: Value): number {
    return this.table.find(key, this.slotCount);
  }

  set(key: Value, value: Value): void {
    const slot = this.table.find(key, this.slotCount);
    const old = slot < 0 ? undefined : valueIn(slot, this.storage, this.patches);
    if (old === undefined) {
      this.add(key, value);
    } else if (old !== value) {
      const isShared = slot < this.sharedCount;
      if (this.patches !== undefined || (isShared && this.size > Patches.longestCopied)) {
        this.patches = (this.patches ?? Patches.none).with(slot, value);
      } else {
        if (isShared) this.copyValues();
        this.storage[slot] = value;
      }
    }
  }

  /** Adds a key that is known to be new. */
  add(key: Value, value: Value): void {
    const slot = this.slotCount;
    checkCollectionLength(this.size + 1);
    const keys = this.table.keys;
    if (keys.length === slot) {
      keys.push(key);
    } else if (keys[slot] !== key) {
      this.table = new KeyTable(keys.slice(0, slot));
      this.table.keys.push(key);
    }
    if (this.storage.length !== slot) this.copyValues();
    this.storage.push(value);
    this.slotCount = slot + 1;
    this.size++;
  }

  build(): SassMap {
    this.sharedCount = this.slotCount;
    return new SassMap(this.table, this.storage, this.size, this.slotCount, this.patches);
  }

  private copyValues(): void {
    this.storage = this.storage.slice(0, this.slotCount);
    this.sharedCount = 0;
  }
}

/** Undefined for a gap. */
function valueIn(slot: number, storage: readonly Value[], patches: MapPatches | undefined): Value | undefined {
  const patch = patches?.get(slot);
  return patch === undefined ? storage[slot] : (patch ?? undefined);
}
