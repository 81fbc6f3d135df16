import { limitMessage, limits } from '../source/limits';
import { collectGarbage } from './v8/collect-garbage';

const intervalMs = 20;

/** Notices a compilation that fills the heap, while there is still room to fail it with a place in its source. */
export class MemoryGuard {
  private limitBytes = 0;
  private lastCheck = Date.now();

  constructor(cacheBytes: number) {
    this.makeRoomFor(cacheBytes);
  }

  makeRoomFor(cacheBytes: number): void {
    this.limitBytes = Math.max(this.limitBytes, limits.memoryMiB * 2 ** 20 + cacheBytes);
  }

  /** The error's message, if the limit has been passed. */
  check(): string | undefined {
    const now = Date.now();
    if (Math.abs(now - this.lastCheck) < intervalMs) return undefined;
    this.lastCheck = now;
    if (process.memoryUsage.rss() < this.limitBytes || usedBytes() < this.limitBytes) return undefined;
    collectGarbage();
    // Just under the limit, every check would collect again.
    return usedBytes() < 0.9 * this.limitBytes ? undefined : limitMessage('Memory in MiB', limits.memoryMiB);
  }
}

function usedBytes(): number {
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}
