import { execFileSync } from 'node:child_process';
import v8 from 'node:v8';
import { expect, onTestFinished, test, vi } from 'vitest';
import { StartTuning, tuningByV8 } from '../../src/pool/v8/start-tuning';

const flags = tuningByV8[process.versions.v8.split('.', 2).join('.')];

test('every flag exists in this V8, with the default that the table gives', () => {
  const help = execFileSync(process.execPath, ['--v8-options'], { encoding: 'utf8' });
  const defaults = Object.entries(flags ?? {}).map(([name, [usual]]) => `default: --${name}=${usual}\n`);
  expect(defaults.filter((line) => !help.includes(line))).toEqual([]);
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
