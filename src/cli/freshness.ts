import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { LoadGraph } from '../load/load-graph';
import { nodePlatform } from '../node/platform';
import { isErrorCss } from './error-css';
import type { BuildOptions } from './options';
import { isDevice } from './output-file';
import { statIfPresent, type Target } from './targets';

/** Judges by modification times whether outputs need building, without compiling. */
export class Freshness {
  private readonly graph: LoadGraph;
  /** Only a compilation gives those. */
  private readonly wantsReports: boolean;

  constructor({ reports, settings, importers }: BuildOptions) {
    this.wantsReports = reports.variables !== undefined || reports.profile !== undefined;
    this.graph = new LoadGraph({ ...settings, importers }, nodePlatform);
  }

  /** The files that `target` loads, if none is missing or newer than its output. */
  filesIfUpToDate({ source, destination }: Target): string[] | undefined {
    if (source === undefined || destination === undefined || this.wantsReports) return undefined;
    const output = statIfPresent(destination);
    if (!output?.isFile() || isDevice(destination)) return undefined;
    const isOlder = (file: string): boolean => (statIfPresent(file)?.mtimeMs ?? Infinity) <= output.mtimeMs;
    if (!isOlder(source) || showsError(destination)) return undefined;

    const { urls, isComplete } = this.graph.reach(source);
    const files = urls.map((url) => fileURLToPath(url));
    return isComplete && files.every(isOlder) ? files : undefined;
  }

  /** As far as they can be found. */
  filesLoadedBy(source: string): string[] {
    return this.graph.reach(source).urls.map((url) => fileURLToPath(url));
  }
}

/** Whether the output is that of a failed build, or cannot be told from one. */
function showsError(path: string): boolean {
  try {
    return isErrorCss(readFileSync(path, 'latin1'));
  } catch {
    return true;
  }
}
