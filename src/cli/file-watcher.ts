import { once } from 'node:events';
import { basename, dirname, relative, sep } from 'node:path';
import type { FSWatcher } from 'chokidar';
import { distFile } from '../pool/dist-file';
import { PathAudit, stateOfFile, stateOfFolder } from './path-audit';
import { isStylesheet, isWithin, statIfPresent } from './targets';

/**
 * `moved` is a file or folder that appeared or went, which can change what a load resolves to. `replaced` is a
 * folder of which nothing is known any more.
 */
export type Change = 'edited' | 'moved' | 'replaced';

/** What to watch. None of it has to exist. */
export interface Watched {
  /** Folders with everything below them, except for packages and version control. */
  readonly trees: readonly string[];
  /** Files, and what comes and goes beside them. */
  readonly files: readonly string[];
  /** Files that would matter if they were there. */
  readonly wanted: readonly string[];
}

/** Saving a file is often several writes. */
const settleMs = 10;

/** Longer than the time for which chokidar drops further events about a file. */
const recheckMs = 80;

/** The pause between audits, unless that would keep more than `auditShare` of a core busy. */
const auditMs = 300;
const auditShare = 0.01;
const longestAuditPauseMs = 3000;

/** The clock that dates files runs behind the system's by up to a tick. */
const fileClockLagMs = 20;

/** Reports changes to stylesheets, in batches. All paths are absolute. */
export class FileWatcher {
  private readonly fileAudit = new PathAudit(stateOfFile);
  private readonly folderAudit = new PathAudit(stateOfFolder);
  private watched: Watched = { trees: [], files: [], wanted: [] };
  private watchers: FSWatcher[] = [];
  /** What `watchers` cover. */
  private trees: string[] = [];
  private folders = new Set<string>();
  /** Watchers start and close one after another, since chokidar shares its handles among them by path. */
  private queue: Promise<void> = Promise.resolve();
  private changes = new Map<string, Change>();
  private flushTimer: NodeJS.Timeout | undefined = undefined;
  private auditTimer = setTimeout(() => this.audit(), auditMs);
  private isClosed = false;

  constructor(
    private readonly poll: boolean,
    private readonly onChanges: (changes: ReadonlyMap<string, Change>) => void,
    private readonly onError: (error: Error) => void,
  ) {}

  /** Watches `watched` from now on, and reports those of its files that changed unseen after the time `since`. */
  watch(watched: Watched, since: number): Promise<void> {
    this.watched = watched;
    this.folderAudit.track(new Set([...watched.trees, ...watched.files.map((file) => dirname(file))]));
    for (const file of this.fileAudit.track(new Set([...watched.files, ...watched.wanted]))) {
      const changedAt = statIfPresent(file)?.ctimeMs ?? 0;
      if (changedAt >= since - fileClockLagMs && !this.covers(dirname(file))) this.report(file, 'edited');
    }
    return this.enqueue(() => this.startMissing());
  }

  close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.flushTimer);
    clearTimeout(this.auditTimer);
    return this.enqueue(() => this.stopAll());
  }

  private enqueue(step: () => Promise<void>): Promise<void> {
    this.queue = this.queue.then(step).catch(this.onError);
    return this.queue;
  }

  private covers(folder: string): boolean {
    return this.folders.has(folder) || this.isInTree(folder);
  }

  private isInTree(path: string): boolean {
    const isSkipped = (step: string): boolean => step === 'node_modules' || step === '.git';
    return this.trees.some((root) => isWithin(root, path) && !relative(root, path).split(sep).some(isSkipped));
  }

  private async startMissing(): Promise<void> {
    const uncovered = (paths: readonly string[]): string[] =>
      [...new Set(paths)].filter((path) => !this.covers(path) && statIfPresent(path)?.isDirectory());
    const { watched } = this;
    const trees = uncovered(watched.trees).filter((root) => basename(root) !== 'node_modules');
    this.trees.push(...trees);
    const folders = uncovered([...watched.trees, ...watched.files.map((file) => dirname(file))]);
    for (const folder of folders) this.folders.add(folder);
    await Promise.all([this.start(trees, undefined), this.start(folders, 0)]);
  }

  private async start(paths: string[], depth: number | undefined): Promise<void> {
    if (paths.length === 0) return;
    const { watch }: typeof import('chokidar') = await require(distFile('import-chokidar.cjs'));
    if (this.isClosed) return;
    const watcher = watch(paths, {
      depth,
      ignoreInitial: true,
      ignorePermissionErrors: true,
      usePolling: this.poll,
      ignored: (path, stats) => {
        if (stats?.isFile()) return !isStylesheet(path) && basename(path) !== 'package.json';
        return depth === undefined && !this.isInTree(path);
      },
    });
    this.watchers.push(watcher);
    watcher.on('all', (event, path) => this.report(path, event === 'change' ? 'edited' : 'moved'));
    watcher.on('error', (error) => this.onError(error as Error));
    await once(watcher, 'ready').catch(() => undefined);
  }

  private async stopAll(): Promise<void> {
    const { watchers } = this;
    this.watchers = [];
    this.trees = [];
    this.folders = new Set();
    await Promise.all(watchers.map((watcher) => watcher.close()));
  }

  private audit(): void {
    const start = performance.now();
    const replaced = this.folderAudit.changed();
    this.auditFiles();
    const pause = Math.min(Math.max(auditMs, (performance.now() - start) / auditShare), longestAuditPauseMs);
    this.auditTimer = setTimeout(() => this.audit(), pause);
    if (replaced.length === 0) return;
    // The watchers still hold on to the folders that were there before.
    void this.enqueue(async () => {
      await this.stopAll();
      await this.startMissing();
      for (const [folder] of replaced) this.report(folder, 'replaced');
    });
  }

  private auditFiles(files?: Iterable<string>): void {
    for (const [file, hasMoved] of this.fileAudit.changed(files)) this.report(file, hasMoved ? 'moved' : 'edited');
  }

  private report(path: string, change: Change): void {
    if (this.isClosed) return;
    const known = this.changes.get(path);
    if (known === undefined || known === 'edited' || change === 'replaced') this.changes.set(path, change);
    this.flushTimer ??= setTimeout(() => this.flush(), settleMs);
  }

  private flush(): void {
    const { changes } = this;
    // What an event has told need not be found again.
    this.auditFiles(changes.keys());
    this.changes = new Map();
    this.flushTimer = undefined;
    setTimeout(() => this.auditFiles(changes.keys()), recheckMs).unref();
    this.onChanges(changes);
  }
}
