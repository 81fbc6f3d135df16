import type { Handlers, RequestInit } from '../engine/handlers';
import type { Forecast } from '../protocol/exchanges';
import type * as wire from '../protocol/generated/embedded_sass_pb';
import { compileOnPool } from './client';
import { ImporterLog } from './importer-log';
import type { Starter } from './job';
import { TextIds } from './text-ids';
import { Turns } from './turns';

type Response = wire.OutboundMessage_CompileResponse;

/** Each file that an importer rewrites for this entry, or that is new to the worker, can cost a forecast. */
const mostForecasts = 16;
const mostAskingAtOnce = 32;

/** Compiles on a pool, with the importers of many compilations at work at once. See engine/forecast.ts. */
export class ForecastClient {
  private readonly texts = new TextIds();
  private readonly turns = new Turns(mostAskingAtOnce);
  private running = 0;

  constructor(private readonly pool: Starter) {}

  /** Aborting `signal` cancels: the promise then resolves with a failure, or rejects with its reason. */
  async compile(request: RequestInit, handlers: Handlers, signal?: AbortSignal): Promise<Response> {
    if (!request.importerScope) return compileOnPool(this.pool, request, handlers, signal);
    const log = new ImporterLog(handlers, this.texts);
    // A function or mixin may change what an importer answers next.
    const hasOnlyImporters = !request.globalFunctions?.length && !request.globalMixins?.length;
    this.running++;
    try {
      let hasMore = hasOnlyImporters;
      for (let forecasts = 0; ; forecasts++) {
        // Alone, a compilation has nothing to overlap with.
        const mayForecast = hasMore && this.running > 1 && forecasts < mostForecasts;
        const prepared = { ...request, answers: JSON.stringify(log.exchanges), mayForecast };
        const response = await compileOnPool(this.pool, prepared, log.handlers, signal);
        if (response.forecast === '') return response;
        const followed = this.turns.take(() => this.follow(JSON.parse(response.forecast), log, signal));
        hasMore = await (signal === undefined ? followed : unlessAborted(followed, signal));
      }
    } finally {
      this.running--;
    }
  }

  /** Says whether another forecast may be of use. */
  private async follow({ expected, hasMore }: Forecast, log: ImporterLog, signal?: AbortSignal): Promise<boolean> {
    for (const exchange of expected) {
      if (signal?.aborted || !(await log.confirm(exchange))) return true;
      this.turns.noteProgress();
    }
    return hasMore;
  }
}

function unlessAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
