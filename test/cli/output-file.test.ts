import fs from 'node:fs';
import { expect, test } from 'vitest';
import { removeOutput, writeFiles } from '../../src/cli/output-file';
import { bin, folderWith, run, shell } from './support';

const write = (folder, ...names) => writeFiles(names.map((name) => ({ path: folder.path(name), contents: 'new' })));
const isRoot = process.geteuid() === 0;
const nobody = 65534;

/** Permissions do not bind root. */
async function asOrdinaryUser(work) {
  if (isRoot) process.seteuid(nobody);
  await work().finally(() => isRoot && process.seteuid(0));
}

test('a file is replaced in one step, through links, with its mode and owner', async () => {
  const folder = folderWith({ 'real.css': 'old' });
  fs.chmodSync(folder.path('real.css'), 0o640);
  if (isRoot) fs.chownSync(folder.path('real.css'), nobody, nobody);
  const { mode, uid, gid } = fs.statSync(folder.path('real.css'));
  folder.link('link.css', 'real.css');
  const reader = fs.openSync(folder.path('real.css'), 'r');
  await write(folder, 'link.css');
  expect(fs.readFileSync(reader, 'utf8')).toBe('old');
  fs.closeSync(reader);
  expect(folder.contents()).toEqual({ 'real.css': 'new', 'link.css': 'new' });
  expect(fs.statSync(folder.path('real.css'))).toMatchObject({ mode, uid, gid });
});

test('links outlast a file that is not there yet, or is removed', async () => {
  const folder = folderWith({});
  folder.link('a.css', 'b.css');
  folder.link('b.css', 'public/c.css');
  await write(folder, 'a.css');
  expect(folder.read('public/c.css')).toBe('new');
  removeOutput(folder.path('a.css'));
  expect([folder.has('public/c.css'), fs.readlinkSync(folder.path('a.css'))]).toEqual([false, 'b.css']);
});

test.each(['', 'much longer than the new'])('a hard link sees the new contents after "%s"', async (old) => {
  const folder = folderWith({ 'a.css': old });
  fs.linkSync(folder.path('a.css'), folder.path('served.css'));
  await write(folder, 'a.css');
  expect(folder.contents()).toEqual({ 'a.css': 'new', 'served.css': 'new' });
});

test.each([0o555, 0o777])('a writable file keeps its owner in a folder of mode %d', async (mode) => {
  const folder = folderWith({ 'a.css': 'old' });
  fs.chmodSync(folder.path('a.css'), 0o666);
  fs.chmodSync(folder.root, mode);
  await asOrdinaryUser(() => write(folder, 'a.css'));
  fs.chmodSync(folder.root, 0o700);
  expect(folder.contents()).toEqual({ 'a.css': 'new' });
  expect(fs.statSync(folder.path('a.css')).uid).toBe(process.geteuid());
});

test('a read-only file is an error, and its map is not written either', async () => {
  const folder = folderWith({ 'a.css': 'old' });
  fs.chmodSync(folder.path('a.css'), 0o444);
  fs.chmodSync(folder.root, 0o777);
  await expect(asOrdinaryUser(() => write(folder, 'a.css.map', 'a.css'))).rejects.toMatchObject({
    path: folder.path('a.css'),
    message: 'permission denied',
  });
  expect(folder.contents()).toEqual({ 'a.css': 'old' });
});

test.each([
  ['out', 'illegal operation on a directory'],
  ['new/', 'illegal operation on a directory'],
  ['loop', 'too many symbolic links encountered'],
])('%s cannot be written: %s', async (name, reason) => {
  const folder = folderWith({ 'out/x': '' });
  folder.link('loop', 'loop');
  await expect(write(folder, 'a.css.map', name)).rejects.toThrow(reason);
  expect(fs.readdirSync(folder.root)).toEqual(['loop', 'out']);
});

test.each(['true', 'ln a.css b.css'])('a full disk leaves the old file whole, after `%s`', async (setUp) => {
  const folder = folderWith({ 'a.scss': `a {b: ${'c'.repeat(2000)}}`, 'a.css': 'old' });
  const result = await shell(folder, `${setUp}; ulimit -f 1; sass a.scss a.css`);
  expect(result).toMatchObject({ code: 66, stderr: 'Error writing a.css: file too large.\n' });
  expect(folder.read('a.css')).toBe('old');
  expect(fs.readdirSync(folder.root).filter((name) => name.endsWith('.tmp'))).toEqual([]);
});

test.each(['SIGINT', 'SIGTERM'])('%s in the middle of a write ends the command after it', async (signal) => {
  const interrupt = `const fs = require('fs'), { renameSync } = fs;
    fs.renameSync = (...paths) => (process.kill(process.pid, '${signal}'), renameSync(...paths));`;
  const folder = folderWith({ 'a.scss': 'a {b: c}', 'interrupt.cjs': interrupt });
  const command = [process.execPath, '--require=./interrupt.cjs', bin];
  expect((await run(folder, 'a.scss a.css', { command })).code).toBe(signal);
  expect(fs.readdirSync(folder.root)).toEqual(['a.css', 'a.css.map', 'a.scss', 'interrupt.cjs']);
});

test.each([
  ['echo before >log; sass -scompressed a.scss /dev/stdout >>log; cat log', 'before\na{b:c}\n'],
  ['sass -scompressed a.scss >(cat)', 'a{b:c}\n'],
  ['mkfifo pipe; cat pipe & sass -scompressed --no-source-map a.scss pipe; wait', 'a{b:c}\n'],
  ['sass -scompressed <(cat utf16.scss)', 'a{b:c}\n'],
])('devices and pipes: %s', async (line, stdout) => {
  const folder = folderWith({ 'a.scss': 'a {b: c}', 'utf16.scss': Buffer.from('\ufeffa {b: c}', 'utf16le') });
  expect(await shell(folder, line)).toEqual({ code: 0, stdout, stderr: '' });
});

test('a folder on standard input is no empty stylesheet', async () => {
  const stderr = 'Error reading standard input: illegal operation on a directory.\n';
  expect(await shell(folderWith({}), 'sass --stdin <.')).toMatchObject({ code: 66, stderr });
});

test('an error does not overwrite a source that is also the output', async () => {
  const folder = folderWith({ 'a.css': 'a {' });
  expect([(await run(folder, 'a.css a.css')).code, folder.read('a.css')]).toEqual([65, 'a {']);
});

test('a folder that cannot be made is an error, also where mkdir says that its parent is missing', async () => {
  await expect(writeFiles([{ path: '/proc/sassd/a.css', contents: '' }])).rejects.toThrow('no such file or directory');
});
