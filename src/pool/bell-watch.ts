import type { SharedState } from './worker-link';

/** About what it takes to wake a sleeping core twice in a virtual machine. */
const briefSeconds = 0.0005;
/** After so many long waits in a row, looking out is a waste of the core. */
const mostMisses = 3;
const looksPerTiming = 64;

/** Waits for the main thread's bell. While it has been ringing promptly, the worker looks out for it before it sleeps. */
export class BellWatch {
  private misses = mostMisses;

  /** `mayLookOut` is false where that would keep the core from the very thread that is to ring. */
  constructor(
    private readonly shared: SharedState,
    private readonly mayLookOut: boolean,
  ) {}

  /** False if nothing rang in time. */
  wait(seen: number, timeoutMs: number | undefined): boolean {
    const { shared } = this;
    if (!this.mayLookOut) return shared.waitForRing(seen, timeoutMs);
    const end = process.uptime() + briefSeconds;
    const hasRung = (this.misses < mostMisses && this.lookOut(seen, end)) || shared.waitForRing(seen, timeoutMs);
    this.misses = process.uptime() < end ? 0 : this.misses + 1;
    return hasRung;
  }

  private lookOut(seen: number, end: number): boolean {
    do for (let i = 0; i < looksPerTiming; i++) if (this.shared.rings !== seen) return true;
    while (process.uptime() < end);
    return false;
  }
}
