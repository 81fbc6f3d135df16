import { type Dirent, readdirSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { LoadCache } from '../load/load-cache';
import { LoadGraph, loadsIn } from '../load/load-graph';
import { nodePlatform } from '../node/platform';
import { fileUrl } from '../source/file-url';
import { type FileKey, isBelow, isInPackage } from './file-key';
import type { Project } from './project';

/** A file of variables may be loaded by hundreds of components; the nearest few tell enough. */
const maxEntriesPerFile = 8;
const maxScannedFolders = 5000;
const graphCacheBytes = 64 * 2 ** 20;

/** Works out through which entry files an open file is compiled. */
export class EntryFinder {
  private readonly cache = new LoadCache();
  /** The URLs that each candidate loaded when it was last looked at. */
  private reaches = new Map<FileKey, ReadonlySet<string>>();
  private readonly writtenLoads = new Map<FileKey, string | undefined>();

  constructor(private readonly project: Project) {}

  /** For each of `files`, the entry files that load it, or else the file itself. */
  find(files: readonly FileKey[]): Map<FileKey, FileKey[]> {
    if (files.length === 0) return new Map();
    const graph = new LoadGraph(this.project.loaderOptions(), nodePlatform, this.cache);
    this.reaches = new Map(this.candidates(files).map((entry) => [entry, this.reachOf(entry, graph)]));
    this.cache.trim(graphCacheBytes);
    for (const file of files) this.writtenLoads.set(file, this.loadsWrittenIn(file));
    return new Map(files.map((file) => [file, this.entriesOf(file)]));
  }

  /** Whether an edit has changed what `file` loads since `find` saw it. A buffer with syntax errors tells nothing. */
  haveLoadsChanged(file: FileKey): boolean {
    const loads = this.loadsWrittenIn(file);
    return loads !== undefined && loads !== this.writtenLoads.get(file);
  }

  private loadsWrittenIn(file: FileKey): string | undefined {
    const stylesheet = this.project.parse(file)?.stylesheet;
    return stylesheet && JSON.stringify(loadsIn(stylesheet));
  }

  private candidates(files: readonly FileKey[]): FileKey[] {
    const { roots } = this.project;
    const onDisk = [...files, ...this.project.openFiles()].filter((file) => isAbsolute(file));
    const strays = onDisk.filter((file) => !isInPackage(file) && !roots.some((root) => isBelow(root, file)));
    const found = [...roots.flatMap(filesUnder), ...[...new Set(strays.map(dirname))].flatMap(filesIn)];
    return [...new Set([...onDisk, ...found])].filter((file) => /^[^_].*\.s[ac]ss$/.test(basename(file)));
  }

  private reachOf(entry: FileKey, graph: LoadGraph): ReadonlySet<string> {
    const { urls, isComplete } = graph.reach(entry);
    // A half-typed file hides what it loads, so what was known before still counts.
    return new Set([...urls, ...(isComplete ? [] : (this.reaches.get(entry) ?? []))]);
  }

  private entriesOf(file: FileKey): FileKey[] {
    const loadersOf = (loaded: FileKey): FileKey[] => {
      const url = fileUrl(nodePlatform.paths.absolute(loaded));
      return [...this.reaches].filter(([entry, reach]) => entry !== loaded && reach.has(url)).map(([entry]) => entry);
    };
    const distance = (entry: FileKey): number =>
      this.project.isOpen(entry) ? 0 : relative(file, entry).split(sep).length;
    const entries: FileKey[] = [];
    for (const entry of loadersOf(file).sort((a, b) => distance(a) - distance(b))) {
      // A file that another loads is a partial, even without the underscore.
      if (loadersOf(entry).length === 0) entries.push(entry);
      if (entries.length === maxEntriesPerFile) break;
    }
    return entries.length > 0 ? entries : [file];
  }
}

function entriesIn(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

function filesIn(folder: string): string[] {
  return entriesIn(folder).map((entry) => join(folder, entry.name));
}

/** Breadth first, without packages and hidden folders. */
function filesUnder(root: string): string[] {
  const files: string[] = [];
  const folders = [root];
  for (const folder of folders) {
    for (const entry of entriesIn(folder)) {
      if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
      if (!entry.isDirectory()) files.push(join(folder, entry.name));
      else if (folders.length < maxScannedFolders) folders.push(join(folder, entry.name));
    }
  }
  return files;
}
