import { basename, dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type BuildResults, buildAll, exitCodeOf, updateStep, writeDepfile } from './batch';
import type { Builder, BuildResult } from './builder';
import { exitCodes } from './exit-codes';
import { type Change, FileWatcher } from './file-watcher';
import { type Inputs, isStylesheet, isWithin, listTargets, statIfPresent, type Target } from './targets';

/** `--watch`: builds what is out of date, and then again whatever a change affects. */
export class WatchSession {
  private readonly watcher: FileWatcher;
  /** By absolute source path. */
  private readonly targets = new Map<string, Target>();
  private readonly results: BuildResults = new Map();
  private readonly stale = new Set<Target>();
  private round = new AbortController();
  private changes: [string, Change][] = [];

  constructor(
    private readonly inputs: Inputs,
    private readonly builder: Builder,
  ) {
    this.watcher = new FileWatcher(
      builder.options.poll,
      (changes) => this.notice(changes),
      (error) => builder.terminal.error(`Error watching files: ${error.message}`),
    );
  }

  /** Ends only with `--stop-on-error`. */
  async run(): Promise<number> {
    const { files, folders } = this.inputs;
    const { loadPaths, stopOnError } = this.builder.options;
    const roots = [...folders.map((each) => each.source), ...files.map((each) => dirname(each.source as string))];
    try {
      await this.watcher.watchTrees([...new Set([...roots.map((root) => resolve(root)), ...loadPaths])]);
      this.refreshTargets();
      for (let isFirst = true; ; isFirst = false) {
        const exitCode = await this.buildStale(isFirst);
        if (stopOnError && exitCode !== exitCodes.success) return exitCode;
        if (isFirst) this.builder.terminal.print('Sass is watching for changes. Press Ctrl-C to stop.\n');
        await this.idle();
        this.round = new AbortController();
        this.applyChanges();
      }
    } finally {
      await this.watcher.close();
    }
  }

  /** A change overtakes the running builds, which may be stuck in a loop that it mends. */
  private notice(changes: ReadonlyMap<string, Change>): void {
    const outputs = new Set([...this.targets.values()].map((target) => resolve(target.destination as string)));
    for (const [path, change] of changes) {
      const isLoadedOutput = (): boolean =>
        [...this.results].some(
          ([target, { files }]) => files.includes(path) && resolve(target.destination as string) !== path,
        );
      if (outputs.has(path) ? !isLoadedOutput() : [...outputs].some((output) => isWithin(path, output))) continue;
      this.changes.push([path, change]);
      this.round.abort();
    }
  }

  private async buildStale(isFirst: boolean): Promise<number> {
    const { builder } = this;
    const { signal } = this.round;
    const start = Date.now();
    const step = isFirst ? updateStep(builder, signal) : (target: Target) => builder.build(target, signal);
    const results = await buildAll([...this.stale], builder, step);
    for (const [target, result] of results) {
      this.stale.delete(target);
      this.results.set(target, result);
    }
    if (builder.options.depfile !== undefined && results.size > 0) writeDepfile(builder.options.depfile, this.results);
    await this.follow([...results.values()], start);
    return exitCodeOf(results);
  }

  /** Watches the places that `results` depend on, and catches up with edits made there since `start`. */
  private async follow(results: readonly BuildResult[], start: number): Promise<void> {
    const files = [...new Set(results.flatMap((result) => result.files))];
    const unwatched = files.filter((file) => !this.watcher.covers(dirname(file)));
    const missing = results.flatMap((result) => this.placesOfMissingLoad(result));
    await this.watcher.watchFolders([...unwatched.map(dirname), ...missing]);
    for (const file of unwatched) {
      if ((statIfPresent(file)?.mtimeMs ?? start) >= start) this.watcher.report(file, 'edited');
    }
  }

  /** The folders where a file would repair a load that failed. */
  private placesOfMissingLoad({ failure }: BuildResult): string[] {
    const url = /["']([^"'\n]+)["']/.exec(failure?.span?.text ?? '')?.[1];
    if (url === undefined || !failure?.span?.url.startsWith('file:') || !failure.text.includes("Can't find stylesheet"))
      return [];
    const bases = [dirname(fileURLToPath(failure.span.url)), ...this.builder.options.loadPaths];
    return bases.map((base) => resolve(base, url)).flatMap((path) => [dirname(path), path]);
  }

  /** Waits for a change. Meanwhile it compiles what was up to date, so that even the first rebuild can reuse work. */
  private async idle(): Promise<void> {
    const { signal } = this.round;
    for (const [target, result] of this.results) {
      if (signal.aborted) return;
      if (!result.wasUpToDate) continue;
      const start = Date.now();
      const rehearsed = { files: [...new Set([...result.files, ...(await this.builder.rehearse(target, signal))])] };
      if (!signal.aborted) this.results.set(target, rehearsed);
      await this.follow([rehearsed], start);
    }
    if (!signal.aborted) await new Promise((done) => signal.addEventListener('abort', done));
  }

  private applyChanges(): void {
    const { changes } = this;
    this.changes = [];
    if (changes.some(([, change]) => change === 'moved')) this.refreshTargets();
    for (const [source, target] of this.targets) {
      const result = this.results.get(target);
      if (result && changes.some(([path, change]) => path === source || affects(path, change, result)))
        this.stale.add(target);
    }
  }

  private refreshTargets(): void {
    const current = new Map(listTargets(this.inputs).map((target) => [resolve(target.source as string), target]));
    for (const [source, target] of this.targets) {
      const wasBuilt = (this.results.get(target)?.files.length ?? 0) > 0;
      if (current.has(source) && (!wasBuilt || statIfPresent(source) !== undefined)) continue;
      this.builder.remove(target);
      this.targets.delete(source);
      this.results.delete(target);
      this.stale.delete(target);
    }
    for (const [source, target] of current) {
      if (this.targets.has(source)) continue;
      this.targets.set(source, target);
      this.stale.add(target);
    }
  }
}

function affects(path: string, change: Change, { files, failure }: BuildResult): boolean {
  if (basename(path) === 'package.json')
    return failure !== undefined || files.some((file) => file.startsWith(dirname(path)));
  if (change === 'edited') return files.includes(path);
  if (failure !== undefined) return true;
  // A file can shadow only one that is loaded by the same name.
  const names = loadNames(path);
  return files.some((file) =>
    isStylesheet(path) ? loadNames(file).some((name) => names.includes(name)) : file.startsWith(path),
  );
}

/** The last segments of the URLs that can resolve to `file`. */
function loadNames(file: string): string[] {
  const name = basename(file).replace(/^_|(\.import)?\.\w+$/g, '');
  return name === 'index' ? [name, basename(dirname(file)).replace(/^_/, '')] : [name];
}
