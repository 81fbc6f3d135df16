import type { Worker } from 'node:worker_threads';
import { limits } from '../source/limits';
import { distFile } from './dist-file';

/** What V8 may grow a worker's young generation to. It allocates from one half, of a third of this, at a time. */
export const youngGenerationMiB = 96;

/** Starts a thread, which boots and then waits for its `WorkerSetup`. */
export function spawnWorker(cacheBytes: number): Worker {
  const worker = new (process.getBuiltinModule('node:worker_threads').Worker)(distFile('worker.js'), {
    // The host's loaders and preloads have no business here.
    execArgv: [],
    stdout: true,
    stderr: true,
    trackUnmanagedFds: false,
    resourceLimits: {
      // A Sass call takes about 1.5 KB, and more for each block around the next call.
      stackSizeMb: 128,
      maxYoungGenerationSizeMb: youngGenerationMiB,
      // Beyond what `MemoryGuard` and `MemoryWatchdog` together let through.
      maxOldGenerationSizeMb: 3 * limits.memoryMiB + Math.ceil(cacheBytes / 2 ** 20),
    },
  });
  worker.unref();
  return worker;
}
