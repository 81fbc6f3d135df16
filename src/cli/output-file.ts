import fs from 'node:fs';
import { resolve, sep } from 'node:path';
import { FileError } from './file-error';
import { withSignalsHeld } from './held-signals';
import { behindLinks, StagedFile } from './staged-file';
import { statIfPresent } from './targets';

export interface OutputFile {
  readonly path: string;
  readonly contents: string;
}

/** Writes `files`, in that order once all of them are known to be writable. Throws `FileError`. */
export async function writeFiles(files: readonly OutputFile[]): Promise<void> {
  const staged = new Map<string, StagedFile>();
  const streamed: OutputFile[] = [];
  for (const file of files) {
    const regular = writing(file.path, () => stage(file));
    if (regular === undefined) streamed.push(file);
    else staged.set(file.path, regular);
  }
  await withSignalsHeld(() => {
    try {
      for (const [path, file] of staged) writing(path, () => file.prepare());
      for (const [path, file] of staged) writing(path, () => file.commit());
    } finally {
      for (const file of staged.values()) file.discard();
    }
  });
  // A pipe may wait for its reader for ever, so signals are not held here.
  for (const { path, contents } of streamed) {
    await fs.promises.appendFile(resolve(path), contents).catch((error) => {
      throw new FileError('writing', path, error);
    });
  }
}

/** Undefined for a device or a pipe. */
function stage({ path, contents }: OutputFile): StagedFile | undefined {
  const existing = fs.statSync(resolve(path), { throwIfNoEntry: false });
  if (existing?.isDirectory() || path.endsWith('/') || path.endsWith(sep))
    throw new Error('illegal operation on a directory');
  if (isDescriptor(path) || existing?.isFile() === false) return undefined;
  return new StagedFile(resolve(path), contents, existing);
}

/** Deletes an output that no longer stands for its source, but not a link to it. Says whether there was one. */
export function removeOutput(path: string): boolean {
  if (!statIfPresent(path)?.isFile() || isDescriptor(path)) return false;
  writing(path, () => fs.rmSync(behindLinks(resolve(path))));
  return true;
}

export function isStandardOutput(path: string): boolean {
  return /^\/(dev\/stdout|(dev|proc\/self)\/fd\/1)$/.test(path);
}

/** Whether `path` is no place on a disk, so that nothing can be written beside it. */
export function isDevice(path: string): boolean {
  return isDescriptor(path) || statIfPresent(path)?.isCharacterDevice() === true;
}

function isDescriptor(path: string): boolean {
  return /^\/(dev\/std(out|err)|(dev|proc\/self)\/fd\/\d+)$/.test(path);
}

function writing<T>(path: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw new FileError('writing', path, error);
  }
}
