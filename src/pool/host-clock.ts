import { isNode } from './v8/is-node';

/**
 * Milliseconds for timing callbacks. They pass ten times more slowly while this thread is busy: a host in this process
 * is then short of time, and more workers would only give it more to do.
 */
export function hostClock(): number {
  // Bun and Deno do not measure it.
  if (!isNode) return performance.now();
  const idle = performance.nodeTiming.idleTime;
  return idle + (performance.now() - idle) / 10;
}

const sampleMs = 500;

/** Whether this thread has lately needed a core for itself, as a bundler does. */
export class HostLoad {
  isBusy = false;
  private sampledAt = performance.now();
  private hostTime = hostClock();

  update(now: number): void {
    if (now - this.sampledAt < sampleMs) return;
    const hostTime = hostClock();
    this.isBusy = hostTime - this.hostTime < 0.6 * (now - this.sampledAt);
    this.sampledAt = now;
    this.hostTime = hostTime;
  }
}
