import type { SassString } from './string';
import type { Value } from './value';

/** Up to this many keys, scanning is cheaper than building an index. */
const maxScanned = 8;

/**
 * Map keys in insertion order. It only grows, so that maps can share it, each seeing a prefix. A key that was removed
 * from a large map and set again is in it twice, and the later one counts.
 */
export class KeyTable {
  /** A string key's position by its text, and the positions of other keys by their hash. */
  private index: Map<string | number, number | number[]> | undefined = undefined;
  private indexedCount = 0;
  /** For a string key that is in the table again, its position before that. */
  private earlier: Map<number, number> | undefined = undefined;
  private hasScanned = false;

  constructor(readonly keys: Value[]) {}

  /** The position of `key` among the first `size` keys, or -1. */
  find(key: Value, size: number): number {
    if (key.typeName === 'string') return this.findText((key as SassString).text, size);
    const keys = this.keys;
    if (size <= maxScanned) {
      for (let i = 0; i < size; i++) if (key.equals(keys[i])) return i;
      return -1;
    }
    const positions = this.indexUpTo(size).get(key.hashCode()) as number[] | undefined;
    if (positions === undefined) return -1;
    for (let i = positions.length - 1; i >= 0; i--) {
      if (positions[i] < size && key.equals(keys[positions[i]])) return positions[i];
    }
    return -1;
  }

  private findText(text: string, size: number): number {
    if (size > maxScanned) {
      // A table that is asked only once needs no index.
      if (this.hasScanned) return this.findIndexedText(text, size);
      this.hasScanned = true;
    }
    const keys = this.keys;
    for (let i = size - 1; i >= 0; i--) {
      const key = keys[i];
      if (key.typeName === 'string' && (key as SassString).text === text) return i;
    }
    return -1;
  }

  private findIndexedText(text: string, size: number): number {
    let position = this.indexUpTo(size).get(text) as number | undefined;
    while (position !== undefined && position >= size) position = this.earlier?.get(position);
    return position ?? -1;
  }

  private indexUpTo(size: number): Map<string | number, number | number[]> {
    this.index ??= new Map();
    const index = this.index;
    for (; this.indexedCount < size; this.indexedCount++) {
      const position = this.indexedCount;
      const key = this.keys[position];
      if (key.typeName === 'string') {
        const { text } = key as SassString;
        const before = index.get(text) as number | undefined;
        if (before !== undefined) this.earlier = (this.earlier ?? new Map()).set(position, before);
        index.set(text, position);
        continue;
      }
      const hash = key.hashCode();
      const positions = index.get(hash) as number[] | undefined;
      if (positions === undefined) index.set(hash, [position]);
      else positions.push(position);
    }
    return index;
  }
}
