import * as nodePath from 'node:path';
import { escapeUrlPath, isPlainFileUrl, schemeOf, splitUrl, unescapeUrlPath } from './url';

const isWindows = nodePath.sep === '\\';

/** `path` made absolute against `base`, without `.` or `..`, and with forward slashes on every platform. */
export function absolutePath(path: string, base = ''): string {
  if (!isWindows && path.startsWith('/') && !/\/[./]|\/$/.test(path)) return path;
  const absolute = nodePath.resolve(base, path);
  return isWindows ? absolute.replaceAll('\\', '/') : absolute;
}

/** The canonical URL of a file, given its `absolutePath`. Symbolic links are not followed. */
export function fileUrl(path: string): string {
  if (isWindows) return `file:${path.startsWith('//') ? '' : '///'}${escapeUrlPath(path)}`;
  return `file://${escapeUrlPath(path)}`;
}

/** The path that a normalised `file:` URL or relative URL names. */
export function pathOfUrl(url: string): string {
  if (!isWindows && isPlainFileUrl(url)) return url.slice('file://'.length);
  const { authority, path } = splitUrl(url);
  const decoded = unescapeUrlPath(path);
  if (!isWindows) return decoded;
  return authority && authority !== 'localhost' ? `//${authority}${decoded}` : decoded.replace(/^\/(?=[a-z]:)/i, '');
}

/** How a message names a file: relative to the working directory, unless the absolute path has fewer parts. */
export function prettyPath(path: string): string {
  const absolute = nodePath.resolve(path);
  const relative = nodePath.relative('', absolute) || '.';
  return relative.split(nodePath.sep).length > absolute.split(nodePath.sep).length ? absolute : relative;
}

/** How a message names a source: a file by its `prettyPath`, anything else by its URL. */
export function prettyUrl(url: string): string {
  const scheme = schemeOf(url);
  if (scheme !== '' && scheme !== 'file') return url;
  try {
    return prettyPath(pathOfUrl(url));
  } catch {
    return url;
  }
}
