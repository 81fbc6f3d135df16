import type { ComplexSelector } from '../complex-selector';
import { SelectorList } from '../selector-list';
import { checkSize, totalSize } from '../size';
import type { ExtendableRule, MediaContext } from './events';
import type { Provenance } from './provenance';
import type { Rewriter } from './rewriter';
import { LONGEST_TRIMMED } from './trim';

type Complexes = readonly ComplexSelector[];

/** The selector of one rule, as extended so far. */
export class GrowingSelector {
  isChanged = false;
  private needsSimplifying = false;
  /** Takes over from `short` when the list is too long to be trimmed. */
  private long: IndexedList | undefined = undefined;

  constructor(
    readonly rule: ExtendableRule,
    readonly media: MediaContext | undefined,
    private short: Complexes,
    private readonly provenance: Provenance,
  ) {}

  get complexes(): Complexes {
    return this.long?.toArray() ?? this.short;
  }

  toList(): SelectorList {
    const complexes = this.complexes;
    return new SelectorList(
      this.needsSimplifying ? complexes.map((each) => this.provenance.simplify(each)) : complexes,
      'extension',
    );
  }

  /** Applies `rewriter`, whose targets are `targets`. Gives a list that has every complex selector that is new. */
  extend(rewriter: Rewriter, targets: Iterable<string>): Complexes | undefined {
    if (this.long === undefined && this.isChanged && this.short.length > LONGEST_TRIMMED) {
      this.long = new IndexedList(this.short);
    }
    let result = this.long ? this.long.rewrite(rewriter, targets) : rewriter.complexes(this.short, this.isChanged);
    if (result === undefined) return undefined;
    this.isChanged = true;
    this.needsSimplifying ||= rewriter.wasCompact;
    if (this.long !== undefined) {
      if (this.long.length > LONGEST_TRIMMED) return result;
      result = rewriter.trimmed(this.long.toArray());
      this.long = undefined;
    }
    if (result.length > 0) this.short = result;
    return result;
  }
}

interface Link {
  /** Undefined once it has been removed. */
  complex: ComplexSelector | undefined;
  next: Link | undefined;
}

/** A linked list that finds its items by what they mention, so that extending it costs only as much as is added. */
class IndexedList {
  length = 0;
  private size = 0;
  private readonly head: Link = { complex: undefined, next: undefined };
  private readonly byMention = new Map<string, Link[]>();

  constructor(complexes: Complexes) {
    this.insertAfter(this.head, complexes);
  }

  toArray(): ComplexSelector[] {
    const complexes: ComplexSelector[] = [];
    for (let link = this.head.next; link !== undefined; link = link.next)
      if (link.complex) complexes.push(link.complex);
    return complexes;
  }

  /** Gives the selectors that were put in, or undefined if nothing applies. */
  rewrite(rewriter: Rewriter, targets: Iterable<string>): Complexes | undefined {
    const affected = new Set<Link>();
    for (const target of targets) {
      const links = this.byMention.get(target)?.filter((link) => link.complex !== undefined);
      if (links === undefined) continue;
      this.byMention.set(target, links);
      for (const link of links) affected.add(link);
    }
    let added: ComplexSelector[] | undefined;
    for (const link of affected) {
      const old = link.complex as ComplexSelector;
      const rewritten = rewriter.complex(old);
      if (rewritten === undefined) continue;
      link.complex = undefined;
      this.length--;
      this.size -= old.size;
      this.insertAfter(link, rewritten);
      added ??= [];
      for (const complex of rewritten) added.push(complex);
    }
    return added;
  }

  private insertAfter(start: Link, complexes: Complexes): void {
    this.length += complexes.length;
    this.size += totalSize(complexes);
    checkSize(this.length, this.size);
    let previous = start;
    for (const complex of complexes) {
      const link = { complex, next: previous.next };
      previous.next = link;
      previous = link;
      for (const key of complex.mentions) {
        const links = this.byMention.get(key);
        if (links === undefined) this.byMention.set(key, [link]);
        else links.push(link);
      }
    }
  }
}
