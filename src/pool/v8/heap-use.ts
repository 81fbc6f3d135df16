/** What the calling thread's objects take in one generation, garbage included. */
export function usedHeapBytes(generation: 'young' | 'old'): number {
  let bytes = 0;
  for (const { space_name, space_used_size } of process.getBuiltinModule('node:v8').getHeapSpaceStatistics()) {
    if (space_name.startsWith('new_') === (generation === 'young')) bytes += space_used_size;
  }
  return bytes;
}
