// A compilation is quickest in a young generation that is large, empty, and has been written to before: it then needs
// few collections and no page faults, which are dear in a virtual machine. An idle worker has time to see to all three,
// simply by allocating until V8 collects.

/** What V8 may grow a worker's young generation to. A third of it is allocated from between two collections. */
export const youngGenerationMiB = 96;

const fullBytes = (youngGenerationMiB / 3) * 2 ** 20;
const arraysPerSlice = 64;
const arrayLength = 500;
const sliceBytes = 8 * arrayLength * arraysPerSlice;

/** Gets the calling thread's young generation ready for the next large compilation. */
export class Nursery {
  /** Each collection moves to the other half of the young generation, so after two, all of it has been written to. */
  private fullCollections = 0;
  /** Keeps the optimiser from leaving the allocations out. */
  garbage: unknown[] = [];

  /** Works in slices of about a millisecond, until it is done or `isNeeded` says that there is real work. */
  prepare(isNeeded: () => boolean): void {
    let survivors: unknown[] = [];
    let used = 0;
    for (let allocated = 0; allocated < 4 * fullBytes && !isNeeded(); allocated += sliceBytes) {
      const space = newSpace();
      if (space === undefined) return;
      const isFull = space.used + space.available > 0.9 * fullBytes;
      if (space.used < used && isFull && ++this.fullCollections > 2) return;
      used = space.used;
      this.garbage = Array.from({ length: arraysPerSlice }, () => new Array(arrayLength));
      // V8 grows the young generation only when much of it survives.
      if (isFull) survivors = [];
      else survivors.push(this.garbage);
    }
  }
}

function newSpace(): { readonly used: number; readonly available: number } | undefined {
  const spaces = process.getBuiltinModule('node:v8').getHeapSpaceStatistics();
  const space = spaces.find(({ space_name }) => space_name === 'new_space');
  return space && { used: space.space_used_size, available: space.space_available_size };
}
