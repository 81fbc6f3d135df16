import { collectGarbage, startCollecting } from './collect-garbage';
import { usedHeapBytes } from './heap-use';
import { isNode } from './is-node';
import { YoungGeneration } from './young-generation';

/** By itself, V8 lets a heap with as high a limit as ours grow to four times what is alive. */
const mostGrowth = 1.25;
const slackBytes = 24 * 2 ** 20;
/** Small compilations are measured in batches of this many. */
const batchSize = 32;
const restMs = 10_000;

/** Looks after the heap of a thread between its compilations: keeps it small, and ready for the next. */
export class Housekeeping {
  /** Whether `tidy` has anything to do. */
  isUntidy = false;
  private readonly young = new YoungGeneration();
  /** The size of the old generation after its last collection, and when it was last measured. */
  private liveBytes = 0;
  private measuredBytes = 0;
  private unmeasured = 0;
  private hasGrown = false;
  private restTimer: NodeJS.Timeout | undefined = undefined;

  afterCompilation(wasLong: boolean, wasLarge: boolean): void {
    if (!isNode) return;
    this.isUntidy = wasLarge;
    this.hasGrown ||= wasLong;
    if (!wasLong && ++this.unmeasured < batchSize) return;
    this.unmeasured = 0;
    if (this.measure() < mostGrowth * this.liveBytes + slackBytes) return;
    // Until a smaller size shows that the collection is over, take all to be alive.
    this.liveBytes = this.measuredBytes;
    this.hasGrown = true;
    startCollecting();
  }

  /** For a short pause. It returns as soon as `isNeeded` says that there is real work. */
  tidy(isNeeded: () => boolean): void {
    this.young.prepare(isNeeded);
    this.measure();
    this.isUntidy = isNeeded();
  }

  /** For when the thread goes back to its event loop. If it stays there for long, it gives memory back. */
  rest(): void {
    clearTimeout(this.restTimer);
    if (!this.hasGrown) return;
    this.restTimer = setTimeout(() => {
      this.hasGrown = false;
      collectGarbage();
      this.measure();
    }, restMs).unref();
  }

  private measure(): number {
    const bytes = usedHeapBytes('old');
    if (bytes < this.measuredBytes) this.liveBytes = bytes;
    this.measuredBytes = bytes;
    return bytes;
  }
}
