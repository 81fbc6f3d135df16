import { youngGenerationMiB } from '../spawn-worker';
import { garbageCollector } from './collect-garbage';

// A compilation is quickest in a young generation that is large, empty, and has been written to before: it then needs
// few collections and no page faults, which are dear in a virtual machine. An idle worker has time to see to all three.

const halfBytes = (youngGenerationMiB / 3) * 2 ** 20;
const arraysPerSlice = 64;
const arrayLength = 500;
const sliceBytes = 8 * arrayLength * arraysPerSlice;
/** How far into a half each pass writes. They grow, so that a short pause readies the start of both halves. */
const passes = [1, 1, 2, 2, 3, 3, 4, 4].map((quarters) => (0.95 * quarters * halfBytes) / 4);

/** Gets the calling thread's young generation ready for the next large compilation. */
export class Nursery {
  private passesDone = 0;
  private readonly collect = garbageCollector();
  /** Keeps the optimiser from leaving the allocations out. */
  garbage: unknown[] = [];

  /** Works in slices of about a millisecond, until it is done or `isNeeded` says that there is real work. */
  prepare(isNeeded: () => boolean): void {
    if (this.passesDone === 0) this.grow(isNeeded);
    this.empty();
    while (this.passesDone < passes.length && !isNeeded()) {
      for (let bytes = 0; bytes < passes[this.passesDone] && !isNeeded(); bytes += sliceBytes) this.allocateSlice();
      if (!isNeeded()) this.passesDone++;
      this.empty();
    }
  }

  /** V8 grows the young generation only when much of it survives. */
  private grow(isNeeded: () => boolean): void {
    const survivors: unknown[] = [];
    while (capacity() < 0.9 * halfBytes && survivors.length * sliceBytes < halfBytes / 4 && !isNeeded()) {
      survivors.push(this.allocateSlice());
    }
  }

  /** This also changes over to the other half. */
  private empty(): void {
    this.garbage = [];
    this.collect?.({ type: 'minor' });
  }

  private allocateSlice(): unknown[] {
    this.garbage = Array.from({ length: arraysPerSlice }, () => new Array(arrayLength));
    return this.garbage;
  }
}

function capacity(): number {
  const spaces = process.getBuiltinModule('node:v8').getHeapSpaceStatistics();
  const space = spaces.find(({ space_name }) => space_name === 'new_space');
  return space === undefined ? Infinity : space.space_used_size + space.space_available_size;
}
