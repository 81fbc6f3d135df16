import { Writable } from 'node:stream';
import { expect, test, vi } from 'vitest';
import { PacketWriter } from '../../src/daemon/packet-writer';
import { SharedStdout } from '../../src/pool/shared-stdout';

const workerId = 99;

/** A writer whose pipe takes `room` bytes at once, and the rest through its stream. */
function writerWith(room) {
  const written = [];
  const shared = new SharedStdout();
  shared.write = (bytes) => {
    const taken = bytes.subarray(0, Math.max(0, room - written.length));
    written.push(...taken);
    return taken.length;
  };
  const stream = new Writable({ write: (chunk, _, done) => setImmediate(() => done(void written.push(...chunk))) });
  const onEmpty = vi.fn();
  return { written, shared, onEmpty, writer: new PacketWriter(stream, shared, onEmpty) };
}

test('what does not fit follows in order, and the turn lasts until it has', async () => {
  const { written, shared, onEmpty, writer } = writerWith(3);
  writer.send(1, Uint8Array.of(10, 11));
  writer.send(2, Uint8Array.of(20));
  expect([writer.pendingBytes, shared.tryLock()]).toEqual([4, false]);
  await vi.waitFor(() => expect(onEmpty).toHaveBeenCalledOnce());
  expect([written, shared.tryLock()]).toEqual([[3, 1, 10, 11, 2, 2, 20], true]);
});

test("a packet waits for a worker's turn to end", async () => {
  const { written, shared, writer } = writerWith(100);
  shared.memory[0] = workerId;
  writer.send(1, Uint8Array.of(10));
  expect(written).toEqual([]);
  shared.unlock();
  await vi.waitFor(() => expect(written).toEqual([2, 1, 10]));
});

test("the rest of a worker's packet goes first", () => {
  const { written, shared, writer } = writerWith(100);
  shared.memory[0] = workerId;
  writer.send(1, Uint8Array.of(10));
  writer.takeOver(workerId + 1, undefined);
  writer.takeOver(workerId, Uint8Array.of(7, 8));
  expect(written).toEqual([7, 8, 2, 1, 10]);
});
