import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import type { FileSystem } from '../load/file-system';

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
  realPath: orUndefined((path) => realpathSync.native(path)),
};
