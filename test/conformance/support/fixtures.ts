import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, onTestFinished } from 'vitest';
import { CompilerProcess, sassdCommand } from './compiler-process';

const named = process.env.SASS_EMBEDDED_COMMAND;

/** The compiler under test, without `--embedded`. */
export const command = !named ? sassdCommand : named.startsWith('[') ? JSON.parse(named) : named.split(' ');

/** A process for the running test alone. */
export function startCompiler(options, using = command) {
  const compiler = new CompilerProcess(using, options);
  onTestFinished(() => compiler.kill());
  return compiler;
}

/** A process for all the tests of a file. */
export function sharedCompiler() {
  const compiler = new CompilerProcess(command);
  afterAll(() => compiler.kill());
  return compiler;
}

/** sassd must name each of its extensions. Another compiler need not, and the run says what it then leaves out. */
export async function mustHaveExtension(name) {
  const compiler = new CompilerProcess(command);
  compiler.send(0, { versionRequest: {} });
  const { versionResponse } = await compiler.receive(0);
  await compiler.kill();
  const hasIt = versionResponse.extensions.includes(name);
  if (!named) expect(versionResponse.extensions).toContain(name);
  if (!hasIt) process.stderr.write(`Skipping the tests of "${name}": the compiler does not name that extension.\n`);
  return hasIt;
}

/** A folder with `files` in it, for the running test. */
export function folderWith(files) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sassd-test-')));
  onTestFinished(() => fs.rmSync(root, { recursive: true }));
  for (const [name, contents] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), contents);
  }
  return {
    path: (name = '') => path.join(root, name),
    url: (name) => pathToFileURL(path.join(root, name)).href,
  };
}

export const source = (text, rest = {}) => ({ string: { source: text }, ...rest });

/** A request that has the host function `signature`, and the built-in modules that tests use. */
export const withFunction = (text, signature = 'f($x)') =>
  source(`@use "sass:meta"; @use "sass:math"; @use "sass:list"; @use "sass:map"; ${text}`, {
    globalFunctions: [signature],
  });

export const number = (value, ...numerators) => ({ number: { value, numerators } });
export const echo = { functionCall: (call) => ({ success: call.arguments[0] }) };
export const returning = (success) => ({ functionCall: () => ({ success }) });

/** The next packet is a protocol error, the cause goes to stderr, and the compiler exits with 76. */
export async function expectViolation(compiler, id, type) {
  expect(await compiler.receive()).toMatchObject({ id, error: { type, message: expect.stringMatching(/\S/) } });
  expect(await compiler.exited).toBe(76);
  expect(compiler.stderr).toMatch(/\S/);
}
