import { once } from 'node:events';
import { basename, dirname, relative, sep } from 'node:path';
import type { FSWatcher } from 'chokidar';
import { isStylesheet, isWithin, statIfPresent } from './targets';

/** `moved` is a file or folder that appeared or went, which can change what a load resolves to. */
export type Change = 'edited' | 'moved';

/** Saving a file is often several writes. */
const settleMs = 10;

/** Longer than the time for which chokidar drops further events about a file. */
const recheckMs = 80;

/** Reports changes to stylesheets, in batches. All paths are absolute. */
export class FileWatcher {
  private readonly watchers: FSWatcher[] = [];
  private readonly trees: string[] = [];
  private readonly folders = new Set<string>();
  private changes = new Map<string, Change>();
  private timer: NodeJS.Timeout | undefined = undefined;
  private isClosed = false;

  constructor(
    private readonly poll: boolean,
    private readonly onChanges: (changes: ReadonlyMap<string, Change>) => void,
    private readonly onError: (error: Error) => void,
  ) {}

  /** Watches everything below `roots`, except for packages and version control. */
  async watchTrees(roots: readonly string[]): Promise<void> {
    const trees = roots.filter((root) => basename(root) !== 'node_modules' && statIfPresent(root)?.isDirectory());
    this.trees.push(...trees);
    await Promise.all([this.start(trees, undefined), this.watchFolders(roots)]);
  }

  /** Watches what is directly inside each folder, or inside its nearest ancestor that exists. */
  async watchFolders(folders: readonly string[]): Promise<void> {
    const added = [...new Set(folders)].map(nearestExisting).filter((folder) => !this.covers(folder));
    for (const folder of added) this.folders.add(folder);
    await this.start([...new Set(added)], 0);
  }

  covers(folder: string): boolean {
    return this.folders.has(folder) || this.isInTree(folder);
  }

  /** Adds a change that was noticed by other means. */
  report(path: string, change: Change): void {
    if (this.isClosed) return;
    if (this.changes.get(path) !== 'moved') this.changes.set(path, change);
    this.timer ??= setTimeout(() => this.flush(), settleMs);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.timer);
    await Promise.all(this.watchers.map((watcher) => watcher.close()));
  }

  private isInTree(path: string): boolean {
    const isSkipped = (step: string): boolean => step === 'node_modules' || step === '.git';
    return this.trees.some((root) => isWithin(root, path) && !relative(root, path).split(sep).some(isSkipped));
  }

  private async start(paths: string[], depth: number | undefined): Promise<void> {
    if (paths.length === 0) return;
    const { watch } = await import('chokidar');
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
    watcher.on('all', (event, path) => {
      // A folder that comes back needs a new watcher.
      if (event === 'unlinkDir') this.folders.delete(path);
      this.report(path, event === 'change' ? 'edited' : 'moved');
    });
    watcher.on('error', (error) => this.onError(error as Error));
    await once(watcher, 'ready').catch(() => undefined);
  }

  private flush(): void {
    const { changes } = this;
    this.changes = new Map();
    this.timer = undefined;
    const seen = [...changes.keys()].map((path) => [path, signatureOf(path)] as const);
    setTimeout(() => {
      for (const [path, signature] of seen) if (signatureOf(path) !== signature) this.report(path, 'edited');
    }, recheckMs).unref();
    this.onChanges(changes);
  }
}

function signatureOf(path: string): string | undefined {
  const stats = statIfPresent(path);
  return stats?.isFile() ? `${stats.ino} ${stats.size} ${stats.mtimeMs}` : undefined;
}

function nearestExisting(folder: string): string {
  return statIfPresent(folder)?.isDirectory() || dirname(folder) === folder ? folder : nearestExisting(dirname(folder));
}
