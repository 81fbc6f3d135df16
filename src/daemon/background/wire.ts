// The client's socket, as bytes.
import { openBarePipe } from './bare-pipe';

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
  return openBarePipe(path, events) ?? openSocket(path, events);
}

function openSocket(path: string, { onChunk, onEnd }: WireEvents): Wire {
  return process.getBuiltinModule('node:net').connect(path).on('data', onChunk).on('error', onEnd).on('end', onEnd);
}
