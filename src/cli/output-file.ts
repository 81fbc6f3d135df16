import { chmodSync, mkdirSync, realpathSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { FileError } from './file-error';
import { statIfPresent } from './targets';

/** Replaces the file at `path` in one step, so that no reader and no interruption meets half of it. */
export function writeAtomically(path: string, contents: string): void {
  try {
    const existing = statIfPresent(resolve(path));
    // Renaming would replace a device or a pipe instead of writing to it.
    if (existing !== undefined && (!existing.isFile() || isStandardStream(path)))
      writeFileSync(resolve(path), contents);
    else replace(existing === undefined ? path : realpathSync(path), contents, existing?.mode);
  } catch (error) {
    throw new FileError('writing', path, error);
  }
}

function isStandardStream(path: string): boolean {
  return /^\/dev\/(stdout|stderr|fd\/\d+)$/.test(path);
}

function replace(path: string, contents: string, mode: number | undefined): void {
  mkdirSync(dirname(path), { recursive: true });
  const temporary = join(dirname(path), `.${basename(path).slice(0, 64)}.${process.pid}.tmp`);
  try {
    writeFileSync(temporary, contents);
    if (mode !== undefined) chmodSync(temporary, mode);
    renameSync(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

/** Deletes an output that no longer stands for its source. Says whether there was one. */
export function removeOutput(path: string): boolean {
  if (!statIfPresent(path)?.isFile() || isStandardStream(path)) return false;
  try {
    rmSync(path);
    return true;
  } catch (error) {
    throw new FileError('writing', path, error);
  }
}
