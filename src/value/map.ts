import { inspect } from './format';
import { combineHashes } from './hash';
import { KeyTable } from './key-table';
import { checkCollectionLength, SassList } from './list';
import { type ListSeparator, Value } from './value';

/**
 * An insertion-ordered map. It is a prefix of a key table and of an array of values, which it shares with the maps
 * that it was made from: adding a key to the newest copies nothing, and replacing a value copies only the values.
 */
export class SassMap extends Value {
  static readonly empty: SassMap = new SassMap(new KeyTable([]), [], 0);

  readonly typeName = 'map';

  /** Use `SassMap.of` or a `MapBuilder`. */
  constructor(
    private readonly table: KeyTable,
    private readonly storage: Value[],
    readonly size: number,
  ) {
    super();
  }

  /** Takes over both arrays. The keys must be distinct. */
  static of(keys: Value[], values: Value[]): SassMap {
    return new SassMap(new KeyTable(keys), values, keys.length);
  }

  keyAt(index: number): Value {
    return this.table.keys[index];
  }

  valueAt(index: number): Value {
    return this.storage[index];
  }

  keys(): Value[] {
    return this.table.keys.slice(0, this.size);
  }

  values(): Value[] {
    return this.storage.slice(0, this.size);
  }

  /** The position of `key`, or -1. */
  indexOf(key: Value): number {
    return this.table.find(key, this.size);
  }

  get(key: Value): Value | undefined {
    const index = this.table.find(key, this.size);
    return index < 0 ? undefined : this.storage[index];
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
    for (let i = 0; i < other.size; i++) builder.set(other.table.keys[i], other.storage[i]);
    return builder.build();
  }

  without(unwanted: readonly Value[]): SassMap {
    const removed = new Set(unwanted.map((key) => this.indexOf(key)));
    removed.delete(-1);
    if (removed.size === 0) return this;
    const keys: Value[] = [];
    const values: Value[] = [];
    for (let i = 0; i < this.size; i++) {
      if (removed.has(i)) continue;
      keys.push(this.table.keys[i]);
      values.push(this.storage[i]);
    }
    return SassMap.of(keys, values);
  }

  /** The same keys, whose index is shared, with other values. Takes over the array. */
  withValues(values: Value[]): SassMap {
    return new SassMap(this.table, values, this.size);
  }

  toBuilder(): MapBuilder {
    // Growing the storage of an empty map, which may be a constant, would keep the new entries alive for ever.
    return this.size === 0 ? new MapBuilder() : new MapBuilder(this.table, this.storage, this.size);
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
    return new SassList([this.table.keys[index], this.storage[index]], 'space');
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
      if (value === undefined || !this.storage[i].equals(value)) return false;
    }
    return true;
  }

  /** A sum, since the order of entries does not matter to equality. */
  hashCode(): number {
    let hash = 0;
    for (let i = 0; i < this.size; i++) {
      hash = (hash + combineHashes(this.keyAt(i).hashCode(), this.storage[i].hashCode())) | 0;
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
  ) {
    this.sharedCount = size;
  }

  /** The position of `key`, or -1. */
  indexOf(key: Value): number {
    return this.table.find(key, this.size);
  }

  set(key: Value, value: Value): void {
    const index = this.table.find(key, this.size);
    if (index < 0) {
      this.add(key, value);
    } else if (this.storage[index] !== value) {
      if (index < this.sharedCount) this.copyValues();
      this.storage[index] = value;
    }
  }

  /** Adds a key that is known to be new. */
  add(key: Value, value: Value): void {
    const size = this.size;
    checkCollectionLength(size + 1);
    const keys = this.table.keys;
    if (keys.length === size) {
      keys.push(key);
    } else if (keys[size] !== key) {
      this.table = new KeyTable(keys.slice(0, size));
      this.table.keys.push(key);
    }
    if (this.storage.length !== size) this.copyValues();
    this.storage.push(value);
    this.size = size + 1;
  }

  build(): SassMap {
    this.sharedCount = this.size;
    return new SassMap(this.table, this.storage, this.size);
  }

  private copyValues(): void {
    this.storage = this.storage.slice(0, this.size);
    this.sharedCount = 0;
  }
}
