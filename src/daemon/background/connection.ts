import type { Socket } from 'node:net';
import { encodeFrame, type FrameHandler, FrameReader, frame, type Request, type SendFrame } from './frames';

/** A client that leaves more unread is dropped and goes on alone, since waiting for it would hold up the others. */
const mostUnreadBytes = 2 ** 26;

/** The server's end of a connection. Whatever goes wrong on it ends only this client's share. */
export class Connection {
  /** Gets the frames that follow the request. */
  onFrame: FrameHandler = () => {};

  constructor(
    private readonly socket: Socket,
    onRequest: (request: Request) => void,
  ) {
    let hasRequest = false;
    const reader = new FrameReader((kind, payload, number) => {
      if (hasRequest) return this.onFrame(kind, payload, number);
      if (kind !== frame.request) throw new Error('A client has to begin with a request.');
      hasRequest = true;
      onRequest(JSON.parse(payload.toString()));
    });
    socket.on('error', () => {}).on('end', () => socket.destroy());
    socket.on('data', (chunk: Buffer) => {
      try {
        reader.push(chunk);
      } catch {
        socket.destroy();
      }
    });
  }

  readonly send: SendFrame = (kind, payload, number) => {
    if (this.socket.writableLength > mostUnreadBytes) this.socket.destroy();
    if (!this.socket.destroyed) this.socket.write(encodeFrame(kind, payload, number));
  };

  onClose(listener: () => void): void {
    this.socket.once('close', listener);
  }
}
