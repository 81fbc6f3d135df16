import { ScriptError } from '../source/errors';
import { limitMessage, limits } from '../source/limits';
import { inspect } from './format';
import { combineHashes } from './hash';
import { firstCandidate } from './item-index';
import { SassMap } from './map';
import { Patches } from './patches';
import { type ListSeparator, Value } from './value';

const shortestWithRoom = 64;

/**
 * A list is a stretch of its storage. The newest list that `appendItems` or `join` made may grow that storage, at
 * the back or the front, while older ones go on seeing their stretch, so building a list item by item takes linear time.
 * Items that are replaced in a long list go into patches, for the same reason.
 */
export class SassList extends Value {
  static readonly empty: SassList = new SassList([], 'undecided');

  readonly typeName: 'list' | 'arglist' = 'list';
  private storage: readonly Value[];
  private start = 0;
  /** By position in the storage. */
  private patches: Patches<Value> | undefined = undefined;
  private readonly length: number;
  private readonly ownSeparator: ListSeparator;
  private readonly bracketed: boolean;
  /** An array that came from outside may be in use there, so it is never grown. */
  private mayGrow = false;
  /** Remembered, since a list that holds another many times over could take exponential time to search. */
  private isKnownBlank = false;

  constructor(items: readonly Value[], separator: ListSeparator, hasBrackets: boolean = false, length = items.length) {
    super();
    this.storage = items;
    this.length = length;
    this.ownSeparator = separator;
    this.bracketed = hasBrackets;
  }

  /** The first `length` items of `storage`, which may go on growing, with `patches`. */
  static over(storage: readonly Value[], length: number, patches: Patches<Value> | undefined): SassList {
    const list = new SassList(storage, 'comma', false, length);
    list.patches = patches;
    return list;
  }

  /** `list` with another item at `index`. */
  static withItem(list: Value, index: number, item: Value): SassList {
    if (list.typeName !== 'list' || list.listLength <= Patches.longestCopied)
      return new SassList(list.asList.with(index, item), list.separator, list.hasBrackets);
    const { storage, start, length, patches = Patches.none, mayGrow } = list as SassList;
    const result = new SassList(storage, list.separator, list.hasBrackets, length);
    result.start = start;
    result.patches = patches.with(start + index, item);
    result.mayGrow = mayGrow;
    return result;
  }

  /** The items of `list` followed by `items`. */
  static appendItems(list: Value, items: readonly Value[], separator: ListSeparator, hasBrackets: boolean): SassList {
    const count = items.length;
    checkCollectionLength(list.listLength + count);
    let storage = list.typeName === 'list' ? (list as SassList).growableStorage() : undefined;
    if (storage === undefined) storage = list.asList.concat(items);
    else for (let i = 0; i < count; i++) storage.push(items[i]);
    const result = new SassList(storage, separator, hasBrackets);
    result.mayGrow = true;
    // A list that had to be copied has none left.
    if (list.typeName === 'list') result.patches = (list as SassList).patches;
    return result;
  }

  /** The items of both. A short list goes into room that is left ahead of a long one. */
  static join(first: Value, second: Value, separator: ListSeparator, hasBrackets: boolean): SassList {
    const count = first.listLength;
    const length = count + second.listLength;
    if (second.typeName !== 'list' || length < shortestWithRoom || count === 0 || 4 * count > length) {
      return SassList.appendItems(first, second.asList, separator, hasBrackets);
    }
    checkCollectionLength(length);
    let { storage, start } = second as SassList;
    // Room is empty until a list takes it.
    if (start < count || storage[start - 1] !== undefined) {
      start = length >> 1;
      storage = new Array<Value>(start).concat(second.asList);
    }
    start -= count;
    for (let i = 0; i < count; i++) (storage as Value[])[start + i] = first.itemAt(i);
    const result = new SassList(storage, separator, hasBrackets, length);
    result.start = start;
    result.patches = (second as SassList).patches;
    return result;
  }

  private growableStorage(): Value[] | undefined {
    return this.mayGrow && this.storage.length === this.length ? (this.storage as Value[]) : undefined;
  }

  override get asList(): readonly Value[] {
    if (this.storage.length !== this.length || this.patches !== undefined) {
      const items = this.storage.slice(this.start, this.start + this.length);
      if (this.patches !== undefined) for (let i = 0; i < items.length; i++) items[i] = this.itemAt(i);
      this.storage = items;
      this.patches = undefined;
      this.start = 0;
    }
    return this.storage;
  }

  override get listLength(): number {
    return this.length;
  }

  override itemAt(index: number): Value {
    return this.patches?.get(this.start + index) ?? this.storage[this.start + index];
  }

  override positionOf(item: Value): number {
    if (this.patches !== undefined) return super.positionOf(item);
    const { storage, start, length } = this;
    for (let i = start === 0 ? firstCandidate(item, storage, length) : 0; i < length; i++)
      if (storage[start + i].equals(item)) return i;
    return -1;
  }

  override get separator(): ListSeparator {
    return this.ownSeparator;
  }

  override get hasBrackets(): boolean {
    return this.bracketed;
  }

  override get isBlank(): boolean {
    if (this.bracketed) return false;
    if (this.isKnownBlank) return true;
    for (let i = 0; i < this.length; i++) if (!this.itemAt(i).isBlank) return false;
    this.isKnownBlank = true;
    return true;
  }

  override tryMap(): SassMap | undefined {
    return this.length === 0 ? SassMap.empty : undefined;
  }

  override assertMap(name?: string): SassMap {
    return this.length === 0 ? SassMap.empty : super.assertMap(name);
  }

  equals(other: Value): boolean {
    if (other === this) return true;
    if (other.typeName === 'map') return this.length === 0 && other.listLength === 0;
    if (!(other instanceof SassList) || other.length !== this.length) return false;
    if (other.ownSeparator !== this.ownSeparator || other.bracketed !== this.bracketed) return false;
    for (let i = 0; i < this.length; i++) if (!this.itemAt(i).equals(other.itemAt(i))) return false;
    return true;
  }

  hashCode(): number {
    let hash = this.length;
    for (let i = 0; i < this.length; i++) hash = combineHashes(hash, this.itemAt(i).hashCode());
    return hash;
  }

  /** In parentheses, so that it stands out from the sentence around it. */
  toString(): string {
    const isDelimited = this.bracketed || this.length === 0 || (this.length === 1 && this.ownSeparator === 'comma');
    return isDelimited ? inspect(this) : `(${inspect(this)})`;
  }
}

/** Fails if a list or map of `length` items may not be built. */
export function checkCollectionLength(length: number): void {
  if (length > limits.collectionLength) {
    throw new ScriptError(limitMessage('Length of a list or map', limits.collectionLength));
  }
}
