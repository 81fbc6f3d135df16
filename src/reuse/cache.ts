import type { CssStyleRule } from '../css/nodes';
import { OutputCache } from '../css/output-cache';
import type { Library } from '../evaluate/library';
import type { Program } from '../evaluate/program';
import { LoadCache } from '../load/load-cache';
import type { LoadedStylesheet } from '../load/loaded-stylesheet';
import { cacheKey } from '../options/cache-key';
import type { OptionValues } from '../options/table';
import { ExtensionCache } from '../selector/extension/cache';
import type { Value } from '../value/value';
import { Budget } from './budget';
import type { Homes } from './home';
import type { Outlines } from './versions';

/** What compilations share if they agree on every option that evaluation can feel. */
export interface Profile {
  readonly library: Library;
  readonly homes: Homes;
}

const maxProfiles = 32;
/** Trimming goes this far below the limit, so that it is not needed again at once. */
const trimmedShare = 0.8;
/** The most that kept output, and the results of `@extend`, may take of the whole. */
const outputShare = 1 / 4;
const extensionShare = 1 / 8;

/** Everything that is kept between compilations. */
export class Cache {
  readonly loads = new LoadCache();
  readonly extensions = new ExtensionCache<CssStyleRule>();
  readonly output = new OutputCache();
  readonly budget = new Budget();
  readonly programs = new WeakMap<LoadedStylesheet, Program>();
  /** Tracing URLs is part of the prepared code. */
  readonly tracingPrograms = new WeakMap<LoadedStylesheet, Program>();
  readonly outlines: Outlines = new WeakMap();
  /** The large values that some record answers for. */
  readonly countedValues = new WeakSet<Value>();
  /** The number of the last compilation to start, and its limit. */
  compilation = 0;
  maxBytes = 0;
  /** On the platform's clock. */
  private startedAt = 0;
  /** Where `Tracker.clock` stopped. Kept cells carry its numbers, so it never starts again. */
  clock = 0;
  /** The least recently used first. */
  private readonly profiles = new Map<string, Profile>();
  private lastProfile: Profile | undefined = undefined;

  get bytes(): number {
    return this.loads.bytes + this.budget.bytes + this.resultBytes;
  }

  private get resultBytes(): number {
    return this.output.bytes + this.extensions.bytes;
  }

  startCompilation(maxBytes: number, now: number): void {
    this.compilation++;
    this.startedAt = now;
    this.maxBytes = maxBytes;
    this.output.limit(outputShare * maxBytes);
    this.extensions.limit(extensionShare * maxBytes);
    this.budget.limit = maxBytes - this.loads.bytes - this.resultBytes;
    this.budget.refusedBytes = 0;
  }

  profileFor(options: OptionValues, createLibrary: () => Library): Profile {
    // Importers are no part of it, since loads are checked one by one.
    const key = cacheKey(options, 'evaluation');
    const profile = this.profiles.get(key) ?? { library: createLibrary(), homes: new Map() };
    if (profile === this.lastProfile) return profile;
    this.lastProfile = profile;
    this.profiles.delete(key);
    this.profiles.set(key, profile);
    if (this.profiles.size > maxProfiles) {
      const [[oldestKey, oldest]] = this.profiles;
      for (const home of oldest.homes.values()) home.drop();
      this.profiles.delete(oldestKey);
    }
    return profile;
  }

  /** Drops what was used least recently. Trees and records give up the same share, since records keep trees alive. */
  finishCompilation(): void {
    const { loads, budget } = this;
    const room = this.maxBytes - this.resultBytes;
    // What had to be turned away gets the room of older records, for the next time.
    if (budget.refusedBytes > 0) budget.trim(trimmedShare * room - loads.bytes - budget.refusedBytes, this.compilation);
    const bytes = loads.bytes + budget.bytes;
    if (bytes <= room) return;
    const target = trimmedShare * room;
    // Dropping a tree that was just used would free nothing, and have it parsed a second time.
    loads.trim((target / bytes) * loads.bytes, this.startedAt);
    budget.trim(target - loads.bytes);
    if (loads.bytes + budget.bytes > room) loads.trim(target - budget.bytes);
  }
}
