import type { Readable } from 'node:stream';
import { isNode } from '../pool/v8/is-node';

const chunkBytes = 2 ** 16;

/** Reads stdin. A chunk is valid only during the call that gets it. */
export function readStdin(onChunk: (chunk: Uint8Array) => void): Readable {
  // Bun makes such a socket, but never reads from it.
  if (!isNode) return process.stdin.on('data', onChunk);
  // An import would load it ahead of the first worker's start.
  const { Socket } = process.getBuiltinModule('node:net');
  const buffer = new Uint8Array(chunkBytes);
  const callback = (length: number): boolean => {
    onChunk(buffer.subarray(0, length));
    return true;
  };
  try {
    // This way chunks bypass the stream, whose bookkeeping costs as much as routing them.
    const options = { fd: 0, readable: true, writable: false, onread: { buffer, callback } };
    return new Socket(options).resume();
  } catch {
    // It is a file or a terminal.
    return process.stdin.on('data', onChunk);
  }
}
