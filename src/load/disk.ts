import { ScriptError } from '../source/errors';
import { fileUrl } from '../source/file-url';
import type { Paths } from '../source/paths';
import { normalizeUrl } from '../source/url';
import { decodeStylesheet, mayBeMisread } from './decode';
import type { FileSystem, FolderEntry } from './file-system';
import { LoadCache } from './load-cache';
import type { Platform } from './platform';
import { hasStylesheetExtension } from './resolve-file';
import { kindOf, type Listing, Snapshot } from './snapshot';

export interface DiskOptions {
  /** Contents that stand in for files, by `file:` URL. */
  readonly overlays?: ReadonlyMap<string, string>;
  /** Folders outside which nothing is read or revealed. */
  readonly allowRead?: readonly string[];
  /** On the platform's clock. What was seen since then is not checked again. */
  readonly receivedAt?: bigint;
}

/** How the disk spells a path, and the listings that say so. */
interface Spelling {
  readonly path: string;
  readonly evidence: readonly Snapshot[];
}

/** The files as one compilation sees them. Paths are those of `Paths.absolute`. */
export class Disk {
  /** While set, collects the snapshots that answers rest on. */
  evidence: Snapshot[] | undefined = undefined;
  /** The folders that `canonical` has been through, by the paths that it was given. */
  private readonly spellings = new Map<string, Spelling>();
  private readonly overlays: Map<string, string> | undefined;
  /** Each allowed folder, with its links resolved and a final slash. */
  private readonly allowed: readonly string[] | undefined;
  /** Checks made before this moment must be repeated. */
  private since: number;
  readonly cache: LoadCache;
  readonly paths: Paths;
  private readonly files: FileSystem;
  /** Without a lasting cache no timestamps are needed, so a listing is proof enough that these are files. */
  private readonly listedFiles: Set<string> | undefined;

  constructor(
    private readonly platform: Platform,
    cache: LoadCache | undefined,
    options: DiskOptions,
  ) {
    const { files, paths } = platform;
    this.files = files;
    this.paths = paths;
    this.cache = cache ?? new LoadCache();
    this.listedFiles = cache === undefined ? new Set() : undefined;
    const now = platform.now();
    this.since = Math.max(Number(options.receivedAt ?? now), this.cache.useFor(files, now));
    this.overlays = options.overlays?.size ? overlaysByPath(options.overlays, this) : undefined;
    this.allowed = options.allowRead
      ?.map((folder) => paths.absolute(folder))
      .map((folder) => paths.absolute(files.realPath(folder) ?? folder))
      .map((folder) => (folder.endsWith('/') ? folder : `${folder}/`));
  }

  /** Whether snapshots alone decide the answers, so that they hold for other compilations too. */
  get isPlain(): boolean {
    return this.overlays === undefined && this.allowed === undefined;
  }

  /** Whether they at least decide where each URL leads: an overlay of a saved stylesheet changes only its text. */
  get resolvesPlainly(): boolean {
    const isSaved = (path: string): boolean => hasStylesheetExtension(path) && this.look(path).kind === 'file';
    return this.allowed === undefined && [...(this.overlays?.keys() ?? [])].every(isSaved);
  }

  isOverlaid(path: string): boolean {
    return this.overlays?.has(path) === true;
  }

  /** Says that the files may have changed just now. */
  expectChanges(): void {
    this.since = this.platform.now();
  }

  /** `path` in the letter case that it has on the disk, so that one file has one URL. Links are not followed. */
  canonical(path: string): string {
    if (!this.platform.mayIgnoreCase) return path;
    const spelling = this.spell(path);
    this.evidence?.push(...spelling.evidence);
    return spelling.path;
  }

  /** Those of `names` that are files in `folder`, which ends in a slash, as paths. */
  filesAmong(folder: string, names: readonly string[]): string[] {
    // A listing rules out most candidates without a system call. It ignores case, as the file system may.
    const listed = this.allowed === undefined ? this.namesOf(this.look(folder)) : undefined;
    const found: string[] = [];
    for (let i = 0; i < names.length; i++) {
      const name = names[i];
      const folded = foldCase(name);
      const mayExist = listed === undefined || listed.has(folded);
      const entry = mayExist ? listed?.get(folded) : undefined;
      if (entry?.name === name && entry.isFile()) this.listedFiles?.add(folder + name);
      if (mayExist ? this.isFile(folder + name) : this.overlays?.has(this.canonical(folder + name)))
        found.push(folder + name);
    }
    return found;
  }

  isFile(path: string): boolean {
    if (this.overlays?.has(this.canonical(path)) || this.listedFiles?.has(path)) return true;
    return this.mayRead(path) && this.look(path).kind === 'file';
  }

  isFolder(path: string): boolean {
    if (this.mayRead(path) && this.look(path).kind === 'folder') return true;
    if (this.overlays === undefined) return false;
    const folder = `${this.canonical(path)}/`;
    return [...this.overlays.keys()].some((each) => each.startsWith(folder));
  }

  /** The same object for as long as the folder, which ends in a slash, has the same entries. */
  namesIn(folder: string): Listing | undefined {
    return this.mayRead(folder) ? this.namesOf(this.look(folder)) : undefined;
  }

  /** `path` with its links resolved, if it exists. */
  realPath(path: string): string | undefined {
    const snapshot = this.mayRead(path) ? this.look(path) : undefined;
    if (snapshot !== undefined && snapshot.kind !== 'absent') snapshot.realPath ??= this.files.realPath(path);
    return snapshot?.realPath;
  }

