import { Paths } from '../source/paths';
import type { FileSystem } from './file-system';

/** All that the compiler needs of the runtime that it is in. */
export interface Platform {
  readonly files: FileSystem;
  /** Whether a disk may take names that differ in case for the same file, as on Windows and macOS. */
  readonly mayIgnoreCase: boolean;
  /** Read once for each compilation. */
  readonly paths: Paths;
  /** Nanoseconds on a clock that never goes back, and that a request's `receivedAt` is also on. */
  now(): number;
}

const nothing = (): undefined => undefined;

/** A runtime without files, such as a browser. */
export const barePlatform: Platform = {
  files: { status: nothing, list: nothing, readUtf8: nothing, readBytes: nothing, realPath: nothing },
  mayIgnoreCase: false,
  paths: new Paths('/'),
  now: () => performance.now() * 1e6,
};
