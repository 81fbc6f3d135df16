import type { Channel } from '../engine/engine';
import { isLimitMessage, limitMessage } from '../source/limits';
import { ranOutOfStack } from '../source/stack-overflow';
import type { LoadedEngine } from './loaded-engine';

/** Larger values could fill the heap between two checks. */
const modestLimits = { stringLength: 2 ** 19, collectionLength: 2 ** 17 };
const mostHeapBytes = 2 ** 29;
/** Below this, no heap that Node starts with is in danger. */
const harmlessResidentBytes = 2 ** 27;
const intervalMs = 20;

/**
 * Keeps a compilation well within the main thread's heap. A worker that overruns its own can be replaced, but this
 * thread would take the process with it.
 */
export class MainThreadGuard {
  private lastCheck = Date.now();

  /** Whether a compilation that failed with this message may fare otherwise on a worker. */
  static mayHaveCaused(message: string): boolean {
    return isLimitMessage(message) || ranOutOfStack(message);
  }

  /** `onCheck` is called every few milliseconds. */
  constructor(private readonly onCheck: () => void) {}

  run(engine: LoadedEngine, request: Uint8Array, channel: Channel): Uint8Array {
    return engine.bundle.withLimits(modestLimits, () => engine.run(request, channel));
  }

  /** The error's message, if the compilation has to end. */
  check(): string | undefined {
    const now = Date.now();
    if (Math.abs(now - this.lastCheck) < intervalMs) return undefined;
    this.lastCheck = now;
    this.onCheck();
    if (process.memoryUsage.rss() < harmlessResidentBytes) return undefined;
    const heap = process.getBuiltinModule('node:v8').getHeapStatistics();
    const room = Math.min(mostHeapBytes, heap.heap_size_limit / 2);
    return heap.used_heap_size + heap.external_memory < room ? undefined : limitMessage('Memory in bytes', room);
  }
}
