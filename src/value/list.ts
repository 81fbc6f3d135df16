import { ScriptError } from '../source/errors';
import { limitMessage, limits } from '../source/limits';
import { inspect } from './format';
import { combineHashes } from './hash';
import { SassMap } from './map';
import { type ListSeparator, Value } from './value';

/**
 * A list is a prefix of its storage. The newest list that `appendItems` made may grow that storage while older ones
 * go on seeing their prefix, so building a list item by item takes linear time.
 */
export class SassList extends Value {
  static readonly empty: SassList = new SassList([], 'undecided');

  readonly typeName: 'list' | 'arglist' = 'list';
  private storage: readonly Value[];
  private readonly length: number;
  private readonly ownSeparator: ListSeparator;
  private readonly bracketed: boolean;
  /** An array that came from outside may be in use there, so it is never grown. */
  private mayGrow = false;
  /** Remembered, since a list that holds another many times over could take exponential time to search. */
  private isKnownBlank = false;

  constructor(items: readonly Value[], separator: ListSeparator, hasBrackets: boolean = false) {
    super();
    this.storage = items;
    this.length = items.length;
    this.ownSeparator = separator;
    this.bracketed = hasBrackets;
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
    return result;
  }

  private growableStorage(): Value[] | undefined {
    return this.mayGrow && this.storage.length === this.length ? (this.storage as Value[]) : undefined;
  }

  override get asList(): readonly Value[] {
    if (this.storage.length !== this.length) this.storage = this.storage.slice(0, this.length);
    return this.storage;
  }

  override get listLength(): number {
    return this.length;
  }

  override itemAt(index: number): Value {
    return this.storage[index];
  }

  override positionOf(item: Value): number {
    const storage = this.storage;
    for (let i = 0; i < this.length; i++) if (storage[i].equals(item)) return i;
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
    for (let i = 0; i < this.length; i++) if (!this.storage[i].isBlank) return false;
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
    for (let i = 0; i < this.length; i++) if (!this.storage[i].equals(other.storage[i])) return false;
    return true;
  }

  hashCode(): number {
    let hash = this.length;
    for (let i = 0; i < this.length; i++) hash = combineHashes(hash, this.storage[i].hashCode());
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
