import { execFileSync } from 'node:child_process';
import { buildSync } from 'esbuild';
import { expect, onTestFinished, test, vi } from 'vitest';
import { compileOnPool } from '../../src/pool/client';
import { InlineCompiler } from '../../src/pool/inline-compiler';
import { WorkerPool } from '../../src/pool/pool';
import { folderWith } from '../conformance/support/fixtures';

function newPool(options) {
  const pool = new WorkerPool({ concurrency: 2, ...options });
  onTestFinished(() => pool.dispose());
  return pool;
}

const request = (source, rest) => ({
  input: { case: 'string', value: { source } },
  style: 1,
  globalFunctions: ['f()'],
  ...rest,
});
const textOf = ({ result }) => result.value.css ?? result.value.message;
const answer = (text) => ({ result: { case: 'success', value: { value: { case: 'string', value: { text } } } } });
const compile = async (pool, source, handlers, signal) =>
  textOf(await compileOnPool(pool, request(source), handlers, signal));

/** Starts `source`, and resolves once it has reached its first `@debug`. */
function started(pool, source, signal) {
  return new Promise((resolve) => {
    const response = compileOnPool(pool, request(source), { log: () => resolve({ response }) }, signal);
  });
}

test('compilations that each wait for all the others get a worker each, which are then released', async () => {
  const pool = newPool({ idleMs: 100 });
  const waiting = [];
  const functionCall = () =>
    new Promise((resolve) => {
      if (waiting.push(resolve) === 6) for (const release of waiting) release(answer('c'));
    });
  const results = await Promise.all(Array.from({ length: 6 }, () => compile(pool, 'a {b: f()}', { functionCall })));
  expect(results).toEqual(Array(6).fill('a{b:c}'));
  await vi.waitFor(() => expect(pool.workerCount).toBe(1), 30_000);
  expect(await compile(pool, 'a {b: c}')).toBe('a{b:c}');
});

test('more endless loops than cores starve no one', async () => {
  const pool = newPool({ concurrency: 1 });
  for (const _ of [1, 2]) compile(pool, '@while true {}');
  expect(await compile(pool, 'a {b: c}')).toBe('a{b:c}');
});

test('a cancelled loop fails at its place and keeps its worker', async () => {
  const pool = newPool();
  const controller = new AbortController();
  const { response } = await started(pool, '@debug 1;\n@while true {}', controller.signal);
  const [thread] = pool.threads;
  controller.abort();
  expect((await response).result.value).toMatchObject({
    message: 'The compilation was cancelled.',
    span: { start: { line: 1 } },
  });
  expect(pool.threads[0] === thread).toBe(true);
});

test('a worker that dies fails only the compilation that it was running', async () => {
  const pool = newPool({ concurrency: 1 });
  const { response } = await started(pool, '@debug 1; @while true {}');
  const queued = compile(pool, 'a {b: c}');
  pool.threads[0].worker.terminate();
  expect(textOf(await response)).toMatch(/^Internal error/);
  expect(await queued).toBe('a{b:c}');
});

test('a worker that does not heed a cancellation is replaced', async () => {
  const pool = newPool();
  const controller = new AbortController();
  const { response } = await started(pool, '@debug 1; @while true {}', controller.signal);
  pool.threads[0].shared.stop = () => {};
  controller.abort();
  expect(textOf(await response)).toBe('The compilation was cancelled.');
  expect(pool.workerCount).toBe(0);
  expect(await compile(pool, 'a {b: c}')).toBe('a{b:c}');
});

test('a compilation goes to the worker that holds its library', async () => {
  const pool = newPool({ idleMs: 60_000 });
  const importers = [{ importer: { case: 'path', value: folderWith({ 'one.scss': '', 'two.scss': '' }).path() } }];
  const workerFor = (library) => {
    const response = compileOnPool(pool, request(`@use "${library}";`, { importers }));
    const index = pool.threads.findLastIndex((thread) => thread.jobs.length > 0);
    return response.then(() => index);
  };
  expect(await Promise.all([workerFor('one'), workerFor('two')])).toEqual([0, 1]);
  expect([await workerFor('two'), await workerFor('one'), await workerFor('two')]).toEqual([1, 0, 1]);
});

test('a paused pool holds its workers back', async () => {
  const pool = newPool();
  let logs = 0;
  pool.pause();
  const response = compile(pool, `@for $i from 1 through 100 { @debug ${'x'.repeat(20_000)}; }`, { log: () => logs++ });
  await vi.waitFor(() => expect(pool.threads[0].shared.isCongested && logs > 0).toBe(true), 30_000);
  await new Promise((resolve) => setTimeout(resolve, 200));
  expect(logs).toBeLessThan(10);
  pool.resume();
  await response;
  expect(logs).toBe(100);
});

test('disposing fails what is running and what is queued', async () => {
  const pool = newPool({ concurrency: 1 });
  const { response } = await started(pool, '@debug 1; @while true {}');
  const queued = compile(pool, '');
  await pool.dispose();
  expect([textOf(await response), await queued]).toEqual(Array(2).fill('The compiler was disposed.'));
});

test('what a handler throws reaches the caller', async () => {
  const functionCall = () => {
    throw new Error('from the handler');
  };
  await expect(compile(newPool(), 'a {b: f()}', { functionCall })).rejects.toThrow('from the handler');
  expect(() => new InlineCompiler().compile(request('a {b: f()}'), { functionCall })).toThrow('from the handler');
});

test('an inline compilation may start another', () => {
  const compiler = new InlineCompiler();
  const functionCall = () => answer(textOf(compiler.compile(request('c {d: e}'))));
  expect(textOf(compiler.compile(request('a {b: f()}'), { functionCall }))).toBe('a{b:c{d:e}}');
});

test('a pool keeps Node alive while it works, and no longer', () => {
  const contents = `
    import { compileOnPool } from './src/pool/client';
    import { WorkerPool } from './src/pool/pool';
    compileOnPool(new WorkerPool(), ${JSON.stringify(request('a {b: c}'))}).then((r) => console.log(r.result.value.css));`;
  const outfile = folderWith({}).path('main.cjs');
  const define = { __dirname: JSON.stringify(`${process.cwd()}/dist`) };
  buildSync({ stdin: { contents, resolveDir: process.cwd() }, bundle: true, platform: 'node', outfile, define });
  expect(execFileSync(process.execPath, [outfile], { encoding: 'utf8', timeout: 30_000 })).toBe('a{b:c}\n');
});
