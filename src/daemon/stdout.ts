import fs from 'node:fs';

/**
 * Writes as much of `bytes` to stdout as it takes without waiting, and says how much that was. Node makes a pipe
 * non-blocking when `process.stdout` is first used. A broken one counts as full, and shows when the stream is tried.
 */
export function writeWithoutWaiting(bytes: Uint8Array): number {
  try {
    return fs.writeSync(1, bytes);
  } catch {
    return 0;
  }
}
