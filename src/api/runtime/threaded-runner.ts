import type { Settings } from '../../options/settings';
import { ForecastClient } from '../../pool/forecast-client';
import { InlineCompiler } from '../../pool/inline-compiler';
import { WorkerPool } from '../../pool/pool';
import type { Runner } from './runtime';

/** Runs synchronous compilations on the calling thread, and asynchronous ones on a pool. */
export function threadedRunner(settings: Settings): Runner {
  const inline = new InlineCompiler(settings);
  let workers: WorkerPool | undefined;
  const pool = (): WorkerPool => (workers ??= new WorkerPool(settings));
  let client: ForecastClient | undefined;
  return {
    compile: (request, handlers) => inline.compile(request, handlers),
    compileAsync(request, handlers, signal) {
      client ??= new ForecastClient(pool());
      return client.compile(request, handlers, signal);
    },
    warmUp: () => pool().warmUp(),
  };
}
