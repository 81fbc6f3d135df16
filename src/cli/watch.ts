import { dirname } from 'node:path';
import { canonicalPath } from '../node/canonical-path';
import { type BuildStep, buildAll, exitCodeOf, loadFreshness, updateStep, writeDepfile } from './batch';
import type { Builder, BuildResult } from './builder';
import { Dependencies } from './dependencies';
import { exitCodes } from './exit-codes';
import { FileError } from './file-error';
import { type Change, FileWatcher } from './file-watcher';
import { type Inputs, listTargets, statIfPresent, type Target } from './targets';

/** A build that takes longer may be stuck in a file that no earlier build loaded. */
const slowBuildMs = 1000;

interface Entry {
  readonly target: Target;
  /** Canonical, as all paths here are. */
  readonly source: string;
  result?: BuildResult;
  dependencies: Dependencies;
  /** Whether it waits for its turn in a batch. */
  isQueued?: boolean;
  running?: RunningBuild;
}

interface RunningBuild {
  readonly controller: AbortController;
  /** What has changed since it began. Only its end tells for sure what matters to it. */
  readonly changes: [string, Change][];
}

/** `--watch`: builds what is out of date, and then again whatever a change affects. Each target goes its own pace. */
export class WatchSession {
  private readonly watcher: FileWatcher;
  private readonly roots: readonly string[];
  /** By source path. */
  private readonly entries = new Map<string, Entry>();
  /** The outputs, and the folders that lead to them. */
  private outputs = new Set<string>();
  private readonly rehearsals = new AbortController();
  private end: (outcome: number | Promise<never>) => void = () => {};

  constructor(
    private readonly inputs: Inputs,
    private readonly builder: Builder,
  ) {
    const { files, folders } = inputs;
    const sources = [...folders.map((each) => each.source), ...files.map((each) => dirname(each.source as string))];
    this.roots = [...sources, ...builder.options.loadPaths].map((root) => canonicalPath(root));
    this.watcher = new FileWatcher(
      builder.options.poll,
      (changes) => this.inBackground(this.notice(changes)),
      (error) => builder.terminal.error(`Error watching files: ${error.message}`),
    );
  }

  /** Ends only with `--stop-on-error`. */
  async run(): Promise<number> {
    try {
      return await new Promise((end) => {
        this.end = end;
        this.inBackground(this.begin());
      });
    } finally {
      this.rehearsals.abort();
      for (const { running } of this.entries.values()) running?.controller.abort();
      this.entries.clear();
      await this.watcher.close();
    }
  }

  private inBackground(work: Promise<unknown>): void {
    work.catch((error) => this.end(Promise.reject(error)));
  }

  private async begin(): Promise<void> {
    await this.follow(Date.now());
    if (!(await this.buildBatch(this.refreshEntries(), updateStep(this.builder)))) return;
    this.builder.terminal.print('Sass is watching for changes. Press Ctrl-C to stop.\n');
    await this.rehearse();
  }

  private async notice(all: ReadonlyMap<string, Change>): Promise<void> {
    const changes = [...all]
      .map(([path, change]): [string, Change] => [canonicalPath(path), change])
      .filter(([path, change]) => change === 'replaced' || !this.isOwnWork(path));
    const hasMoves = changes.some(([, change]) => change !== 'edited');
    const stale = (hasMoves ? await this.guarded(() => this.refreshEntries()) : undefined) ?? [];
    for (const entry of this.entries.values()) {
      const { running, dependencies } = entry;
      if (running !== undefined) {
        for (const change of changes) running.changes.push(change);
        this.cancelIfOvertaken(entry);
      } else if (changes.some(([path, change]) => dependencies.isAffectedBy(path, change))) stale.push(entry);
    }
    if (stale.length > 0) this.rehearsals.abort();
    await this.buildBatch(stale);
  }

  /** Whether `path` is an output or its folder, and no other target loads it. */
  private isOwnWork(path: string): boolean {
    if (!this.outputs.has(path)) return false;
    return ![...this.entries.values()].some(
      ({ target, dependencies }) => dependencies.includes(path) && canonicalPath(target.destination as string) !== path,
    );
  }

  /** The build may be stuck in a loop that the change mends. */
  private cancelIfOvertaken({ running, dependencies }: Entry): void {
    if (running?.changes.some(([path]) => dependencies.includes(path))) running.controller.abort();
  }

