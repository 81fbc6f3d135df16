import { expect, onTestFinished, test, vi } from 'vitest';
import { standardStreams } from '../../src/node/streams';

vi.mock('node:fs', async (original) => ({
  ...(await original()),
  fstatSync: () => {
    throw Object.assign(new Error('EBADF: bad file descriptor, fstat'), { code: 'EBADF' });
  },
}));

test('a stream that has no status, as some have on Windows, is still written to', async () => {
  const write = vi.spyOn(process.stderr, 'write').mockImplementation((_text, done) => done());
  onTestFinished(() => write.mockRestore());
  expect(() => standardStreams.stderr.columns).not.toThrow();
  expect(await standardStreams.stderr.write('a')).toBeUndefined();
  expect(write.mock.calls[0][0]).toBe('a');
});
