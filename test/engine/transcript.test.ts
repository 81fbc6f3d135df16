import { expect, test } from 'vitest';
import { Transcript } from '../../src/engine/transcript';
import { encodeOutbound } from '../../src/protocol/messages';

const call = (id, name) =>
  encodeOutbound({ case: 'functionCallRequest', value: { id, identifier: { case: 'name', value: name } } });

function countingHost() {
  const host = { heard: 0, ask: () => Uint8Array.of(++host.heard), log: () => void ++host.heard };
  return host;
}

test('the host hears each question and each message once, however many runs there are', () => {
  const host = countingHost();
  const transcript = new Transcript(host);
  const run = (id, steps) => {
    const channel = transcript.nextRun();
    return steps.map((name) => (name === 'warn' ? channel.log() : channel.ask(call(id, name))[0]));
  };
  expect(run(0, ['f', 'warn', 'f'])).toEqual([1, undefined, 3]);
  expect(run(300, ['f', 'warn', 'g', 'f', 'warn', 'f'])).toEqual([1, undefined, 4, 3, undefined, 6]);
  expect(host.heard).toBe(6);
});

test('beyond its size it keeps nothing, and says so', () => {
  const transcript = new Transcript(countingHost(), 1000);
  const channel = transcript.nextRun();
  expect(Array.from({ length: 9 }, () => channel.ask(call(0, 'f'))[0])).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9]);
  expect(transcript.isComplete).toBe(false);
});
