import { expect, test } from 'vitest';
import { Transcript } from '../../src/engine/transcript';

test('the host hears each question and each message once, however many runs there are', () => {
  const heard = [];
  const transcript = new Transcript({
    functionCall: ({ name }) => ({ result: heard.push(name) }),
    log: (message) => heard.push(message),
  });
  const run = (id, steps) => {
    const handlers = transcript.nextRun();
    return steps.map((name) => (name === 'warn' ? handlers.log(name) : handlers.functionCall({ id, name }).result));
  };
  expect(run(1, ['f', 'warn', 'f'])).toEqual([1, undefined, 3]);
  expect(run(2, ['f', 'warn', 'f', 'warn', 'f', 'g'])).toEqual([1, undefined, 3, undefined, 5, 6]);
  expect(heard).toEqual(['f', 'warn', 'f', 'warn', 'f', 'g']);
});
