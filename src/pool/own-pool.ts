import type { Settings } from '../options/settings';
import type { WorkerPool } from './pool';

/** Runs `work` with a pool, in a process that runs nothing else. Node's threads are loaded only now. */
export async function withOwnPool<Result>(
  settings: Settings,
  work: (pool: WorkerPool) => Promise<Result>,
): Promise<Result> {
  const pool = new (await import('./pool')).WorkerPool({ ...settings, ownsProcess: true });
  pool.warmUp();
  try {
    return await work(pool);
  } finally {
    await pool.dispose();
  }
}
