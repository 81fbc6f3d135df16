import { readdirSync } from 'node:fs';

/** V8's background threads are started with the process, ahead of any worker. */
const backgroundThreadCount = 5;
const lowering = 10;
const lowest = 19;

/**
 * Lets compilations go ahead of V8's optimiser, whose threads would otherwise take most of a small machine's cores
 * while the compiler warms up. Only Linux has priorities for single threads.
 */
export function lowerBackgroundThreads(): void {
  if (process.platform !== 'linux') return;
  try {
    // Ids grow in the order of creation, unless they have wrapped around.
    const ids = readdirSync('/proc/self/task')
      .map(Number)
      .sort((a, b) => a - b);
    if (ids[0] !== process.pid) return;
    const { getPriority, setPriority } = process.getBuiltinModule('node:os');
    const priority = Math.min(lowest, getPriority() + lowering);
    for (const id of ids.slice(1, 1 + backgroundThreadCount)) setPriority(id, priority);
  } catch {
    // A sandbox may forbid it, and warming up is then slower.
  }
}
