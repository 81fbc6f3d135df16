import { type List, OrderedMap } from 'immutable';
import { SassMap as CoreMap } from '../../value/map';
import { SassList } from './list';
import { checkValue, type ListSeparator, Value } from './value';

/** A map. As a list it holds its pairs, each a space-separated list of key and value. */
export class SassMap extends Value {
  readonly contents: OrderedMap<Value, Value>;

  constructor(contents?: OrderedMap<Value, Value>) {
    super();
    this.contents = OrderedMap(contents ?? []);
    for (const [key, value] of this.contents) {
      checkValue(key);
      checkValue(value);
    }
  }

  /** @internal */
  toCore(): CoreMap {
    const toCore = (value: Value): ReturnType<Value['toCore']> => value.toCore();
    return CoreMap.of(Array.from(this.contents.keys(), toCore), Array.from(this.contents.values(), toCore));
  }

  override get asList(): List<Value> {
    return this.contents.entrySeq().map(pairList).toList();
  }

  override get separator(): ListSeparator {
    return this.contents.isEmpty() ? null : ',';
  }

  /** The value under `key`. */
  override get(key: Value): Value | undefined;
  /** The pair at a position that counts from 0, or from -1 at the end. */
  override get(index: number): SassList | undefined;
  override get(keyOrIndex: Value | number): Value | undefined {
    if (typeof keyOrIndex !== 'number') return this.contents.get(keyOrIndex);
    const pair = this.contents.entrySeq().get(Math.floor(keyOrIndex));
    return pair && pairList(pair);
  }

  override tryMap(): SassMap {
    return this;
  }
}

function pairList(pair: [Value, Value]): SassList {
  return new SassList(pair, { separator: ' ' });
}
