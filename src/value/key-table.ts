import type { SassString } from './string';
import type { Value } from './value';

/** Up to this many keys, scanning is cheaper than building an index. */
const maxScanned = 8;

/** Distinct map keys in insertion order. It only grows, so that maps can share it, each seeing a prefix. */
export class KeyTable {
  /** A string key's position by its text, and the positions of other keys by their hash. */
  private index: Map<string | number, number | number[]> | undefined = undefined;
  private indexedCount = 0;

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
    for (let i = 0; i < positions.length && positions[i] < size; i++) {
      if (key.equals(keys[positions[i]])) return positions[i];
    }
    return -1;
  }

  private findText(text: string, size: number): number {
    if (size > maxScanned) {
      const position = this.indexUpTo(size).get(text) as number | undefined;
      return position !== undefined && position < size ? position : -1;
    }
    const keys = this.keys;
    for (let i = 0; i < size; i++) {
      const key = keys[i];
      if (key.typeName === 'string' && (key as SassString).text === text) return i;
    }
    return -1;
  }

  private indexUpTo(size: number): Map<string | number, number | number[]> {
    this.index ??= new Map();
    const index = this.index;
    for (; this.indexedCount < size; this.indexedCount++) {
      const position = this.indexedCount;
      const key = this.keys[position];
      if (key.typeName === 'string') {
        index.set((key as SassString).text, position);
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
