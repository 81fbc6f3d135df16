/** More than any address space has room for. */
const impossibleBytes = 2 ** 50;

/**
 * Collects the calling thread's heap and gives the free pages back, as V8 does before it lets an allocation fail.
 * `gc()` would need a flag, which is the whole process's and races with workers that start or end.
 */
export function collectGarbage(): void {
  try {
    new ArrayBuffer(impossibleBytes);
  } catch {
    // It was meant to fail.
  }
}
