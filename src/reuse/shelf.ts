import type { Environment } from '../evaluate/modules/environment';
import type { LoadedStylesheet } from '../load/loaded-stylesheet';
import type { Kept } from './budget';
import type { Home } from './home';
import { areSameUses } from './sameness';
import type { Segment } from './segment';
import { bytesPer } from './size';
import type { Outline } from './versions';

/** How many segments may start at one statement, and how many environments a file may have. Entry files share theirs. */
const maxVariants = { file: 4, entry: 16 } as const;
/** Each replaced version of a file that a segment comes from keeps a whole tree alive. */
const maxOldVersions = 6;

/** A statement's index until a second version of the file is seen, and its name in `Outline` from then on. */
type Key = number | string;

export class ShelvedSegment implements Kept {
  /** The `Globals.generation` of the last run of its module that it was part of. */
  generation = 0;
  usedIn = 0;

  constructor(
    readonly segment: Segment,
    readonly outline: Outline,
    private readonly shelf: Shelf,
  ) {}

  /** While it is part of the state of a module, using the module uses it. */
  get lastUse(): number {
    const { home } = this.shelf;
    return this.generation === home.globals.generation ? home.usedIn : this.usedIn;
  }

  drop(): void {
    this.shelf.remove(this);
  }
}

/** The segments of one file in one module, from all its versions. A file that is imported twice has two shelves. */
export class Shelf {
  /** What its environments, cuts and old versions take up. */
  bytes = 0;
  private envs: Environment[] = [];
  /** By their first statement, the newest first. An empty list says that a segment should start there. */
  private segments = new Map<Key, readonly ShelvedSegment[]>();
  private isByText = false;
  private oldVersionBytes = 0;
  private readonly maxVariants: number;

  constructor(
    readonly home: Home,
    /** Of the version that runs, or ran last. */
    private outline: Outline,
  ) {
    this.maxVariants = home.isEntry ? maxVariants.entry : maxVariants.file;
  }

  /** Says which version of the file is about to run, and tells whether that is another than the last. */
  open(outline: Outline): boolean {
    const previous = this.outline;
    this.outline = outline;
    if (outline === previous) return false;
    if (!this.isByText)
      this.segments = new Map([...this.segments].map(([at, all]) => [previous.keys[at as number], all]));
    this.isByText = true;
    return true;
  }

  /** An earlier environment with the same names if there is one, since segments and callables are tied to theirs. */
  intern(env: Environment): Environment {
    const kept = this.envs.find((each) => areSameUses(each, env)) ?? env;
    if (kept === env && this.envs.length < this.maxVariants) this.bytes += bytesPer.record;
    if (kept !== this.envs[0])
      this.envs = [kept, ...this.envs.filter((each) => each !== kept)].slice(0, this.maxVariants);
    if (kept !== env) kept.takeOver(env);
    return kept;
  }

  startingAt(index: number): readonly ShelvedSegment[] | undefined {
    return this.segments.size === 0 ? undefined : this.segments.get(this.keyOf(this.outline, index));
  }

  /** Whether another segment from here could be kept only in place of one that compilation `now` uses. */
  isFullAt(index: number, now: number): boolean {
    const variants = this.startingAt(index);
    return variants?.length === this.maxVariants && variants.every(({ usedIn }) => usedIn === now);
  }

  /** Whether the statements of `kept` are those that stand from `index` on, given that the first is. */
  covers({ segment: { start, end }, outline }: ShelvedSegment, index: number): boolean {
    if (outline === this.outline) return true;
    const [then, now] = [outline.keys, this.outline.keys];
    for (let i = 1; i < end - start; i++) if (then[start + i] !== now[index + i]) return false;
    return true;
  }

  /** Has later runs start a segment at this statement. */
  cutBefore(index: number, source: LoadedStylesheet): void {
    const key = this.keyOf(this.outline, index);
    if (this.segments.has(key)) return;
    this.segments.set(key, []);
    // The key is a slice of the file's text, and keeps all of it alive.
    this.bytes += bytesPer.event + (this.home.isEntry ? source.stylesheet.file.text.length : 0);
  }

  add(segment: Segment, bytes: number): ShelvedSegment {
    const kept = new ShelvedSegment(segment, this.outline, this);
    const key = this.keyOf(this.outline, segment.start);
    const variants = this.segments.get(key) ?? [];
    if (variants.length >= this.maxVariants) this.remove(variants.reduce((a, b) => (a.usedIn < b.usedIn ? a : b)));
    this.segments.set(key, [kept, ...(this.segments.get(key) ?? [])]);
    this.home.budget.set(kept, bytes);
    return kept;
  }

  remove(kept: ShelvedSegment): void {
    const key = this.keyOf(kept.outline, kept.segment.start);
    const others = (this.segments.get(key) as ShelvedSegment[]).filter((other) => other !== kept);
    if (others.length === 0) this.segments.delete(key);
    else this.segments.set(key, others);
    this.home.budget.remove(kept);
  }

  /** Drops the least recently used, so that with one more there are at most `count` from this URL. */
  makeRoom(url: string | undefined, count: number): void {
    const same = this.all().filter(({ segment }) => segment.source.url === url);
    for (const kept of same.sort((a, b) => b.usedIn - a.usedIn).slice(count - 1)) this.remove(kept);
  }

  /** After a new version has run in compilation `now`: drops what it did not take over from older ones. */
  dropOutdated(now: number): void {
    const old = this.all().filter(({ outline }) => outline !== this.outline);
    const files = new Set(
      old.filter(({ usedIn }) => usedIn === now).map(({ segment }) => segment.source.stylesheet.file),
    );
    if (files.size > maxOldVersions) files.clear();
    for (const kept of old) if (kept.usedIn !== now || files.size === 0) this.remove(kept);
    const current = new Set<Key>(this.outline.keys);
    for (const [key, all] of this.segments) if (all.length === 0 && !current.has(key)) this.segments.delete(key);
    this.bytes -= this.oldVersionBytes;
    this.oldVersionBytes = 0;
    for (const { text } of files) this.oldVersionBytes += bytesPer.keptCodeUnit * text.length;
    this.bytes += this.oldVersionBytes;
  }

  clear(): void {
    for (const kept of this.all()) this.home.budget.remove(kept);
    this.segments.clear();
    this.envs = [];
  }

  private all(): ShelvedSegment[] {
    return [...this.segments.values()].flat();
  }

  private keyOf(outline: Outline, index: number): Key {
    return this.isByText ? outline.keys[index] : index;
  }
}
