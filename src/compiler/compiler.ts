import { builtinModules } from '../builtins/modules';
import type { Host } from '../evaluate/host';
import { Builtins } from '../evaluate/library';
import { barePlatform, type Platform } from '../load/platform';
import type { Settings } from '../options/settings';
import { defaultCacheBytes } from '../options/table';
import { Cache } from './cache';
import { Compilation } from './compilation';
import type { CompileRequest, CompileResult } from './request';

/** Compiles stylesheets one at a time and keeps what later ones can reuse. */
export class Compiler {
  private readonly builtins = new Builtins(builtinModules);
  private readonly cache: Cache | undefined;
  private isBusy = false;

  constructor(
    { cacheBytes = defaultCacheBytes }: Settings = {},
    private readonly platform: Platform = barePlatform,
  ) {
    this.cache = cacheBytes > 0 ? new Cache(cacheBytes) : undefined;
  }

  /** An estimate of what is being kept. */
  get cachedBytes(): number {
    return this.cache?.bytes ?? 0;
  }

  /** A fault in a stylesheet is a result. Throws `OptionsError` for a request that contradicts itself. */
  compile(request: CompileRequest, host: Host, platform: Platform = this.platform): CompileResult {
    // A host callback may compile too, while the kept modules are in the middle of the outer compilation.
    if (this.isBusy || request.cacheBytes === 0)
      return new Compilation(request, host, this.builtins, undefined, platform).run();
    this.isBusy = true;
    try {
      return new Compilation(request, host, this.builtins, this.cache, platform).run();
    } finally {
      this.isBusy = false;
      this.cache?.trim(request.cacheBytes);
    }
  }
}
