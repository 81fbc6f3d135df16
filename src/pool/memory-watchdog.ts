import { limitMessage, limits } from '../source/limits';
import type { WorkerThread } from './worker-thread';

export const watchdogIntervalMs = 40;

/**
 * Ends a worker that fills memory without getting to its own check, as a few steps on huge strings can. Its heap cap
 * is no help there: V8 aborts the whole process when one large allocation overshoots it.
 */
export class MemoryWatchdog {
  /** The process's memory when each worker last gave a sign of life. */
  private readonly lastSeen = new WeakMap<WorkerThread, { heartbeat: number; residentBytes: number }>();

  check(threads: readonly WorkerThread[]): void {
    const residentBytes = process.memoryUsage.rss();
    for (const thread of [...threads]) {
      const heartbeat = thread.heartbeat;
      const seen = this.lastSeen.get(thread);
      if (heartbeat === undefined) this.lastSeen.delete(thread);
      else if (heartbeat !== seen?.heartbeat) this.lastSeen.set(thread, { heartbeat, residentBytes });
      else if (residentBytes - seen.residentBytes > limits.memoryMiB * 2 ** 20) {
        void thread.abandon(limitMessage('Memory in MiB', limits.memoryMiB));
      }
    }
  }
}
