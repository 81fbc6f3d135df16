// Where code caches are kept. One suits only the V8, and the flags, that made it.
import { lstatSync } from 'node:fs';
import { basename, isAbsolute, join } from 'node:path';
import { makeFolder } from '../../node/make-folder';

/** The cache that the build leaves beside a bundle. */
export function builtCacheFile(bundle: string): string {
  return `${bundle}.${process.versions.v8}.cache`;
}

/** The user's own cache of a bundle. There is one for each installation and Node, so an upgrade overwrites it. */
export function userCacheFile(
  bundle: string,
  nodeFlags: readonly string[],
  access: 'read' | 'write',
): string | undefined {
  const flags = nodeFlags.filter((flag) => flag.startsWith('--'));
  const setUp = [bundle, process.version, process.arch, process.env.NODE_OPTIONS, ...flags].join('\0');
  const folder = candidateFolders().find((each) => isPrivate(each, access));
  return folder && join(folder, `${basename(bundle)}.${hashOf(setUp)}.cache`);
}

/** The second is for containers and services that have no home to write to. */
function candidateFolders(): string[] {
  const { XDG_CACHE_HOME, LOCALAPPDATA, HOME, TMPDIR } = process.env;
  const home = XDG_CACHE_HOME || LOCALAPPDATA || (HOME && join(HOME, '.cache'));
  const user = process.getuid?.();
  const folders = [
    home ? join(home, 'sassd') : '',
    user === undefined ? '' : join(TMPDIR || '/tmp', `sassd-code-${user}`),
  ];
  return folders.filter(isAbsolute);
}

/** What is in the folder is run, so nobody else may be able to put it there. */
function isPrivate(folder: string, access: 'read' | 'write'): boolean {
  try {
    if (access === 'write') makeFolder(folder, 0o700);
    const status = lstatSync(folder, { throwIfNoEntry: false });
    if (!status?.isDirectory()) return false;
    return process.getuid === undefined || (status.uid === process.getuid() && (status.mode & 0o022) === 0);
  } catch {
    return false;
  }
}

function hashOf(text: string): string {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) >>> 0;
  return hash.toString(16);
}
