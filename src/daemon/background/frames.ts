// What a client and the background server say to each other. Both are always of the same build.

export const frame = {
  /** The client's first: a `Request` as JSON. */
  request: 1,
  /** The server's first, with the proof of its `Endpoint`. If it hangs up instead, another server is needed. */
  accepted: 2,
  /** The client has to do this by itself. */
  declined: 3,
  /** Asks the client for its input. A command's answers with all of it, and a host's begins to send packets. */
  stdin: 4,
  /** The client answers each with an empty one, or with a `failed`. */
  stdout: 5,
  stderr: 6,
  /** An error of the system as JSON, in place of an answer. The number is the kind that asked. */
  failed: 7,
  /** A message of the Embedded Sass Protocol. The number is the compilation id. */
  packet: 8,
  /** The server's last. The number is the exit code. */
  exit: 9,
} as const;

export type Request = Work | { readonly kind: 'status' | 'stop' };

/** A command line, or with `host` one that has `--embedded`. */
export interface Work {
  readonly kind: 'command' | 'host';
  readonly args: readonly string[];
  readonly folder: string;
  readonly variables: NodeJS.ProcessEnv;
  readonly stdoutColumns: number | undefined;
  readonly stderrColumns: number | undefined;
  readonly umask: number;
  /** By `standpointIn`. */
  readonly standpoint: string;
}

/** The payload is valid only during the call. */
export type FrameHandler = (kind: number, payload: Buffer, number: number) => void;
export type SendFrame = (kind: number, payload?: Uint8Array | string, number?: number) => void;

/** The kind in one byte, then the number and the payload's length in four each. */
const headerBytes = 9;

export function encodeFrame(kind: number, payload: Uint8Array | string = '', number = 0): Buffer {
  const length = Buffer.byteLength(payload);
  const bytes = Buffer.allocUnsafe(headerBytes + length);
  bytes[0] = kind;
  bytes.writeUInt32LE(number, 1);
  bytes.writeUInt32LE(length, 5);
  if (typeof payload === 'string') bytes.write(payload, headerBytes);
  else bytes.set(payload, headerBytes);
  return bytes;
}

/** Cuts a stream into frames, however it is split. */
export class FrameReader {
  private pieces: Buffer[] = [];
  private heldBytes = 0;
  private neededBytes = headerBytes;

  constructor(private readonly onFrame: FrameHandler) {}

  /** The chunk's memory may be used again afterwards. */
  push(chunk: Buffer): void {
    if (this.heldBytes + chunk.length < this.neededBytes) {
      this.hold(chunk);
      return;
    }
    const bytes = this.heldBytes === 0 ? chunk : Buffer.concat([...this.pieces, chunk]);
    this.pieces = [];
    this.heldBytes = 0;
    for (let at = 0; ; at += this.neededBytes) {
      const left = bytes.length - at;
      this.neededBytes = headerBytes + (left < headerBytes ? 0 : bytes.readUInt32LE(at + 5));
      if (left < this.neededBytes) {
        if (left > 0) this.hold(bytes.subarray(at));
        return;
      }
      this.onFrame(bytes[at], bytes.subarray(at + headerBytes, at + this.neededBytes), bytes.readUInt32LE(at + 1));
    }
  }

  private hold(piece: Buffer): void {
    this.pieces.push(Buffer.from(piece));
    this.heldBytes += piece.length;
  }
}
