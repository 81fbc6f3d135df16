import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { checkFolder } from '../../../src/daemon/background/address';
import { encodeFrame, FrameReader } from '../../../src/daemon/background/frames';
import { bin, eventually, folderWith } from '../../cli/support';
import { serverPlace } from './support';

function newPlace(...given) {
  const place = serverPlace(...given);
  onTestFinished(() => place.end());
  return place;
}

const untilGone = (place) => eventually(() => expect(fs.readdirSync(place.folder)).toEqual([]));

test('there is no server unless a build asks for one', async () => {
  const place = newPlace();
  await Promise.all([place.sass('--stdin', { env: { SASSD_SERVER: '0' } }), place.sass('--version')]);
  expect(await place.sass('--server-status')).toEqual({
    code: 1,
    stdout: '',
    stderr: `No background server is running in ${place.folder}.\n`,
  });
  expect(fs.existsSync(place.folder)).toBe(false);
});

test('commands that start at once share one private server, until it is stopped', async () => {
  const place = newPlace();
  const results = await Promise.all(
    [1, 2, 3].map((n) => place.sass('--stdin -s compressed', { stdin: `a { b: ${n} }` })),
  );
  expect(results.map((each) => each.stdout + each.stderr)).toEqual(['a{b:1}\n', 'a{b:2}\n', 'a{b:3}\n']);
  expect(await place.status()).toMatchObject({ compilations: 3, running: 0 });
  const modes = ['', ...fs.readdirSync(place.folder)].map(
    (name) => fs.statSync(path.join(place.folder, name)).mode & 0o777,
  );
  expect(modes).toEqual([0o700, 0o700]);
  expect(await place.sass('--server-stop')).toEqual({ code: 0, stdout: '', stderr: '' });
  expect(fs.readdirSync(place.folder)).toEqual([]);
});

test('another installation has its own server, which leaves when its files are replaced', async () => {
  const copy = folderWith({});
  fs.cpSync(path.dirname(bin), copy.path('dist'), { recursive: true, filter: (file) => !file.endsWith('types') });
  const place = newPlace();
  const command = [process.execPath, copy.path('dist/sassd.js')];
  const pidOfCopy = async () => {
    await place.sass('--stdin', { command });
    return JSON.parse((await place.sass('--server-status', { command })).stdout).pid;
  };
  try {
    const first = await pidOfCopy();
    expect(await place.status()).toBeUndefined();
    fs.appendFileSync(copy.path('dist/engine.js'), '\n');
    expect(await pidOfCopy()).not.toBe(first);
  } finally {
    fs.appendFileSync(copy.path('dist/server.js'), '\n');
  }
  await untilGone(place);
});

test('it leaves after 30 idle minutes', async () => {
  const clock = folderWith({
    minutes: '0',
    'clock.cjs': `const now = Date.now;
      Date.now = () => now() + 60_000 * require('node:fs').readFileSync(__dirname + '/minutes', 'utf8');`,
  });
  const place = newPlace(bin, { NODE_OPTIONS: `--require ${JSON.stringify(clock.path('clock.cjs'))}` });
  await place.start();
  clock.write('minutes', '28');
  await sleep(1100);
  expect(await place.status()).toBeDefined();
  clock.write('minutes', '30');
  await untilGone(place);
});

test('a folder that others can write to is not used, and a warning names it', async () => {
  const place = newPlace();
  fs.mkdirSync(place.folder);
  fs.chmodSync(place.folder, 0o770);
  expect(await place.sass('--stdin -s compressed', { stdin: 'a { b: c }' })).toEqual({
    code: 0,
    stdout: 'a{b:c}\n',
    stderr: `Warning: The background server is not used, because other users can write to ${place.folder}.\n`,
  });
  expect(fs.readdirSync(place.folder)).toEqual([]);
});

test("nor is another user's, a file, or one that a socket's path does not fit", () => {
  const folder = folderWith({ file: '' });
  expect(() => checkFolder(folder.path('file'), true)).toThrow('is not a folder');
  expect(() => checkFolder(folder.path('file/below'), true)).toThrow(folder.path('file/below'));
  expect(() => checkFolder(folder.path('x'.repeat(100)), true)).toThrow('too long for a socket');
  expect(() => checkFolder('/proc/sassd', true)).toThrow('/proc/sassd cannot be opened');
  expect(checkFolder(folder.path('new/below'), true)).toBe(true);
  const spy = vi.spyOn(process, 'geteuid').mockReturnValue(process.geteuid() + 1);
  onTestFinished(() => spy.mockRestore());
  expect(() => checkFolder(folder.root, true)).toThrow(`${folder.root} belongs to another user`);
});

test.each([1, 4, 10, 100])('frames survive being cut every %i bytes', (size) => {
  const frames = [
    [1, 'first', 0],
    [2, '', 0xffff_ffff],
    [3, 'é'.repeat(9), 7],
  ];
  const bytes = Buffer.concat(frames.map((each) => encodeFrame(...each)));
  const read = [];
  const reader = new FrameReader((kind, payload, number) => read.push([kind, payload.toString(), number]));
  const reused = Buffer.alloc(size);
  for (let at = 0; at < bytes.length; at += size) reader.push(reused.subarray(0, bytes.copy(reused, 0, at)));
  expect(read).toEqual(frames);
});
