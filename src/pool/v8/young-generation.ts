import { usedHeapBytes } from './heap-use';

// A compilation is quickest in a young generation that is large, empty, and has been written to before: it then needs
// few collections and no page faults, which are dear in a virtual machine. An idle thread has time to see to all three.

const arraysPerSlice = 64;
const arrayLength = 500;
const sliceBytes = 8 * arrayLength * arraysPerSlice;
/** Twice what a young generation may hold. It ends the work where V8 behaves otherwise. */
const mostSlices = 2 ** 27 / sliceBytes;

/** Gets the calling thread's young generation ready for the next large compilation. */
export class YoungGeneration {
  /** Keeps the optimiser from leaving the allocations out. */
  garbage: unknown[] = [];

  /** Works in slices of about a millisecond, until it is done or `isNeeded` says that there is real work. */
  prepare(isNeeded: () => boolean): void {
    // What a compilation left behind moves to the other half, and from there to the old generation.
    if (this.fillUntilCollected(isNeeded)) this.fillUntilCollected(isNeeded);
    this.garbage = [];
  }

  private fillUntilCollected(isNeeded: () => boolean): boolean {
    for (let slices = 0, used = usedHeapBytes('young'); slices < mostSlices && !isNeeded(); slices++) {
      this.garbage = Array.from({ length: arraysPerSlice }, () => new Array(arrayLength));
      const before = used;
      used = usedHeapBytes('young');
      if (used <= before) return true;
    }
    return false;
  }
}
