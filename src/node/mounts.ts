import type { FileSystem } from '../load/file-system';

/** A folder that is seen under another name. Both are as `Paths.absolute` writes them. */
export interface Mount {
  readonly seen: string;
  readonly real: string;
}

/** Takes `path` from one side of the first mount that holds it to the other. Any other path stays as it is. */
export function throughMounts(mounts: readonly Mount[], path: string, to: keyof Mount): string {
  for (const mount of mounts) {
    const from = to === 'real' ? mount.seen : mount.real;
    if (!path.startsWith(from)) continue;
    if (path.length === from.length || path[from.length] === '/') return mount[to] + path.slice(from.length);
  }
  return path;
}

export function withMounts(files: FileSystem, mounts: readonly Mount[]): FileSystem {
  const real = (path: string): string => throughMounts(mounts, path, 'real');
  return {
    status: (path) => files.status(real(path)),
    list: (path) => files.list(real(path)),
    readUtf8: (path) => files.readUtf8(real(path)),
    readBytes: (path) => files.readBytes(real(path)),
    realPath: (path) => files.realPath(real(path)),
  };
}
