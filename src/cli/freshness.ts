import { fileURLToPath } from 'node:url';
import { LoadGraph } from '../load/load-graph';
import { nodePlatform } from '../node/platform';
import type { BuildOptions } from './options';
import { statIfPresent, type Target } from './targets';

/** Judges by modification times whether outputs need building, without compiling. */
export class Freshness {
  private readonly graph: LoadGraph;

  constructor({ settings, importers }: BuildOptions) {
    this.graph = new LoadGraph({ ...settings, importers }, nodePlatform);
  }

  /** The files that `target` loads, if none is missing or newer than its output. */
  filesIfUpToDate({ source, destination }: Target): string[] | undefined {
    const builtAt = destination === undefined ? undefined : statIfPresent(destination)?.mtimeMs;
    if (source === undefined || builtAt === undefined) return undefined;
    const isOlder = (file: string): boolean => (statIfPresent(file)?.mtimeMs ?? Infinity) <= builtAt;
    if (!isOlder(source)) return undefined;

    const { urls, isComplete } = this.graph.reach(source);
    const files = urls.map((url) => fileURLToPath(url));
    return isComplete && files.every(isOlder) ? files : undefined;
  }
}
