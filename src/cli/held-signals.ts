const endingSignals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Runs `work` to its end: a signal that comes meanwhile ends the process afterwards. The listener stays, since
 * removing it would lose a signal that is on its way. So from now on, this thread must not block for long.
 */
export async function withSignalsHeld(work: () => void): Promise<void> {
  for (const signal of endingSignals) if (process.listenerCount(signal) === 0) process.on(signal, endBy);
  try {
    work();
  } finally {
    // The event loop delivers signals when it polls, which it does between any two rounds of immediates.
    await new Promise((done) => setImmediate(() => setImmediate(done)));
  }
}

function endBy(signal: NodeJS.Signals): void {
  process.off(signal, endBy);
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}
