import type { Settings } from '../../options/settings';
import { compileOnPool } from '../../pool/client';
import { InlineCompiler } from '../../pool/inline-compiler';
import { WorkerPool } from '../../pool/pool';
import type { Runner } from './runtime';

/** Runs synchronous compilations on the calling thread, and asynchronous ones on a pool. */
export function threadedRunner(settings: Settings): Runner {
  const inline = new InlineCompiler(settings);
  let workers: WorkerPool | undefined;
  const pool = (): WorkerPool => (workers ??= new WorkerPool(settings));
  return {
    compile: (request, handlers) => inline.compile(request, handlers),
    compileAsync: (request, handlers, signal) => compileOnPool(pool(), request, handlers, signal),
    warmUp: () => pool().warmUp(),
  };
}
