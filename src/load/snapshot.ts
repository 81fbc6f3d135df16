import type { FileStatus, FolderEntry } from './file-system';

/** How long after a change another one may still get the same timestamp, on fine and on coarse file systems. */
const fineTickMs = 50;
const coarseTickMs = 2500;

/** The entries of a folder by their names in lower case. Where several share one, it has no entry. */
export type Listing = ReadonlyMap<string, FolderEntry | undefined>;

export type PathKind = 'file' | 'folder' | 'absent';

export function kindOf(status: FileStatus | undefined): PathKind {
  if (status === undefined) return 'absent';
  return status.isFile() ? 'file' : status.isDirectory() ? 'folder' : 'absent';
}

/** What was seen at a path. It stays the same object for as long as its kind and contents stay the same. */
export class Snapshot {
  /** A file's text, once read. */
  text: string | undefined = undefined;
  /** A folder's entries, once listed. */
  names: Listing | undefined = undefined;
  /** Where its links lead, once asked for. */
  realPath: string | undefined = undefined;
  /** When it was last known to be true, on the monotonic clock; -1 once it is known to be false. */
  checkedAt = -1;
  private device = 0;
  private inode = 0;
  private size = 0;
  private modified = 0;
  private changed = 0;
  /** Whether the timestamps were old enough that any later change must alter them. */
  private isSettled = false;

  constructor(
    readonly path: string,
    readonly kind: PathKind,
  ) {}

  get bytes(): number {
    return 200 + this.path.length + (this.text?.length ?? 0) + 64 * (this.names?.size ?? 0);
  }

  /** Whether `status` proves that the contents are still the same. */
  isProvenBy(status: FileStatus): boolean {
    return (
      this.isSettled &&
      this.changed === status.ctimeMs &&
      this.modified === status.mtimeMs &&
      this.size === status.size &&
      this.inode === status.ino &&
      this.device === status.dev
    );
  }

  /** `now` is the time of day from before `status` was taken. */
  stamp(status: FileStatus, now: number): void {
    this.device = status.dev;
    this.inode = status.ino;
    this.size = status.size;
    this.modified = status.mtimeMs;
    this.changed = status.ctimeMs;
    const tick = status.ctimeMs % 10 === 0 ? coarseTickMs : fineTickMs;
    // A modification time can be set to anything, so one in the future says nothing about recent writes.
    this.isSettled = now - status.ctimeMs > tick && Math.abs(now - status.mtimeMs) > tick;
  }
}
