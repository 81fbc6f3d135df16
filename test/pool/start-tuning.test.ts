import v8 from 'node:v8';
import { expect, onTestFinished, test, vi } from 'vitest';
import { StartTuning } from '../../src/pool/v8/start-tuning';

test.runIf(process.versions.v8.startsWith('11.3.')).each([
  ['after a while', (tuning) => [tuning.advance(), vi.runAllTimers()]],
  ['when it is ended early', (tuning) => tuning.end()],
])('code caches suit the flags again %s', (_, finish) => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const before = v8.cachedDataVersionTag();
  const tuning = new StartTuning();
  tuning.advance();
  expect(v8.cachedDataVersionTag()).not.toBe(before);
  finish(tuning);
  tuning.advance();
  expect(v8.cachedDataVersionTag()).toBe(before);
});
