// A process that compiles once does so on its main thread, which spares it the start of a worker.
import { type Handlers, type RequestInit, responseIn } from '../engine/handlers';
import { inlineChannel } from '../engine/inline-channel';
import type { Settings } from '../options/settings';
import type { OutboundMessage_CompileResponse as CompileResponse } from '../protocol/generated/embedded_sass_pb';
import { decodeOutbound, encodeInbound } from '../protocol/messages';
import { compileOnPool } from './client';
import { LoadedEngine } from './loaded-engine';
import { MainThreadGuard } from './main-thread-guard';
import { withOwnPool } from './own-pool';
import { collectGarbage } from './v8/collect-garbage';
import { StartTuning } from './v8/start-tuning';
import { lowerBackgroundThreads } from './v8/thread-priority';

/**
 * A compilation that outgrows the main thread starts again on a worker, and repeats no message. `onProgress` stands in
 * for the timers that cannot run meanwhile.
 */
export async function compileAlone(
  settings: Settings,
  request: RequestInit,
  handlers: Pick<Handlers, 'log'>,
  onProgress: () => void,
): Promise<CompileResponse> {
  let printed = 0;
  const messagesOfOneRun = (): Handlers => {
    let count = 0;
    const log: Handlers['log'] = (event) => {
      if (++count <= printed) return;
      printed = count;
      handlers.log?.(event);
    };
    return { log };
  };
  const response = attempt(settings, request, messagesOfOneRun(), onProgress);
  if (response.result.case !== 'failure' || !MainThreadGuard.mayHaveCaused(response.result.value.message))
    return response;
  collectGarbage();
  return withOwnPool(settings, (pool) => compileOnPool(pool, request, messagesOfOneRun()));
}

function attempt(
  settings: Settings,
  request: RequestInit,
  handlers: Handlers,
  onProgress: () => void,
): CompileResponse {
  const engine = new LoadedEngine(settings);
  const tuning = new StartTuning();
  let awaitsTuning = engine.hasCodeCache;
  const guard = new MainThreadGuard(() => {
    // Only now, because a small compilation takes less time than loading `node:v8`.
    if (awaitsTuning) {
      tuning.advance();
      lowerBackgroundThreads();
    }
    awaitsTuning = false;
    onProgress();
  });
  const channel = {
    ...inlineChannel(handlers, process.hrtime.bigint()),
    interruption: () => guard.check(),
    lendBuffer: (bytes: number) => Buffer.allocUnsafeSlow(bytes),
  };
  try {
    const bytes = encodeInbound({ case: 'compileRequest', value: request });
    return responseIn(decodeOutbound(guard.run(engine, bytes, channel)));
  } finally {
    tuning.end();
  }
}
