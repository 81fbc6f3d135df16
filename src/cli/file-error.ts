import { relative } from 'node:path';

/** A file or stream that could not be read or written. */
export class FileError extends Error {
  override readonly name = 'FileError';

  /** Each bundle of the command has its own copy of this class. */
  static override [Symbol.hasInstance](error: unknown): boolean {
    return (error as Error | undefined)?.name === 'FileError';
  }

  /** No `path` means standard input or output. `cause` is a reason in words, or an error from the system. */
  constructor(
    private readonly action: 'reading' | 'writing',
    private readonly path: string | undefined,
    cause: unknown,
  ) {
    super(typeof cause === 'string' ? cause : reasonOf(cause as NodeJS.ErrnoException));
  }

  /** The whole message, for a command that was started in `folder`. */
  textIn(folder: string): string {
    const stream = this.action === 'reading' ? 'standard input' : 'standard output';
    const name = this.path === undefined ? stream : relative(folder, this.path) || '.';
    return `Error ${this.action} ${name}: ${this.message}.`;
  }
}

/** The system's own words, such as "permission denied". */
function reasonOf({ errno = 0, message }: NodeJS.ErrnoException): string {
  return process.getBuiltinModule('node:util').getSystemErrorMap().get(errno)?.[1] ?? message;
}
