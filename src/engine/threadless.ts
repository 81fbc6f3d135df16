import type { Platform } from '../load/platform';
import type { Settings } from '../options/settings';
import type * as wire from '../protocol/generated/embedded_sass_pb';
import { decodeInbound, decodeOutbound, encodeInbound } from '../protocol/messages';
import { type Channel, RemoteHost } from '../protocol/remote-host';
import { requestFromWire } from '../protocol/request';
import { Engine } from './engine';
import { type Handlers, type RequestInit, responseIn } from './handlers';
import { inlineChannel, PendingAnswer } from './inline-channel';
import { lookAhead, type Patiently } from './look-ahead';
import { Transcript } from './transcript';

type Response = wire.OutboundMessage_CompileResponse;

/** Looking ahead asks importers earlier than the stylesheet would, which is not worth it for a few files. */
const runsBeforeLookingAhead = 10;

/** Compiles where there are no threads, as in a browser, and keeps what later compilations can reuse. */
export class ThreadlessCompiler {
  private readonly engine: Engine;

  constructor(
    private readonly settings: Settings,
    private readonly platform: Platform,
  ) {
    this.engine = new Engine(settings, platform);
  }

  compile(request: RequestInit, handlers: Handlers): Response {
    return this.run(encodeInbound({ case: 'compileRequest', value: request }), this.channelTo(handlers));
  }

  /**
   * The evaluator cannot wait. When a handler gives a promise, the run is dropped, and repeated once that has settled,
   * with the answers so far taken from a transcript. Rejects with the reason of `signal`.
   */
  async compileAsync(request: RequestInit, handlers: Handlers, signal?: AbortSignal): Promise<Response> {
    const bytes = encodeInbound({ case: 'compileRequest', value: request });
    const transcript = new Transcript(this.channelTo(handlers));
    for (let runs = 1; ; runs++) {
      try {
        return this.run(bytes, transcript.nextRun());
      } catch (error) {
        await waitFor(error, signal);
      }
      if (runs === runsBeforeLookingAhead) await this.lookAhead(bytes, transcript, signal);
    }
  }

  private run(request: Uint8Array, channel: Channel): Response {
    return responseIn(decodeOutbound(this.engine.run(request, channel)));
  }

  private channelTo(handlers: Handlers): Channel {
    return inlineChannel(handlers, BigInt(Math.floor(this.platform.now())));
  }

  private lookAhead(bytes: Uint8Array, transcript: Transcript, signal: AbortSignal | undefined): Promise<void> {
    const channel = transcript.firstAnswers();
    const message = decodeInbound(bytes).value as wire.InboundMessage_CompileRequest;
    const request = requestFromWire(message, this.settings, channel.receivedAt);
    const patiently: Patiently = async (step) => {
      for (;;) {
        try {
          return step();
        } catch (error) {
          await waitFor(error, signal);
        }
      }
    };
    return lookAhead(request, new RemoteHost(channel, {}), this.platform, patiently);
  }
}

/** Waits for the answer that `error` stands for. Any other error is thrown again. */
async function waitFor(error: unknown, signal: AbortSignal | undefined): Promise<void> {
  if (!(error instanceof PendingAnswer)) throw error;
  signal?.throwIfAborted();
  await new Promise((resolve, reject) => {
    signal?.addEventListener('abort', resolve);
    error.promise.then(resolve, reject).finally(() => signal?.removeEventListener('abort', resolve));
  });
  signal?.throwIfAborted();
}
