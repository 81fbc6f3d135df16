import v8 from 'node:v8';
import { expect, test } from 'vitest';
import { StartTuning } from '../../src/daemon/start-tuning';

test.runIf(process.versions.v8.startsWith('11.3.')).each([
  ['after two compilations', (tuning) => [tuning.advance(), tuning.advance()]],
  ['when it is ended early', (tuning) => tuning.end()],
])('code caches suit the flags again %s', (_, finish) => {
  const before = v8.cachedDataVersionTag();
  const tuning = new StartTuning();
  tuning.advance();
  expect(v8.cachedDataVersionTag()).not.toBe(before);
  finish(tuning);
  tuning.advance();
  expect(v8.cachedDataVersionTag()).toBe(before);
});
