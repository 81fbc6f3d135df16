// Loading `node:net` and its streams takes longer than all else that a client does. The handle below them is quick,
// but private, and misusing it aborts the process. So it is used only in releases in which it is known to be like this.
import { isNode } from '../../pool/v8/is-node';
import type { Wire, WireEvents } from './wire';

const newestKnownNode = 26;
const chunkBytes = 2 ** 16;

interface Operation {
  oncomplete?(status: number): void;
  /** Keeps what is being written from being collected. */
  bytes?: Uint8Array;
}

/** A number that a method returns is 0, or an error. */
interface Pipe {
  onread?(): void;
  connect(operation: Operation, path: string): number;
  writeBuffer(operation: Operation, bytes: Uint8Array): number;
  useUserBuffer(buffer: Buffer): void;
  readStart(): number;
  readStop(): number;
  close(): void;
}

interface Bindings {
  (
    name: 'pipe_wrap',
  ): { Pipe: new (type: number) => Pipe; PipeConnectWrap: new () => Operation; constants: { SOCKET: number } };
  (name: 'stream_wrap'): { WriteWrap: new () => Operation; streamBaseState: Int32Array; kReadBytesOrError: number };
}

/** Undefined wherever the handle is not to be had in silence. */
export function openBarePipe(path: string, { onChunk, onEnd }: WireEvents): Wire | undefined {
  const { binding, permission } = process as unknown as { binding?: Bindings; permission?: unknown };
  const isKnown =
    isNode && process.platform !== 'win32' && Number.parseInt(process.versions.node, 10) <= newestKnownNode;
  // Under `--pending-deprecation` it is another function, which warns.
  if (!isKnown || binding?.name !== 'binding' || permission !== undefined) return undefined;
  const { Pipe, PipeConnectWrap, constants } = binding('pipe_wrap');
  const { WriteWrap, streamBaseState, kReadBytesOrError } = binding('stream_wrap');

  const pipe = new Pipe(constants.SOCKET);
  const buffer = Buffer.allocUnsafe(chunkBytes);
  let isOpen = true;
  const endOnError = (status: number): void => {
    if (status < 0) queueMicrotask(onEnd);
  };
  pipe.useUserBuffer(buffer);
  pipe.onread = () => {
    const length = streamBaseState[kReadBytesOrError];
    if (length > 0) onChunk(buffer.subarray(0, length));
    else endOnError(length);
  };
  const connecting = new PipeConnectWrap();
  connecting.oncomplete = (status) => endOnError(status < 0 || !isOpen ? status : pipe.readStart());
  endOnError(pipe.connect(connecting, path));

  return {
    write: (bytes) => {
      if (!isOpen) return;
      // A failed write is no end yet: the server's last frames may still be unread.
      pipe.writeBuffer(Object.assign(new WriteWrap(), { bytes, oncomplete: () => {} }), bytes);
    },
    pause: () => void (isOpen && pipe.readStop()),
    resume: () => void (isOpen && pipe.readStart()),
    destroy: () => {
      if (isOpen) pipe.close();
      isOpen = false;
    },
  };
}
