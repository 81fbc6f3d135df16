import { expect, test, vi } from 'vitest';
import { BellWatch } from '../../src/pool/bell-watch';

/** Waits once for each of `seconds`, after which the bell rings. Says for each whether the worker slept. */
function sleeps(seconds, mayLookOut = true) {
  let now = 0;
  let ringsAt = 0;
  let slept = false;
  vi.spyOn(process, 'uptime').mockImplementation(() => now);
  const shared = {
    get rings() {
      now += 1e-6;
      return Number(now >= ringsAt);
    },
    waitForRing() {
      now = Math.max(now, ringsAt);
      slept = true;
      return true;
    },
  };
  const watch = new BellWatch(shared, mayLookOut);
  const results = seconds.map((each) => {
    [ringsAt, slept] = [now + each, false];
    watch.wait(0, undefined);
    return slept;
  });
  vi.restoreAllMocks();
  return results;
}

const [prompt, slow] = [1e-4, 1];

test('a worker stays awake only once the bell has rung promptly', () => {
  expect(sleeps([slow, prompt, prompt, slow, prompt])).toEqual([true, true, false, true, false]);
});

test('it stops looking out after several long waits', () => {
  expect(sleeps([prompt, slow, slow, slow, prompt, prompt])).toEqual([true, true, true, true, true, false]);
});

test('without a core of its own it always sleeps', () => {
  expect(sleeps([prompt, prompt], false)).toEqual([true, true]);
});
