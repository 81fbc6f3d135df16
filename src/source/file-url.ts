import { escapeUrlPath } from './url';

/** The URL of a file, given its path as `Paths.absolute` writes it. Symbolic links are not followed. */
export function fileUrl(path: string): string {
  // Only on Windows does such a path start with a server or a drive.
  const opening = path.startsWith('//') ? 'file:' : path.startsWith('/') ? 'file://' : 'file:///';
  return opening + escapeUrlPath(path);
}
