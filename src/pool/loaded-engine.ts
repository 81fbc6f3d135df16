import type { Channel } from '../engine/engine';
import type { Platform } from '../load/platform';
import type * as bundle from '../node/engine';
import type { Settings } from '../options/settings';
import { distFile } from './dist-file';
import { CachedScript } from './v8/cached-script';
import type { ScriptFiles } from './v8/script-files';

/** An `Engine` from its own copy of the bundle that holds the compiler. */
export class LoadedEngine {
  readonly bundle: typeof bundle;
  private readonly engine: bundle.Engine;
  /** The bundle, if it had no code cache and has not saved one yet. */
  private uncached: CachedScript | undefined;

  constructor(settings: Settings, nodeFlags?: readonly string[], files?: ScriptFiles) {
    const script = new CachedScript(distFile('engine.js'), nodeFlags, files);
    this.bundle = script.run() as typeof bundle;
    this.engine = new this.bundle.Engine(settings);
    this.uncached = script.lacksCache ? script : undefined;
  }

  get hasCodeCache(): boolean {
    return this.uncached === undefined;
  }

  run(request: Uint8Array, channel: Channel, platform?: Platform, settings?: Settings): Uint8Array {
    const result = this.engine.run(request, channel, platform, settings);
    // Now and not when idle, since a host may end the process as soon as it has the result.
    this.uncached?.save(() => this.bundle.train(distFile('training')));
    this.uncached = undefined;
    return result;
  }
}
