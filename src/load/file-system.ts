import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { absolutePath } from '../source/file-url';

/** What tells one state of a file from another. */
export interface FileStatus {
  readonly dev: number;
  readonly ino: number;
  readonly size: number;
  readonly mtimeMs: number;
  readonly ctimeMs: number;
  isFile(): boolean;
  isDirectory(): boolean;
}

export interface FolderEntry {
  readonly name: string;
  /** False for a symbolic link, whatever it leads to. */
  isFile(): boolean;
}

/** The loader's access to files. Every method follows symbolic links, and answers undefined when it fails. */
export interface FileSystem {
  status(path: string): FileStatus | undefined;
  list(path: string): readonly FolderEntry[] | undefined;
  /** Gives U+FFFD for invalid bytes. */
  readUtf8(path: string): string | undefined;
  readBytes(path: string): Uint8Array | undefined;
  realPath(path: string): string | undefined;
}

function orUndefined<T>(operation: (path: string) => T): (path: string) => T | undefined {
  return (path) => {
    try {
      return operation(path);
    } catch (error) {
      // An error without a code, such as a stack overflow, says nothing about the file.
      if ((error as NodeJS.ErrnoException).code === undefined) throw error;
      return undefined;
    }
  };
}

const quietly = { throwIfNoEntry: false } as const;
const withTypes = { withFileTypes: true } as const;
const asText = { encoding: 'utf8' } as const;

export const nodeFileSystem: FileSystem = {
  status: orUndefined((path) => statSync(path, quietly)),
  list: orUndefined((path) => readdirSync(path, withTypes)),
  readUtf8: orUndefined((path) => readFileSync(path, asText)),
  readBytes: orUndefined((path) => readFileSync(path)),
  realPath: orUndefined((path) => absolutePath(realpathSync.native(path))),
};
