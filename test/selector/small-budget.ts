import { onTestFinished, vi } from 'vitest';
import { limits } from '../../src/source/limits';

/** Lowers the limit on work for one test, so that reaching it takes no time. */
export function useSmallBudget() {
  const spy = vi.spyOn(limits, 'extendWork', 'get').mockReturnValue(100_000);
  onTestFinished(() => spy.mockRestore());
}
