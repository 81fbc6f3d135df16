import { builtinModules } from '../builtins/modules';
import type { Host } from '../evaluate/host';
import { Builtins } from '../evaluate/library';
import type { LoadCache } from '../load/load-cache';
import { barePlatform, type Platform } from '../load/platform';
import { defaultCacheBytes } from '../options/cache-size';
import type { Settings } from '../options/settings';
import { Cache } from '../reuse/cache';
import { CompileJob } from './compile-job';
import type { CompileRequest, CompileResult } from './request';

export interface CompilerSettings extends Settings {
  /** False runs every function call, to check that remembering results changes nothing. */
  readonly remembersCalls?: boolean;
}

/** Compiles stylesheets one at a time and keeps what later ones can reuse. */
export class Compiler {
  private readonly builtins = new Builtins(builtinModules);
  private readonly cache: Cache | undefined;
  private readonly cacheBytes: number;
  private readonly remembersCalls: boolean;
  private isBusy = false;

  constructor(
    { cacheBytes = defaultCacheBytes, remembersCalls = true }: CompilerSettings = {},
    private readonly platform: Platform = barePlatform,
  ) {
    this.cache = cacheBytes > 0 ? new Cache() : undefined;
    this.cacheBytes = cacheBytes;
    this.remembersCalls = remembersCalls;
  }

  /** An estimate of what is being kept. */
  get cachedBytes(): number {
    return this.cache?.bytes ?? 0;
  }

  /** The files and trees that are kept, for loading outside a compilation. */
  get loads(): LoadCache | undefined {
    return this.cache?.loads;
  }

  /** A fault in a stylesheet is a result. Throws `OptionsError` for a request that contradicts itself. */
  compile(request: CompileRequest, host: Host, platform: Platform = this.platform): CompileResult {
    const { builtins, remembersCalls } = this;
    // A host callback may compile too, while the kept modules are in the middle of the outer compilation.
    const cache = this.isBusy || request.cacheBytes === 0 || request.profile ? undefined : this.cache;
    const run = (): CompileResult => new CompileJob(request, host, { builtins, cache, platform, remembersCalls }).run();
    if (cache === undefined) return run();
    this.isBusy = true;
    cache.startCompilation(request.cacheBytes ?? this.cacheBytes, platform.now());
    try {
      return run();
    } finally {
      this.isBusy = false;
      cache.finishCompilation();
    }
  }
}
