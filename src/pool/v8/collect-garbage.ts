type Collector = (options?: { readonly type: 'minor' }) => void;

/** V8's `gc()` for the calling thread. Without options it collects everything. */
export function garbageCollector(): Collector | undefined {
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  const wasExposed = globalThis.gc !== undefined;
  setFlagsFromString('--expose-gc');
  const collect = process.getBuiltinModule('node:vm').runInNewContext('globalThis.gc');
  if (!wasExposed) setFlagsFromString('--no-expose-gc');
  return collect;
}
