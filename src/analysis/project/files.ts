import { Disk } from '../../load/disk';
import type { FolderEntry } from '../../load/file-system';
import { LoadCache } from '../../load/load-cache';
import type { Platform } from '../../load/platform';
import type { Snapshot } from '../../load/snapshot';
import { SassError, ScriptError } from '../../source/errors';
import { fileUrl } from '../../source/file-url';
import type { Paths } from '../../source/paths';

export interface FolderListing {
  readonly files: readonly string[];
  readonly folders: readonly string[];
}

export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/'));
}

export function baseNameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** The last name of a path or URL, as a load spells it. */
export function stemOf(path: string): string {
  return baseNameOf(path).replace(/^[_~]|\.(?:s[ac]|c)ss$/g, '');
}

export function isBelow(folder: string, path: string): boolean {
  return path.startsWith(folder.endsWith('/') ? folder : `${folder}/`);
}

/** `folder` and the folders above it. The topmost is the empty string, or a drive. */
export function ancestorsOf(folder: string): string[] {
  return folder.includes('/') ? [folder, ...ancestorsOf(folderOf(folder))] : [folder];
}

/** What `action` gives, or undefined if it fails as a load may. */
export function unlessFaulty<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof ScriptError || error instanceof SassError) return undefined;
    throw error;
  }
}

/** The disk as a workspace has seen it. Paths are those of `Paths.absolute`. */
export class Files {
  readonly paths: Paths;
  private readonly cache = new LoadCache();
  private readonly seen = new Set<Snapshot>();
  private readonly identities = new Map<string, string>();
  private current: Disk;

  constructor(
    private readonly platform: Platform,
    private readonly allowRead: readonly string[] | undefined,
  ) {
    this.paths = platform.paths;
    this.current = this.diskWith([]);
  }

  /** Whatever is asked of it is watched for `changes`. */
  get disk(): Disk {
    for (const snapshot of this.current.evidence ?? []) this.seen.add(snapshot);
    this.current.evidence = [];
    return this.current;
  }

  /** Forgets what was seen. The `unsaved` files count as present. */
  restart(unsaved: readonly string[]): void {
    this.current = this.diskWith(unsaved);
    this.seen.clear();
    this.identities.clear();
  }

  /** The paths at which something is no longer as it was seen. */
  changes(): string[] {
    const { disk } = this;
    disk.expectChanges();
    const stale = [...this.seen].filter((snapshot) => !disk.confirms(snapshot));
    for (const snapshot of stale) this.seen.delete(snapshot);
    return stale.map((snapshot) => snapshot.path);
  }

  /** The one path of a file that has several, through symbolic links or letter case. */
  identityOf(path: string): string {
    let identity = this.identities.get(path);
    if (identity === undefined) {
      const real = this.platform.files.realPath(path);
      if (real !== undefined) identity = this.disk.canonical(this.paths.absolute(real));
      else identity = path.lastIndexOf('/') > 0 ? `${this.identityOf(folderOf(path))}/${baseNameOf(path)}` : path;
      this.identities.set(path, identity);
    }
    return identity;
  }

  isSaved(path: string): boolean {
    return this.platform.files.status(path) !== undefined;
  }

  read(path: string): string | undefined {
    return unlessFaulty(() => this.disk.read(path));
  }

  /** Without hidden entries, and without links to folders, which may lead in a circle or far away. */
  list(folder: string, isWanted: (name: string) => boolean): FolderListing {
    const files: string[] = [];
    const folders: string[] = [];
    const prefix = folder.endsWith('/') ? folder : `${folder}/`;
    if (!this.disk.isFolder(prefix)) return { files, folders };
    this.disk.filesAmong(prefix, []);
    const identity = this.identityOf(folder);
    for (const entry of this.platform.files.list(prefix) ?? []) {
      const path = prefix + entry.name;
      const plainIdentity = `${identity}/${entry.name}`.replace(/^\/\/(?=[^/]*$)/, '/');
      if (entry.name.startsWith('.')) continue;
      if (!entry.isFile() && this.platform.files.status(path)?.isDirectory()) {
        if (this.identityOf(path) === plainIdentity) folders.push(path);
      } else if (isWanted(entry.name)) {
        if (entry.isFile()) this.identities.set(path, plainIdentity);
        files.push(path);
      }
    }
    return { files: files.sort(), folders: folders.sort() };
  }

  /** The names of all that is in a folder. Unlike `list`, it is not watched. */
  entriesIn(folder: string): FolderListing {
    const prefix = `${this.paths.absolute(folder)}/`.replace(/\/\/$/, '/');
    const entries = this.disk.isFolder(prefix) ? (this.platform.files.list(prefix) ?? []) : [];
    const folders = entries.filter(
      (each) => !each.isFile() && this.platform.files.status(prefix + each.name)?.isDirectory(),
    );
    const namesOf = (some: readonly FolderEntry[]): string[] => some.map((each) => each.name);
    return { files: namesOf(entries.filter((each) => !folders.includes(each))), folders: namesOf(folders) };
  }

  private diskWith(unsaved: readonly string[]): Disk {
    const overlays = new Map(unsaved.map((path) => [fileUrl(path), '']));
    return new Disk(this.platform, this.cache, { allowRead: this.allowRead, overlays });
  }
}