  /** Says whether the watch goes on. */
  private async buildBatch(
    stale: readonly Entry[],
    step: BuildStep = (target, signal) => this.builder.build(target, signal),
  ): Promise<boolean> {
    const { builder } = this;
    const entries = new Map(stale.filter((entry) => !entry.isQueued).map((entry) => [entry.target, entry]));
    if (entries.size === 0) return true;
    for (const entry of entries.values()) entry.isQueued = true;
    const start = Date.now();
    const results = await buildAll([...entries.keys()], builder, (target) =>
      this.build(entries.get(target) as Entry, step),
    );
    const { depfile, stopOnError } = builder.options;
    if (depfile !== undefined && results.size > 0) {
      const all = [...this.entries.values()].flatMap(({ target, result }) =>
        result ? [[target, result] as const] : [],
      );
      await this.guarded(() => writeDepfile(depfile, all));
    }
    if (stopOnError && exitCodeOf(results) !== exitCodes.success) {
      this.end(exitCodeOf(results));
      return false;
    }
    await this.follow(start);
    return true;
  }

  private async build(entry: Entry, step: BuildStep): Promise<BuildResult | undefined> {
    entry.isQueued = false;
    if (this.entries.get(entry.source) !== entry) return undefined;
    const start = Date.now();
    const running: RunningBuild = { controller: new AbortController(), changes: [] };
    entry.running = running;
    const slowTimer = setTimeout(() => this.inBackground(this.learnLoads(entry, start)), slowBuildMs);
    const result = await step(entry.target, running.controller.signal).finally(() => clearTimeout(slowTimer));
    entry.running = undefined;
    if (result !== undefined) this.record(entry, result);
    if (result === undefined || running.changes.some(([path, change]) => entry.dependencies.isAffectedBy(path, change)))
      this.inBackground(this.buildBatch([entry]));
    return result;
  }

  private record(entry: Entry, result: BuildResult): void {
    entry.result = result;
    entry.dependencies = new Dependencies(entry.source, result, this.builder.options.loadPaths);
  }

  /** Finds out, without running anything, what a slow build has been loading since `start`. */
  private async learnLoads(entry: Entry, start: number): Promise<void> {
    const files = [...entry.dependencies.files, ...loadFreshness(this.builder.options).filesLoadedBy(entry.source)];
    entry.dependencies = new Dependencies(entry.source, { files }, this.builder.options.loadPaths);
    this.cancelIfOvertaken(entry);
    await this.follow(start);
  }

  /** Compiles what was up to date, so that even its first rebuild can reuse work. Any build ends this. */
  private async rehearse(): Promise<void> {
    const { signal } = this.rehearsals;
    for (const entry of this.entries.values()) {
      const { result } = entry;
      if (signal.aborted || !result?.wasUpToDate) continue;
      const start = Date.now();
      const files = await this.builder.rehearse(entry.target, signal);
      if (entry.result === result) this.record(entry, { files: [...new Set([...result.files, ...files])] });
      await this.follow(start);
    }
  }

  /** Watches what the targets depend on, and catches up with edits made there since `start`. */
  private follow(start: number): Promise<void> {
    const all = [...this.entries.values()].map((entry) => entry.dependencies);
    const trees = [...this.roots, ...all.flatMap((each) => each.trees)];
    const files = [...new Set(all.flatMap((each) => each.files))];
    return this.watcher.watch({ trees, files, wanted: all.flatMap((each) => each.wanted) }, start);
  }

  /** Drops the targets whose sources have gone, and gives the new ones. */
  private refreshEntries(): Entry[] {
    const current = new Map(listTargets(this.inputs).map((target) => [canonicalPath(target.source as string), target]));
    for (const [source, entry] of this.entries) {
      const wasBuilt = (entry.result?.files.length ?? 0) > 0;
      if (current.has(source) && (!wasBuilt || statIfPresent(source) !== undefined)) continue;
      entry.running?.controller.abort();
      this.entries.delete(source);
      this.inBackground(this.guarded(() => this.builder.remove(entry.target)));
    }
    this.outputs = new Set(
      [...current.values()].flatMap(({ destination }) => withFolders(canonicalPath(destination as string))),
    );
    const added: Entry[] = [];
    for (const [source, target] of current) {
      if (this.entries.has(source)) continue;
      const entry = { target, source, dependencies: new Dependencies(source, { files: [] }, []) };
      this.entries.set(source, entry);
      added.push(entry);
    }
    return added;
  }

  /** Reports a file that `work` cannot read or write, which ends the watch only with `--stop-on-error`. */
  private async guarded<T>(work: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof FileError) || this.builder.options.stopOnError) throw error;
      this.builder.terminal.error(error.textIn(''));
      return undefined;
    }
  }
}

function withFolders(path: string): string[] {
  return dirname(path) === path ? [] : [path, ...withFolders(dirname(path))];
}
