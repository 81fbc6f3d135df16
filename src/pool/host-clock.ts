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
