/**
 * Milliseconds for timing callbacks. They pass ten times more slowly while this thread is busy: a host in this process
 * is then short of time, and more workers would only give it more to do.
 */
export function hostClock(): number {
  const idle = performance.nodeTiming.idleTime;
  return idle + (performance.now() - idle) / 10;
}
