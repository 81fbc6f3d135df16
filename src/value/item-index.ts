import type { SassNumber } from './number';
import type { SassString } from './string';
import { Units } from './units';
import type { Value } from './value';

/** A list is indexed once it is this long, and has been searched this often. */
const shortestIndexed = 128;
const scansBeforeIndexing = 8;

const indexes = new WeakMap<readonly Value[], ItemIndex>();

/** Where strings and plain numbers first occur in a storage that only grows, for the lists that are prefixes of it. */
class ItemIndex {
  scans = 0;
  private readonly positions = new Map<string | number, number>();
  private indexedCount = 0;

  firstWithKey(key: string | number, storage: readonly Value[], length: number): number {
    for (; this.indexedCount < length; this.indexedCount++) {
      const each = keyOf(storage[this.indexedCount]);
      if (each !== undefined && !this.positions.has(each)) this.positions.set(each, this.indexedCount);
    }
    return this.positions.get(key) ?? length;
  }
}

/** A position before which none of the first `length` items of `storage` equals `item`. */
export function firstCandidate(item: Value, storage: readonly Value[], length: number): number {
  const key = length < shortestIndexed ? undefined : keyOf(item);
  if (key === undefined) return 0;
  let index = indexes.get(storage);
  if (index === undefined) {
    index = new ItemIndex();
    indexes.set(storage, index);
  }
  return ++index.scans <= scansBeforeIndexing ? 0 : index.firstWithKey(key, storage, length);
}

/** Other values are slow to hash, or equal across units and colour spaces. */
function keyOf(value: Value): string | number | undefined {
  if (value.typeName === 'string') return (value as SassString).text;
  return value.typeName === 'number' && (value as SassNumber).units === Units.none ? value.hashCode() : undefined;
}
