import type { Channel } from '../engine/engine';
import type { Platform } from '../load/platform';
import type * as bundle from '../node/engine';
import type { Settings } from '../options/settings';
import { distFile } from './dist-file';
import { CachedScript } from './v8/cached-script';
import type { ScriptFiles } from './v8/script-files';

/** A compilation that takes this long has run enough of the compiler to make a good code cache. */
const worthCachingMs = 100;

/** An `Engine` from its own copy of the bundle that holds the compiler. */
export class LoadedEngine {
  private readonly engine: bundle.Engine;
  /** The bundle, if it had no code cache and has not saved one yet. */
  private uncached: CachedScript | undefined;
  private busyMs = 0;

  constructor(settings: Settings, files?: ScriptFiles) {
    const script = new CachedScript(distFile('engine.js'), files);
    this.engine = new (script.run() as typeof bundle).Engine(settings);
    this.uncached = script.isCached ? undefined : script;
  }

  get hasCodeCache(): boolean {
    return this.uncached === undefined;
  }

  run(request: Uint8Array, channel: Channel, platform?: Platform, settings?: Settings): Uint8Array {
    if (this.uncached === undefined) return this.engine.run(request, channel, platform, settings);
    const start = Date.now();
    const result = this.engine.run(request, channel, platform, settings);
    this.busyMs += Date.now() - start;
    // Now and not when idle, since a host may end the process as soon as it has the result.
    if (this.busyMs >= worthCachingMs) {
      this.uncached?.save();
      this.uncached = undefined;
    }
    return result;
  }
}
