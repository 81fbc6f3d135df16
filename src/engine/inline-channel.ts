import type * as wire from '../protocol/generated/embedded_sass_pb';
import { decodeOutbound } from '../protocol/messages';
import type { Channel } from '../protocol/remote-host';
import { type Handlers, replyTo } from './handlers';

/** Unwinds a compilation whose handler gave a promise, since its thread cannot wait for one. */
export class PendingAnswer extends Error {
  constructor(readonly promise: Promise<Uint8Array>) {
    super('A synchronous compilation cannot wait for a promise.');
  }
}

/** A channel to handlers that run on the compilation's own thread. */
export function inlineChannel(handlers: Handlers, receivedAt: bigint): Channel {
  return {
    callbackId: 0,
    receivedAt,
    log: (bytes) => handlers.log?.(decodeOutbound(bytes).value as wire.OutboundMessage_LogEvent),
    ask: (bytes) => {
      const reply = replyTo(decodeOutbound(bytes), handlers);
      if (reply instanceof Promise) throw new PendingAnswer(reply);
      return reply;
    },
    interruption: () => undefined,
  };
}
