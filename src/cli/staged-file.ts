import fs, { type Stats } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { makeFolder } from '../node/make-folder';

/** The errors of a folder that takes no new file, or of a file that may be written but not replaced. */
const refusals = new Set(['EACCES', 'EPERM', 'EROFS', 'EBUSY', 'EXDEV', 'EINVAL', 'ENOTSUP']);

/**
 * New contents for a regular file. They go into a copy that then takes its place, so that no reader meets half of
 * them, unless the copy would differ in its owner or its hard links. Then the file itself is written.
 */
export class StagedFile {
  private readonly path: string;
  private copy: string | undefined = undefined;

  constructor(
    path: string,
    private readonly contents: string,
    private readonly existing: Stats | undefined,
  ) {
    this.path = behindLinks(path);
  }

  /** Does what is likely to fail, and changes nothing that was there. */
  prepare(): void {
    const { path, existing } = this;
    if (existing === undefined) makeFolder(dirname(path));
    // Renaming would get round the file's own permissions.
    else fs.closeSync(fs.openSync(path, fs.constants.O_WRONLY));
    if (existing === undefined || existing.nlink === 1) this.unlessRefused(() => this.writeCopy());
  }

  commit(): void {
    const { copy } = this;
    if (copy === undefined || !this.unlessRefused(() => fs.renameSync(copy, this.path))) this.writeInPlace();
    this.copy = undefined;
  }

  discard(): void {
    if (this.copy !== undefined) fs.rmSync(this.copy, { force: true });
    this.copy = undefined;
  }

  private unlessRefused(step: () => void): boolean {
    try {
      step();
      return true;
    } catch (error) {
      this.discard();
      if (this.existing === undefined || !refusals.has((error as NodeJS.ErrnoException).code as string)) throw error;
      return false;
    }
  }

  private writeCopy(): void {
    const { path, existing } = this;
    const copy = join(dirname(path), `.${basename(path).slice(0, 48)}.${Math.random().toString(36).slice(2)}.tmp`);
    const descriptor = fs.openSync(copy, 'wx', existing?.mode);
    this.copy = copy;
    try {
      if (existing !== undefined) {
        const { uid, gid } = fs.fstatSync(descriptor);
        if (uid !== existing.uid || gid !== existing.gid) fs.fchownSync(descriptor, existing.uid, existing.gid);
        fs.fchmodSync(descriptor, existing.mode);
      }
      fs.writeFileSync(descriptor, this.contents);
    } finally {
      fs.closeSync(descriptor);
    }
  }

  /** What lies past the old end goes first, so that a full disk shows before anything is overwritten. */
  private writeInPlace(): void {
    const { size, atime, mtime } = this.existing as Stats;
    const bytes = Buffer.from(this.contents);
    const descriptor = fs.openSync(this.path, fs.constants.O_WRONLY);
    const write = (start: number, end: number): void => {
      for (let at = start; at < end; ) at += fs.writeSync(descriptor, bytes, at, end - at, at);
    };
    try {
      write(size, bytes.length);
      write(0, Math.min(size, bytes.length));
      fs.ftruncateSync(descriptor, bytes.length);
    } catch (error) {
      try {
        fs.ftruncateSync(descriptor, size);
        // A new time would pass the old CSS off as up to date.
        fs.futimesSync(descriptor, atime, mtime);
      } catch {}
      throw error;
    } finally {
      fs.closeSync(descriptor);
    }
  }
}

/** Where writing to `path` leads, also if no file is there yet. Its links must not form a loop. */
export function behindLinks(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return behindLinks(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path)));
}
