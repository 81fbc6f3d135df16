// The client's socket, as bytes.
import { openBarePipe } from './bare-pipe';

const chunkBytes = 2 ** 16;

export interface Wire {
  write(bytes: Uint8Array): void;
  pause(): void;
  resume(): void;
  destroy(): void;
}

export interface WireEvents {
  /** The chunk is valid only during the call. */
  onChunk(chunk: Buffer): void;
  /** It could not connect, or the other end is gone. This may come more than once. */
  onEnd(): void;
}

export function openWire(path: string, events: WireEvents): Wire {
  const buffer = Buffer.allocUnsafe(chunkBytes);
  return openBarePipe(path, buffer, events) ?? openSocket(path, buffer, events);
}

function openSocket(path: string, buffer: Buffer, { onChunk, onEnd }: WireEvents): Wire {
  const callback = (length: number): boolean => {
    onChunk(buffer.subarray(0, length));
    return true;
  };
  const { connect } = process.getBuiltinModule('node:net');
  return connect({ path, onread: { buffer, callback } }).on('error', onEnd).on('end', onEnd);
}
