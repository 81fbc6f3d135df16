import { SassList } from './list';
import type { ListSeparator, Value } from './value';

/** What a rest parameter holds: the extra positional arguments, and the extra named ones by name without `$`. */
export class SassArgumentList extends SassList {
  override readonly typeName = 'arglist';
  /** Named arguments that the callee never looks at are an error. */
  keywordsAccessed = false;

  constructor(
    items: readonly Value[],
    /** The keywords, read without counting as a use. */
    readonly peekKeywords: ReadonlyMap<string, Value>,
    separator: ListSeparator,
  ) {
    super(items, separator, false);
  }

  get keywords(): ReadonlyMap<string, Value> {
    this.keywordsAccessed = true;
    return this.peekKeywords;
  }
}
