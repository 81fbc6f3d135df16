import v8 from 'node:v8';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Housekeeping } from '../../src/pool/v8/housekeeping';

/** The kinds of collection that happen during `action`. */
function collectionsDuring(action) {
  const profiler = new v8.GCProfiler();
  profiler.start();
  action();
  return profiler.stop().statistics.map(({ gcType }) => gcType);
}

test('a thread that rests after a large compilation collects its heap, once', () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const housekeeping = new Housekeeping();
  housekeeping.afterCompilation(true, true);
  housekeeping.rest();
  expect(collectionsDuring(() => vi.runAllTimers())).toContain('MarkSweepCompact');
  housekeeping.rest();
  expect(vi.getTimerCount()).toBe(0);
});

test('tidying empties the young generation, and gives way to work', () => {
  const housekeeping = new Housekeeping();
  housekeeping.afterCompilation(true, true);
  housekeeping.tidy(() => true);
  expect(housekeeping.isUntidy).toBe(true);
  expect(collectionsDuring(() => housekeeping.tidy(() => false))).toContain('Scavenge');
  expect(housekeeping.isUntidy).toBe(false);
});
