import { relative } from 'node:path';

/** A file or stream that could not be read or written. */
export class FileError extends Error {
  /** No `path` means standard input or output. `cause` is a reason in words, or an error from the system. */
  constructor(action: 'reading' | 'writing', path: string | undefined, cause: unknown) {
    const stream = action === 'reading' ? 'standard input' : 'standard output';
    const name = path === undefined ? stream : relative('.', path) || '.';
    super(`Error ${action} ${name}: ${typeof cause === 'string' ? cause : reasonOf(cause as NodeJS.ErrnoException)}.`);
  }
}

/** The system's own words, such as "permission denied". */
function reasonOf({ errno = 0, message }: NodeJS.ErrnoException): string {
  return process.getBuiltinModule('node:util').getSystemErrorMap().get(errno)?.[1] ?? message;
}
