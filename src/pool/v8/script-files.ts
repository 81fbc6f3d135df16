import { readFileSync } from 'node:fs';
import { readCode } from './code-cache-file';
import { builtCacheFile, userCacheFile } from './code-cache-places';

/** A bundle and its code cache, read and checked. One thread can do that while another is still booting. */
export interface ScriptFiles {
  /** The bundle as a function expression. */
  readonly source: Uint8Array;
  readonly code: Uint8Array | undefined;
}

/** Prefers the user's own cache to the build's. `nodeFlags` are those of the process. */
export function readScriptFiles(filename: string, nodeFlags: readonly string[]): ScriptFiles {
  const opening = Buffer.from('(function (module, exports, require, __filename, __dirname) {');
  const source = Buffer.concat([opening, readFileSync(filename), Buffer.from('\n})')]);
  const ownFile = userCacheFile(filename, nodeFlags, 'read');
  const ownCode = ownFile === undefined ? undefined : readCode(ownFile, source);
  return { source, code: ownCode ?? readCode(builtCacheFile(filename), source) };
}
