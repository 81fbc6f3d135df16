import { parse } from 'node:path';
import type { Platform } from '../load/platform';
import { Paths } from '../source/paths';
import { nodeFileSystem } from './file-system';

let last: { readonly folder: string; readonly paths: Paths } | undefined;

/** The real disk, seen from the process's working folder. To replace a part, spread it into another object. */
export const nodePlatform: Platform = {
  files: nodeFileSystem,
  mayIgnoreCase: process.platform === 'win32' || process.platform === 'darwin',
  get paths(): Paths {
    const folder = workingFolder();
    if (last?.folder !== folder) last = { folder, paths: new Paths(folder) };
    return last.paths;
  },
  now: () => Number(process.hrtime.bigint()),
};

function workingFolder(): string {
  try {
    return process.cwd();
  } catch {
    // The folder has been deleted, which does not matter to absolute paths.
    return process.env.PWD ?? parse(process.execPath).root;
  }
}
