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
  /** In the system's own form. */
  realPath(path: string): string | undefined;
}
