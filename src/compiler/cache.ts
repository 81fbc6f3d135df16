import type { CssStyleRule } from '../css/nodes';
import { OutputCache } from '../css/output-cache';
import type { Library } from '../evaluate/library';
import type { EntryLayouts } from '../evaluate/locator';
import type { Program } from '../evaluate/program';
import { RecordStore } from '../evaluate/reuse/record-store';
import { LoadCache } from '../load/load-cache';
import type { LoadedStylesheet } from '../load/loaded-stylesheet';
import { cacheKey } from '../options/cache-key';
import { ExtensionCache } from '../selector/extension/cache';
import type { CompileRequest } from './request';

/** What compilations share if they agree on every option that evaluation can feel. */
export interface Profile {
  readonly library: Library;
  readonly records: RecordStore;
}

const maxProfiles = 32;
/** Trimming goes this far below the limit, so that it is not needed again at once. */
const trimmedShare = 0.8;

/** Everything that is kept between compilations. */
export class Cache {
  readonly loads = new LoadCache();
  readonly extensions = new ExtensionCache<CssStyleRule>();
  readonly output = new OutputCache();
  readonly programs = new WeakMap<LoadedStylesheet, Program>();
  readonly entries: EntryLayouts = new WeakMap();
  /** The least recently used first. */
  private readonly profiles = new Map<string, Profile>();
  private compilations = 0;

  constructor(private readonly maxBytes: number) {}

  get bytes(): number {
    return this.loads.bytes + this.recordBytes;
  }

  private get recordBytes(): number {
    let bytes = 0;
    for (const { records } of this.profiles.values()) bytes += records.bytes;
    return bytes;
  }

  /** Numbers a compilation, so that later ones have greater numbers. */
  startCompilation(): number {
    return ++this.compilations;
  }

  profileFor(request: CompileRequest, createLibrary: () => Library): Profile {
    // Importers are no part of it, since loads are checked one by one.
    const key = cacheKey(request, 'evaluation');
    const profile = this.profiles.get(key) ?? { library: createLibrary(), records: new RecordStore() };
    this.profiles.delete(key);
    this.profiles.set(key, profile);
    if (this.profiles.size > maxProfiles) this.profiles.delete(this.profiles.keys().next().value as string);
    return profile;
  }

  /** Drops what was used least recently. Trees and records give up the same share, since records keep trees alive. */
  trim(maxBytes = this.maxBytes): void {
    const { bytes } = this;
    if (bytes <= maxBytes) return;
    const share = (trimmedShare * maxBytes) / bytes;
    this.loads.trim(share * this.loads.bytes);
    const target = share * this.recordBytes;
    const kept = [...this.profiles.values()].flatMap(({ records }) =>
      Array.from(records.records, (record) => ({ records, record })),
    );
    // Of one compilation's records the later ones go first, since they depend on the earlier.
    kept.reverse().sort((a, b) => a.record.usedIn - b.record.usedIn);
    for (const { records, record } of kept) {
      if (this.recordBytes <= target) break;
      records.remove(record);
    }
  }
}
