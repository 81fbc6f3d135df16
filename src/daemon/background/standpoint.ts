import { statSync } from 'node:fs';

/**
 * The same for two processes only if `folder` is one folder to both, and their files get the same group. Containers
 * and sandboxes may share the server's socket and still see other files. Undefined if the folder is not there.
 */
export function standpointIn(folder: string): string | undefined {
  try {
    const { dev, ino } = statSync(folder);
    return `${dev} ${ino} ${process.getegid?.()}`;
  } catch {
    return undefined;
  }
}
