// Compiling from inside this process, in decoded protocol messages on a worker pool.
import { type Handlers, type RequestInit, replyTo, responseIn } from '../engine/handlers';
import type * as wire from '../protocol/generated/embedded_sass_pb';
import { decodeOutbound, encodeInbound } from '../protocol/messages';
import type { Starter } from './job';

/** Compiles on a worker. Aborting `signal` cancels: the promise then resolves with a failure. */
export function compileOnPool(
  pool: Starter,
  request: RequestInit,
  handlers: Handlers = {},
  signal?: AbortSignal,
): Promise<wire.OutboundMessage_CompileResponse> {
  return new Promise((resolve, reject) => {
    let hasFailed = false;
    const cancel = (): void => session.cancel();
    const fail = (error: unknown): void => {
      hasFailed = true;
      reject(error);
      cancel();
    };
    const session = pool.start(encodeInbound({ case: 'compileRequest', value: request }), (bytes, role) => {
      if (role === 'result') signal?.removeEventListener('abort', cancel);
      if (hasFailed) return;
      try {
        const message = decodeOutbound(bytes);
        if (role === 'result') return resolve(responseIn(message));
        if (message.case === 'logEvent') return handlers.log?.(message.value);
        const reply = replyTo(message, handlers);
        if (reply instanceof Promise) reply.then((encoded) => session.answer(encoded)).catch(fail);
        else session.answer(reply);
      } catch (error) {
        fail(error);
      }
    });
    if (signal?.aborted) cancel();
    else signal?.addEventListener('abort', cancel);
  });
}
