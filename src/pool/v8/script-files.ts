import { readFileSync } from 'node:fs';

/** A cache file starts with the checksum of the source and of the code that follows, padded for V8's alignment. */
export const headerBytes = 8;

/** A bundle and the code cache beside it, read and checked. One thread can do that while another is still starting. */
export interface ScriptFiles {
  /** The bundle as a function expression. */
  readonly source: Uint8Array;
  readonly sourceChecksum: number;
  readonly builtCode: Uint8Array | undefined;
}

export function readScriptFiles(filename: string): ScriptFiles {
  const opening = Buffer.from('(function (module, exports, require, __filename, __dirname) {');
  const source = Buffer.concat([opening, readFileSync(filename), Buffer.from('\n})')]);
  const sourceChecksum = checksum(source);
  return { source, sourceChecksum, builtCode: readCode(builtCacheFile(filename), sourceChecksum) };
}

export function builtCacheFile(filename: string): string {
  return `${filename}.cache`;
}

/** V8 compares only the length of the source, and would crash on damaged code. */
export function readCode(file: string, sourceChecksum: number): Uint8Array | undefined {
  try {
    const bytes = readFileSync(file);
    const code = bytes.subarray(headerBytes);
    return code.length > 0 && bytes.readUInt32LE() === checksum(code, sourceChecksum) ? code : undefined;
  } catch {
    return undefined;
  }
}

export function checksum(data: Uint8Array | string, seed = 0): number {
  return process.getBuiltinModule('node:zlib').crc32(data, seed);
}
