import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, vi } from 'vitest';

export const require = createRequire(import.meta.url);

/** The built package, and Dart Sass's to compare it with. */
export const sass = require('../../dist/index.js');
export const reference = require('sass');

/** What `probe` gives, or that it throws. */
export function outcome(probe) {
  try {
    return probe();
  } catch {
    return 'throws';
  }
}

/** Checks that `probe` gives the same for both packages, or throws for both. */
export function expectSame(probe) {
  captureStderr();
  expect(
    outcome(() => probe(sass)),
    String(probe),
  ).toEqual(outcome(() => probe(reference)));
}

/** Keeps standard error from the terminal until the test ends, and returns a function that gives its text. */
export function captureStderr() {
  let text = '';
  const spy = vi.spyOn(process.stderr, 'write').mockImplementation((chunk) => {
    text += chunk;
    return true;
  });
  onTestFinished(() => spy.mockRestore());
  return () => text;
}

/** Writes `files` to a folder that lasts until the test ends. Returns a function from names to paths. */
export function sandbox(files = {}) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sassd-api-')));
  onTestFinished(() => fs.rmSync(root, { recursive: true }));
  const at = (name = '') => path.join(root, name);
  for (const [name, contents] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(at(name)), { recursive: true });
    fs.writeFileSync(at(name), contents);
  }
  return Object.assign(at, { url: (name) => pathToFileURL(at(name)) });
}

/** Both ways to compile a string, each as an asynchronous function to compressed CSS. */
export const modes = [
  ['sync', async (source, options) => sass.compileString(source, { style: 'compressed', ...options }).css],
  [
    'async',
    async (source, options) => (await sass.compileStringAsync(source, { style: 'compressed', ...options })).css,
  ],
];
