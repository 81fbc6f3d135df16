import { afterEach, expect, test, vi } from 'vitest';
import { Terminal } from '../../src/cli/terminal';

afterEach(() => {
  vi.useRealTimers();
});

/** What a build of `milliseconds` that ends with an error writes to standard error. */
async function writtenDuring(milliseconds, isTTY) {
  let written = '';
  const write = (text) => {
    written += text;
  };
  vi.useFakeTimers({ toFake: ['setTimeout', 'setInterval', 'clearInterval', 'Date'] });
  const terminal = new Terminal(false, {
    stderr: { columns: isTTY ? 80 : undefined, write },
    variables: { TERM: 'xterm' },
  });
  const work = new Promise((resolve) => setTimeout(resolve, milliseconds)).then(() => terminal.error('failed'));
  await Promise.all([terminal.showProgress(work, () => '0/1  a.scss'), vi.advanceTimersByTimeAsync(milliseconds)]);
  return written;
}

test('a long build shows progress on a terminal, and erases it for other output', async () => {
  expect(await writtenDuring(550, true)).toBe('\r\x1b[K0.5 s  0/1  a.scss\r\x1b[Kfailed\n');
});

test('a short build shows none, and nor does one in a pipe', async () => {
  expect(await writtenDuring(300, true)).toBe('failed\n');
  expect(await writtenDuring(550, false)).toBe('failed\n');
});
