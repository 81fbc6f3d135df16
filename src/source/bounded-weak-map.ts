/**
 * Keeps a value for as long as something else keeps its key, within a number of bytes. Nobody learns when a weak
 * entry goes, so entries are counted in two generations, and the older is dropped whole when the newer is full.
 */
export class BoundedWeakMap<Key extends object, Value extends { readonly bytes: number }> {
  private young = new WeakMap<Key, Value>();
  private old = new WeakMap<Key, Value>();
  private youngBytes = 0;
  private oldBytes = 0;
  private maxBytes = Number.POSITIVE_INFINITY;

  /** No less than what it holds. */
  get bytes(): number {
    return this.youngBytes + this.oldBytes;
  }

  limit(maxBytes: number): void {
    this.maxBytes = maxBytes;
    while (this.bytes > maxBytes) this.age();
  }

  get(key: Key): Value | undefined {
    const young = this.young.get(key);
    const old = young === undefined ? this.old.get(key) : undefined;
    if (old !== undefined) this.set(key, old);
    return young ?? old;
  }

  set(key: Key, value: Value): void {
    this.youngBytes -= this.young.get(key)?.bytes ?? 0;
    this.oldBytes -= this.old.get(key)?.bytes ?? 0;
    this.young.delete(key);
    this.old.delete(key);
    if (value.bytes > this.maxBytes / 2) return;
    if (this.youngBytes + value.bytes > this.maxBytes / 2) this.age();
    this.young.set(key, value);
    this.youngBytes += value.bytes;
  }

  private age(): void {
    this.old = this.young;
    this.oldBytes = this.youngBytes;
    this.young = new WeakMap();
    this.youngBytes = 0;
  }
}
