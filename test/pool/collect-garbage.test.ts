import v8 from 'node:v8';
import { expect, test } from 'vitest';
import { collectGarbage } from '../../src/pool/v8/collect-garbage';

test('it collects the whole heap, and leaves the flags alone', () => {
  const flags = v8.cachedDataVersionTag();
  const profiler = new v8.GCProfiler();
  profiler.start();
  collectGarbage();
  expect(profiler.stop().statistics.map(({ gcType }) => gcType)).toContain('MarkSweepCompact');
  expect(v8.cachedDataVersionTag()).toBe(flags);
});
