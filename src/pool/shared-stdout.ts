import { writeSync } from 'node:fs';
import { isMainThread, threadId } from 'node:worker_threads';

const free = -1;
// Places in the shared memory.
const holder = 0;
const usedByMainThread = 1;

/**
 * The daemon's stdout, which its threads write in turns. A worker sends small packets itself, since waking the main
 * thread to do so would take longer than a small compilation.
 */
export class SharedStdout {
  constructor(readonly memory: Int32Array = new Int32Array(new SharedArrayBuffer(8)).fill(free, holder, holder + 1)) {}

  /** Whether the main thread has anything left to write. */
  get isUsedByMainThread(): boolean {
    return Atomics.load(this.memory, usedByMainThread) === 1;
  }

  /** Once the main thread has tried, no worker gets in ahead of it: its packets are the older ones. */
  tryLock(): boolean {
    if (isMainThread) Atomics.store(this.memory, usedByMainThread, 1);
    else if (this.isUsedByMainThread) return false;
    return this.takeOverFrom(free);
  }

  /** Makes it this thread's turn in place of that of `thread`, if that has it. */
  takeOverFrom(thread: number): boolean {
    return Atomics.compareExchange(this.memory, holder, thread, threadId) === thread;
  }

  unlock(): void {
    if (isMainThread) Atomics.store(this.memory, usedByMainThread, 0);
    Atomics.store(this.memory, holder, free);
  }

  /**
   * Writes as much as goes without waiting, and says how much that was. Node has made the pipe non-blocking. A broken
   * one counts as full, and shows when the main thread tries its stream.
   */
  write(bytes: Uint8Array): number {
    try {
      return writeSync(1, bytes);
    } catch {
      return 0;
    }
  }
}
