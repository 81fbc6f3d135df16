import { isAbsolute, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

/** A file's absolute path, or the URI of a buffer that has none. Editors and the compiler escape URIs differently. */
export type FileKey = string;

export function keyOf(uri: string): FileKey {
  try {
    return fileURLToPath(uri);
  } catch {
    return uri;
  }
}

export function uriOf(key: FileKey): string {
  return isAbsolute(key) ? pathToFileURL(key).href : key;
}

export function isInPackage(key: FileKey): boolean {
  return key.includes(`${sep}node_modules${sep}`);
}

export function isBelow(folder: string, key: FileKey): boolean {
  return key.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}
