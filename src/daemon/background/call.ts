// The client's end of a connection.
import type { Endpoint } from './address';
import { encodeFrame, FrameReader, frame, type Request, type SendFrame } from './frames';
import { openWire } from './wire';

/** A server that takes longer to accept is stopped or swamped. */
const acceptMs = 3000;

/** The exit code, or why there is none: no server took the call, it declined or kept silent, or it broke off. */
export type Outcome = number | 'absent' | 'declined' | 'lost';

export interface Line {
  readonly send: SendFrame;
  /** Leaves the server's frames unread until `until` settles. */
  hold(until: Promise<unknown>): void;
  hangUp(): void;
}

/** What a client does between the server's first frame and its last. */
export interface Caller {
  onAccepted?(line: Line): void;
  /** The payload is valid only during the call. */
  onFrame(kind: number, payload: Buffer, number: number, line: Line): void;
}

export function call({ path, proof }: Endpoint, request: Request, caller: Caller): Promise<Outcome> {
  return new Promise((resolve) => {
    let isAccepted = false;
    let isOver = false;
    const finish = (outcome: Outcome): void => {
      isOver = true;
      clearTimeout(timer);
      wire.destroy();
      resolve(outcome);
    };
    const reader = new FrameReader((kind, payload, number) => {
      if (isOver) return;
      if (!isAccepted) {
        isAccepted = kind === frame.accepted && payload.toString() === proof;
        clearTimeout(timer);
        if (isAccepted) caller.onAccepted?.(line);
        else finish('absent');
      } else if (kind === frame.exit) finish(number);
      else if (kind === frame.declined) finish('declined');
      else caller.onFrame(kind, payload, number, line);
    });

    const line: Line = {
      send: (kind, payload, number) => void wire.write(encodeFrame(kind, payload, number)),
      hold: (until) => {
        wire.pause();
        void until.then(() => wire.resume());
      },
      hangUp: () => finish(isAccepted ? 'lost' : 'absent'),
    };
    const wire = openWire(path, { onChunk: (chunk) => reader.push(chunk), onEnd: line.hangUp });
    line.send(frame.request, JSON.stringify(request));
    const timer = setTimeout(() => finish('declined'), acceptMs);
  });
}
