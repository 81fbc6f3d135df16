import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';

export const bin = path.resolve(import.meta.dirname, '../../dist/sassd.js');

/** Native Dart Sass, from the package that `sass-embedded` installs for this platform. */
export function reference() {
  const isMusl = process.platform === 'linux' && !process.report.getReport().header.glibcVersionRuntime;
  const name = `sass-embedded-${process.platform}${isMusl ? '-musl' : ''}-${process.arch}`;
  return [path.resolve(import.meta.dirname, '../../node_modules', name, 'dart-sass/sass')];
}

/** A temporary folder that holds `files`, and goes when the test ends. */
export function folderWith(files) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sassd-')));
  const folder = {
    root,
    path: (name) => path.join(root, name),
    read: (name) => fs.readFileSync(folder.path(name), 'utf8'),
    has: (name) => fs.existsSync(folder.path(name)),
    remove: (name) => fs.rmSync(folder.path(name), { recursive: true }),
    write(name, contents) {
      fs.mkdirSync(path.dirname(folder.path(name)), { recursive: true });
      fs.writeFileSync(folder.path(name), contents);
    },
    move: (from, to) => fs.renameSync(folder.path(from), folder.path(to)),
    /** Makes a symbolic link, or gives one another target in one step. */
    link(name, target) {
      fs.symlinkSync(target, folder.path('new-link'));
      folder.move('new-link', name);
    },
    /** Dates a file to so many seconds ago. */
    age: (name, seconds) => fs.utimesSync(folder.path(name), new Date(), Date.now() / 1000 - seconds),
    contents() {
      const names = fs.readdirSync(root, { recursive: true }).filter((name) => fs.statSync(folder.path(name)).isFile());
      return Object.fromEntries(names.map((name) => [name, folder.read(name).replaceAll(root, '')]));
    },
  };
  for (const [name, contents] of Object.entries(files)) folder.write(name, contents);
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }));
  return folder;
}

/** `args` is a list, or a string that is split at spaces. */
export function run(folder, args, { command = [process.execPath, bin], stdin = '', env } = {}) {
  const all = [...command.slice(1), ...(Array.isArray(args) ? args : args.split(' ').filter(Boolean))];
  const options = { cwd: folder.root, env: { ...process.env, ...env }, maxBuffer: 2 ** 26 };
  return new Promise((resolve) => {
    const child = execFile(command[0], all, options, (error, stdout, stderr) =>
      resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
    child.stdin.on('error', () => {});
    child.stdin.end(stdin);
  });
}

/** Runs a line of Bash in which `sass` is the command. A pipeline fails if any part of it does. */
export function shell(folder, line) {
  const script = `set -o pipefail; sass() { "$NODE" "$BIN" "$@"; }; ${line}`;
  return run(folder, ['-c', script], { command: ['bash'], env: { NODE: process.execPath, BIN: bin } });
}

/** Starts `--watch`. `next` waits for further output that matches. */
export function startWatch(folder, args) {
  const child = spawn(process.execPath, [bin, '--watch', ...args.split(' ')], { cwd: folder.root });
  const exited = once(child, 'exit');
  let unread = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text) => {
      unread += text;
    });
  }
  onTestFinished(async () => {
    child.kill();
    await exited;
  });
  return {
    child,
    exited,
    async next(pattern) {
      await eventually(() => expect(unread).toMatch(pattern));
      const text = unread;
      unread = '';
      return text;
    },
  };
}

export function eventually(check) {
  return vi.waitFor(check, { timeout: 20_000, interval: 10 });
}