  /** Throws `ScriptError` if the file cannot be read, and `SassError` if it cannot be decoded. */
  read(path: string): string {
    const needsNoSnapshot = this.overlays?.has(path) || this.listedFiles?.has(path);
    const text = needsNoSnapshot ? this.readOnce(path) : this.readSnapshot(path);
    if (text === undefined) throw new ScriptError('Cannot open file');
    return text;
  }

  /** Reads without keeping anything. Unlike `read`, it also reads a pipe. */
  readOnce(path: string): string | undefined {
    const overlay = this.overlays?.get(path);
    if (overlay !== undefined) return withoutMark(overlay);
    return this.mayRead(path) ? this.decodedText(path) : undefined;
  }

  /** Whether `snapshot` is still true. */
  confirms(snapshot: Snapshot): boolean {
    return (
      snapshot.checkedAt > this.since || (snapshot.checkedAt >= 0 && this.check(snapshot.path, snapshot) === snapshot)
    );
  }

  private spell(path: string): Spelling {
    const root = this.paths.rootOf(path);
    if (path.length <= root.length) return { path: root, evidence: [] };
    const slash = path.lastIndexOf('/');
    const writtenFolder = path.slice(0, slash);
    const parent = this.spellings.get(writtenFolder) ?? this.spell(writtenFolder);
    this.spellings.set(writtenFolder, parent);

    const folder = parent.path === root ? root : `${parent.path}/`;
    const written = path.slice(slash + 1);
    const snapshot = this.look(folder);
    const listed = this.namesOf(snapshot)?.get(foldCase(written))?.name ?? written;
    // Even on these systems a disk or a folder may tell the two apart.
    const name = listed === written || this.look(folder + written).kind === 'absent' ? written : listed;
    return { path: folder + name, evidence: [...parent.evidence, snapshot] };
  }

  private readSnapshot(path: string): string | undefined {
    const snapshot = this.mayRead(path) ? this.look(path) : undefined;
    if (snapshot?.kind === 'file' && snapshot.text === undefined) {
      snapshot.text = this.decodedText(path);
      this.cache.grow(snapshot.text?.length ?? 0);
    }
    return snapshot?.text;
  }

  private look(path: string): Snapshot {
    const known = this.cache.snapshot(path);
    const snapshot = known !== undefined && known.checkedAt > this.since ? known : this.check(path, known);
    this.evidence?.push(snapshot);
    return snapshot;
  }

  private check(path: string, known: Snapshot | undefined): Snapshot {
    const checkedAt = this.platform.now();
    const now = Date.now();
    const status = this.files.status(path);
    const kind = kindOf(status);
    let snapshot = known;
    if (snapshot?.kind !== kind || (status !== undefined && !snapshot.isProvenBy(status))) {
      if (snapshot?.kind !== kind || !this.hasSameContents(snapshot)) {
        snapshot = new Snapshot(path, kind);
        this.cache.keepSnapshot(snapshot);
      }
      if (status !== undefined) snapshot.stamp(status, now);
    }
    snapshot.checkedAt = checkedAt;
    return snapshot;
  }

  private hasSameContents({ path, text, names, realPath }: Snapshot): boolean {
    if (realPath !== undefined && realPath !== this.files.realPath(path)) return false;
    if (names !== undefined) {
      const listed = this.list(path);
      return (
        listed?.size === names.size &&
        [...listed].every(([key, entry]) => names.has(key) && names.get(key)?.name === entry?.name)
      );
    }
    try {
      return text === undefined || this.decodedText(path) === text;
    } catch {
      return false;
    }
  }

  /** Undefined for a folder that cannot be listed, though its files may still be readable. */
  private namesOf(snapshot: Snapshot): Listing | undefined {
    if (snapshot.kind !== 'folder') return noNames;
    if (snapshot.names === undefined) {
      snapshot.names = this.list(snapshot.path);
      this.cache.grow(64 * (snapshot.names?.size ?? 0));
    }
    return snapshot.names;
  }

  private list(folder: string): Listing | undefined {
    const entries = this.files.list(folder);
    if (entries === undefined) return undefined;
    const listing = new Map<string, FolderEntry | undefined>();
    for (const entry of entries) {
      const key = foldCase(entry.name);
      listing.set(key, listing.has(key) ? undefined : entry);
    }
    return listing;
  }

  private decodedText(path: string): string | undefined {
    const text = this.files.readUtf8(path);
    if (text === undefined) return undefined;
    if (!mayBeMisread(text)) return withoutMark(text);
    // A pipe has nothing left for a second read.
    const bytes = this.files.status(path)?.isFile() ? this.files.readBytes(path) : undefined;
    return bytes === undefined ? text : decodeStylesheet(bytes, fileUrl(path));
  }

  private mayRead(path: string): boolean {
    if (this.allowed === undefined) return true;
    const real = this.files.realPath(path);
    return real !== undefined && this.allowed.some((folder) => `${this.paths.absolute(real)}/`.startsWith(folder));
  }
}

const noNames: Listing = new Map();

function foldCase(name: string): string {
  return (/[\x80-\uffff]/.test(name) ? name.normalize() : name).toLowerCase();
}

function withoutMark(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

function overlaysByPath(overlays: ReadonlyMap<string, string>, disk: Disk): Map<string, string> {
  const byPath = new Map<string, string>();
  for (const [url, contents] of overlays) {
    try {
      const normal = normalizeUrl(url);
      if (normal.startsWith('file:'))
        byPath.set(disk.canonical(disk.paths.absolute(disk.paths.ofUrl(normal))), contents);
    } catch {
      // No load can reach a URL that is invalid.
    }
  }
  return byPath;
}
