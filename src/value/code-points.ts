import type { SassString } from './string';

const surrogatePair = /[\ud800-\udbff][\udc00-\udfff]/g;
const none: number[] = [];

/** Shorter strings are searched again each time. */
const shortestRemembered = 128;
const remembered = new WeakMap<SassString, CodePoints>();

/**
 * Sass counts code points, where JavaScript counts UTF-16 code units. This converts between the two for one string,
 * by where its surrogate pairs are. A long string is searched once, and hands what was found on to its slices and
 * to the strings that extend it.
 */
export class CodePoints {
  private constructor(
    private readonly unitCount: number,
    /** The offsets of the pairs, plus `base`, are those from `first` to before `end`. Others share the array. */
    private readonly pairs: number[],
    private readonly first: number,
    private readonly end: number,
    private readonly base: number,
  ) {}

  static of(string: SassString): CodePoints {
    const { text } = string;
    const known = text.length < shortestRemembered ? undefined : remembered.get(string);
    if (known !== undefined) return known;
    const pairs = pairsIn(text);
    return new CodePoints(text.length, pairs, 0, pairs.length, 0).rememberFor(string);
  }

  /** Says that `joined` is the text of `string` between `before` and `after`. */
  static noteJoin(joined: SassString, before: string, string: SassString, after: string): void {
    // Searching a long addition would cost a program that never counts.
    const isWorthIt = string.text.length >= shortestRemembered && before.length + after.length < shortestRemembered;
    const known = isWorthIt ? remembered.get(string) : undefined;
    // Halves of a pair may meet at a seam.
    if (known === undefined || /[\ud800-\udbff]/.test(before) || /^[\udc00-\udfff]/.test(after)) return;
    const added = pairsIn(after);
    const { end, base, first, unitCount } = known;
    const pairs =
      added.length === 0 || (end > 0 && end === known.pairs.length) ? known.pairs : known.pairs.slice(0, end);
    for (const offset of added) pairs.push(base + unitCount + offset);
    new CodePoints(joined.text.length, pairs, first, end + added.length, base - before.length).rememberFor(joined);
  }

  get count(): number {
    return this.unitCount - (this.end - this.first);
  }

  /** How many code points come before `offset`. */
  countBefore(offset: number): number {
    return offset - this.pairsBefore(offset - 1, 0);
  }

  /** The offset that `count` code points lead to. */
  offsetAfter(count: number): number {
    return count + this.pairsBefore(count, 1);
  }

  /** Says that `slice` is the text from the offset `start` on. */
  noteSlice(slice: SassString, start: number): void {
    const { length } = slice.text;
    if (length < shortestRemembered) return;
    const [first, end] = [start, start + length].map((offset) => this.first + this.pairsBefore(offset, 0));
    new CodePoints(length, this.pairs, first, end, this.base + start).rememberFor(slice);
  }

  /** How many pairs start before `limit`, which is in code units, or in code points if `saved` for each pair is 1. */
  private pairsBefore(limit: number, saved: 0 | 1): number {
    let low = 0;
    for (let high = this.end - this.first; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.pairs[this.first + middle] - this.base - saved * middle < limit) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private rememberFor(string: SassString): this {
    if (this.unitCount >= shortestRemembered) remembered.set(string, this);
    return this;
  }
}

function pairsIn(text: string): number[] {
  return text.search(surrogatePair) < 0 ? none : Array.from(text.matchAll(surrogatePair), (match) => match.index);
}
