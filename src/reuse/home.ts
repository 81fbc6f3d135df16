import type { Forward } from '../evaluate/modules/forwards';
import { Globals } from '../evaluate/modules/globals';
import type { Cell } from '../evaluate/modules/members';
import type { Module } from '../evaluate/modules/module';
import type { LoadedStylesheet } from '../load/loaded-stylesheet';
import type { Budget, Kept } from './budget';
import type { Digest } from './digest';
import type { Event } from './events';
import type { Offer } from './offer';
import { areSameForwards } from './sameness';
import { Shelf } from './shelf';
import { bytesPer } from './size';
import type { Outline } from './versions';

/** How a module came to the state that its home holds. It leaves out what the module did to itself. */
export interface ModuleRecord {
  readonly source: LoadedStylesheet;
  readonly offer: Offer;
  readonly events: readonly Event[];
  /** The last compilation in which it did not hold. Trying again from each file above it would take quadratic time. */
  failedIn: number;
}

/** Some projects import one file in each partial. The runs past this many share the last shelf. */
const maxShelves = 8;

/** The shelves of one file in one home. They keep its tree alive, so they go once the file is no longer used. */
class FileShelves implements Kept {
  readonly shelves: Shelf[] = [];
  /** The last run of the module that the file was part of, and how many shelves that has taken. */
  generation = 0;
  taken = 0;
  usedIn = 0;

  constructor(
    private readonly home: Home,
    private readonly url: string | undefined,
  ) {}

  get lastUse(): number {
    return this.generation === this.home.globals.generation ? this.home.usedIn : this.usedIn;
  }

  drop(): void {
    for (const shelf of this.shelves) shelf.clear();
    this.home.files.delete(this.url);
    this.home.budget.remove(this);
  }
}

/** The homes of one set of options, by canonical URL. Entry files share the one without a URL. */
export type Homes = Map<string | undefined, Home>;

/** Where a module lives in every compilation. Its cells stay the same objects, so records can refer to them. */
export class Home implements Kept {
  readonly globals = new Globals();
  /** What the last run gave, and the members that it had. */
  module: Module | undefined = undefined;
  private defined: readonly Cell<unknown>[] = [];
  private imports: readonly Forward[] | undefined = undefined;
  record: ModuleRecord | undefined = undefined;
  digest: Digest | undefined = undefined;
  usedIn = 0;
  /** By canonical URL, as `Homes` are. */
  readonly files = new Map<string | undefined, FileShelves>();

  constructor(
    private readonly url: string | undefined,
    private readonly homes: Homes,
    readonly budget: Budget,
  ) {}

  get isEntry(): boolean {
    return this.url === undefined;
  }

  /** The entry files' home goes last, since it takes the segments of all that they import with it. */
  get lastUse(): number {
    return this.isEntry ? this.usedIn + 0.5 : this.usedIn;
  }

  /** What it takes up apart from its segments and the values in it. */
  get bytes(): number {
    const { variable, function: functions, mixin } = this.globals.cells;
    let bytes = 3 * bytesPer.record + bytesPer.cell * (variable.size + functions.size + mixin.size);
    for (const { shelves } of this.files.values()) for (const shelf of shelves) bytes += bytesPer.record + shelf.bytes;
    return bytes;
  }

  /** Forgets the state of the module, and keeps its cells and segments. */
  reset(): void {
    this.record = undefined;
    this.digest?.drop();
    this.globals.reset();
  }

  /** For the next run of a file in this module. */
  nextShelf(source: LoadedStylesheet, outline: Outline): Shelf {
    const key = outline.isEntry ? undefined : source.url;
    const { generation } = this.globals;
    let file = this.files.get(key);
    if (file === undefined) {
      file = new FileShelves(this, key);
      this.files.set(key, file);
      if (key !== this.url) this.budget.set(file, bytesPer.record);
    }
    if (file.generation !== generation) {
      file.usedIn = this.usedIn;
      file.generation = generation;
      file.taken = 0;
    }
    if (file.taken === maxShelves) file.taken--;
    if (file.taken === file.shelves.length) file.shelves.push(new Shelf(this, outline));
    return file.shelves[file.taken++];
  }

  /** The module of the last run if the new one has the same members, so that what was recorded downstream holds. */
  intern(module: Module): Module {
    const { defined, imports } = this.globals;
    const isSame =
      this.module !== undefined &&
      defined.length === this.defined.length &&
      defined.every((cell, i) => cell === this.defined[i]) &&
      areSameForwards(this.imports, imports.value) &&
      areSameForwards(this.module.forwards.rules, module.forwards.rules);
    if (!isSame) this.module = module;
    this.defined = defined;
    this.imports = imports.value;
    return this.module as Module;
  }

  drop(): void {
    for (const file of this.files.values()) file.drop();
    this.reset();
    this.homes.delete(this.url);
    this.budget.remove(this);
  }
}
