import { List, OrderedMap } from 'immutable';
import { ScriptError } from '../../source/errors';
import { SassList as CoreList } from '../../value/list';
import type { ListSeparator as CoreSeparator } from '../../value/value';
import { describe } from '../describe';
import { SassMap } from './map';
import { checkValue, type ListSeparator, Value } from './value';

interface ListOptions {
  /** A comma by default. */
  separator?: ListSeparator;
  brackets?: boolean;
}

const coreSeparators = new Map<ListSeparator, CoreSeparator>([
  [',', 'comma'],
  [' ', 'space'],
  ['/', 'slash'],
  [null, 'undecided'],
]);

export class SassList extends Value {
  private readonly items: List<Value>;
  private readonly ownSeparator: ListSeparator;
  private readonly brackets: boolean;

  constructor(contents: Value[] | List<Value>, options?: ListOptions);
  constructor(options?: ListOptions);
  constructor(first?: Value[] | List<Value> | ListOptions, second?: ListOptions) {
    super();
    const hasContents = Array.isArray(first) || List.isList(first);
    const { separator = ',', brackets = false } = (hasContents ? second : (first as ListOptions | undefined)) ?? {};
    this.items = hasContents ? List(first as Iterable<Value>) : List();
    this.ownSeparator = separator;
    this.brackets = brackets;
    for (const item of this.items) checkValue(item);
    if (!coreSeparators.has(separator)) throw new ScriptError(`Unknown list separator ${describe(separator)}.`);
    if (separator === null && this.items.size > 1) {
      throw new ScriptError('A list with more than one element must have an explicit separator.');
    }
  }

  /** @internal */
  toCore(): CoreList {
    const items = this.items.toArray().map((item) => item.toCore());
    return new CoreList(items, coreSeparators.get(this.ownSeparator) as CoreSeparator, this.brackets);
  }

  override get asList(): List<Value> {
    return this.items;
  }

  override get separator(): ListSeparator {
    return this.ownSeparator;
  }

  override get hasBrackets(): boolean {
    return this.brackets;
  }

  override tryMap(): SassMap | null {
    return this.items.isEmpty() ? new SassMap() : null;
  }
}

/** What a rest parameter holds. It equals a list of its positional arguments. */
export class SassArgumentList extends SassList {
  /** @internal The keywords, for code that must not mark them as used. */
  readonly unreadKeywords: OrderedMap<string, Value>;
  #wereKeywordsRead = false;

  constructor(
    contents: Value[] | List<Value>,
    keywords: Record<string, Value> | OrderedMap<string, Value>,
    separator?: ListSeparator,
  ) {
    super(contents, { separator });
    this.unreadKeywords = OrderedMap(keywords as Record<string, Value>);
    for (const value of this.unreadKeywords.values()) checkValue(value);
  }

  /** By name, without `$`. Unless a function reads this, passing it keywords is an error. */
  get keywords(): OrderedMap<string, Value> {
    this.#wereKeywordsRead = true;
    return this.unreadKeywords;
  }

  /** @internal */
  get wereKeywordsRead(): boolean {
    return this.#wereKeywordsRead;
  }
}
