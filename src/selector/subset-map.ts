interface Entry<Member, Value> {
  readonly members: readonly Member[];
  readonly value: Value;
  readonly order: number;
}

/** Maps sets to values, and finds the values of all the sets that lie within a given one. */
export class SubsetMap<Member, Value> {
  // A set is filed under just one of its members, since any superset has them all.
  private readonly byMember = new Map<Member, Entry<Member, Value>[]>();
  private readonly ofEmptySet: Entry<Member, Value>[] = [];
  private size = 0;

  /** One set may be given several values. */
  add(members: readonly Member[], value: Value): void {
    this.shortestBucket(members).push({ members, value, order: this.size++ });
  }

  /** The values of the subsets of `members`, in the order in which they were added. */
  within(members: Iterable<Member>): Value[] {
    const present = new Set(members);
    const found = this.ofEmptySet.slice();
    for (const member of present) {
      const bucket = this.byMember.get(member);
      if (bucket === undefined) continue;
      for (let i = 0; i < bucket.length; i++) if (hasAll(present, bucket[i].members)) found.push(bucket[i]);
    }
    return found.sort((a, b) => a.order - b.order).map((entry) => entry.value);
  }

  private shortestBucket(members: readonly Member[]): Entry<Member, Value>[] {
    let shortest = this.ofEmptySet;
    for (let i = 0; i < members.length; i++) {
      let bucket = this.byMember.get(members[i]);
      if (bucket === undefined) {
        bucket = [];
        this.byMember.set(members[i], bucket);
        return bucket;
      }
      if (i === 0 || bucket.length < shortest.length) shortest = bucket;
    }
    return shortest;
  }
}

function hasAll<Member>(present: ReadonlySet<Member>, members: readonly Member[]): boolean {
  for (let i = 0; i < members.length; i++) if (!present.has(members[i])) return false;
  return true;
}
