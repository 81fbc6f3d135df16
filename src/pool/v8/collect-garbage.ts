// Ways to have V8 collect the calling thread's heap. `gc()` would need a flag, which is the whole process's and races
// with workers that start or end.

/** More than any address space has room for. */
const impossibleBytes = 2 ** 50;
/** More than V8 lets buffers grow by between two collections. */
const provokingBytes = 2 ** 27;

/** Collects all garbage now and gives the free pages back, as V8 does before it lets an allocation fail. */
export function collectGarbage(): void {
  reserve(impossibleBytes);
}

/** Starts an ordinary collection, which goes on in the background. */
export function startCollecting(): void {
  reserve(provokingBytes);
}

/** A buffer that nobody touches takes no memory. */
function reserve(bytes: number): ArrayBuffer | undefined {
  try {
    return new ArrayBuffer(bytes);
  } catch {
    return undefined;
  }
}
