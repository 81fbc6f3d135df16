import { execFileSync } from 'node:child_process';
import v8 from 'node:v8';
import { expect, onTestFinished, test, vi } from 'vitest';
import { compileOnPool } from '../../src/pool/client';
import { WorkerPool } from '../../src/pool/pool';
import { v8Release } from '../../src/pool/v8/flags';
import { greedyV8 } from '../../src/pool/v8/heap-growth';
import { StartTuning, tuningByV8 } from '../../src/pool/v8/start-tuning';

const flags = tuningByV8[v8Release];

test('every flag exists in this V8', () => {
  const help = execFileSync(process.execPath, ['--v8-options'], { encoding: 'utf8' });
  const names = [...Object.keys(flags ?? {}), 'heap-growing-percent'];
  expect(names.filter((name) => !help.includes(`default: --${name}=`))).toEqual([]);
});

test.each([
  ['after a while', (tuning) => [tuning.advance(true), vi.runAllTimers()]],
  ['when it is ended early', (tuning) => tuning.end()],
])('code caches suit the flags again %s', (_, finish) => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const before = v8.cachedDataVersionTag();
  const tuning = new StartTuning();
  tuning.advance();
  expect(v8.cachedDataVersionTag() !== before).toBe(flags !== undefined);
  finish(tuning);
  tuning.advance();
  expect(v8.cachedDataVersionTag()).toBe(before);
});

test('a pool that owns its process limits the growth of heaps, except while code caches are in use', async () => {
  vi.spyOn(StartTuning.prototype, 'advance').mockImplementation(() => {});
  onTestFinished(() => vi.restoreAllMocks());
  const before = v8.cachedDataVersionTag();
  const isLimited = () => v8.cachedDataVersionTag() !== before;
  const pool = new WorkerPool({ ownsProcess: true, concurrency: 2 });
  const compile = (source) => compileOnPool(pool, { input: { case: 'string', value: { source } } });
  const seen = [];
  await compile('');
  seen.push(isLimited());
  // Other libraries get another worker.
  const both = [compile('@use "a";'), compile('@use "b";')];
  seen.push(pool.workerCount, isLimited());
  await Promise.all(both);
  seen.push(isLimited());
  await pool.dispose();
  const applies = greedyV8.includes(v8Release);
  expect([...seen, isLimited()]).toEqual([applies, 2, false, applies, false]);
});

test.each([
  { compilations: 1, hasEnded: false },
  { compilations: 3, hasEnded: true },
])('only a queue ends the tuning early: $compilations at once', async ({ compilations, hasEnded }) => {
  vi.spyOn(StartTuning.prototype, 'advance').mockImplementation(() => {});
  const end = vi.spyOn(StartTuning.prototype, 'end');
  onTestFinished(() => vi.restoreAllMocks());
  const pool = new WorkerPool({ ownsProcess: true, concurrency: 1 });
  onTestFinished(() => pool.dispose());
  const compile = () => compileOnPool(pool, { input: { case: 'string', value: { source: 'a { b: c }' } } });
  // A worker without a code cache ends it too, as it starts.
  await compile();
  end.mockClear();
  await Promise.all(Array.from({ length: compilations }, compile));
  expect(end.mock.calls.length > 0).toBe(hasEnded);
});
