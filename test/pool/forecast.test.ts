import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Engine } from '../../src/engine/engine';
import { barePlatform } from '../../src/load/platform';
import { ForecastClient } from '../../src/pool/forecast-client';
import { sass } from '../api/support';

const library = { a: '@use "b"; @use "c"; a { b: b.$b + c.$c }', b: '$b: 1; // some text', c: '$c: 2;' };
const inOrder = ['a', 'load a', 'b', 'load b', 'c', 'load c'];

/** Stands in for a pool: runs each job on the next of `count` engines, and notes what the engines are sent. */
function engines(count) {
  const all = Array.from({ length: count }, () => new Engine({}, barePlatform));
  const pool = { sent: '', jobs: 0, callbacks: 0 };
  const received = (bytes) => {
    pool.sent += Buffer.from(bytes).toString();
    return bytes;
  };
  pool.start = (request, listener) => {
    let reply = new Uint8Array();
    const ask = (question) => {
      pool.callbacks++;
      listener(question, 'callback');
      return received(reply);
    };
    const channel = { callbackId: 1, receivedAt: 0n, ask, log() {}, interruption() {} };
    const engine = all[pool.jobs++ % count];
    queueMicrotask(() => listener(engine.run(received(request), channel), 'result'));
    return {
      answer(bytes) {
        reply = bytes;
      },
    };
  };
  return pool;
}

async function compile(client, files = library, extras = {}) {
  const calls = [];
  const handlers = {
    canonicalize({ url }) {
      calls.push(url.replace('mem:', ''));
      return { result: { case: 'url', value: `mem:${calls.at(-1)}` } };
    },
    import({ url }) {
      calls.push(url.replace('mem:', 'load '));
      const contents = files[url.slice(4)];
      return { result: contents ? { case: 'success', value: { contents } } : { case: 'error', value: 'Gone.' } };
    },
  };
  const input = { case: 'string', value: { source: '@use "a";' } };
  const importers = [{ importer: { case: 'importerId', value: 0 } }];
  const { result } = await client.compile({ input, importers, importerScope: '1', style: 1, ...extras }, handlers);
  return [result.value.css ?? result.value.message, calls];
}

async function warmedUp(count) {
  const pool = engines(count);
  const client = new ForecastClient(pool);
  await compile(client);
  return { client, pool: Object.assign(pool, { sent: '', callbacks: 0 }) };
}

test('a text that the worker holds is not sent again', async () => {
  const { client, pool } = await warmedUp(1);
  expect(await compile(client)).toEqual(['a{b:3}', inOrder]);
  expect(pool.sent).not.toContain('some text');
  expect(await compile(client, { ...library, b: '$b: 5;' })).toEqual(['a{b:7}', inOrder]);
});

test('beside another compilation, the worker does not wait for questions that it has seen before', async () => {
  const { client, pool } = await warmedUp(1);
  const results = await Promise.all([1, 2, 3].map(() => compile(client)));
  expect(results).toEqual(Array(3).fill(['a{b:3}', inOrder]));
  expect(pool.callbacks).toBe(inOrder.length);
  expect(pool.sent).not.toContain('some text');
});

test.each([
  ['another text', { b: '$b: 5;' }, 'a{b:7}', inOrder],
  ['fewer loads', { a: '@use "c"; a { b: c.$c }' }, 'a{b:2}', ['a', 'load a', 'c', 'load c']],
  ['more loads', { b: '@forward "d";', d: '$b: 4;' }, 'a{b:6}', inOrder.toSpliced(4, 0, 'd', 'load d')],
  ['a failure', { b: undefined }, 'Gone.', inOrder.slice(0, 4)],
  ['a load that never runs', { c: '$c: 2; @mixin m { @include load-css("d") }' }, 'a{b:3}', inOrder],
])('after %s, the importer gets the questions of a single compilation', async (_name, changes, css, calls) => {
  for (const workers of [1, 2, 3]) {
    const { client } = await warmedUp(workers);
    const results = await Promise.all(
      [{}, changes, changes, {}].map((each) => compile(client, { ...library, ...each })),
    );
    expect(results.slice(1)).toEqual([
      [css, calls],
      [css, calls],
      ['a{b:3}', inOrder],
    ]);
  }
});

test.each([{ globalFunctions: ['f()'] }, { timeoutMs: 9000 }])('with %j nothing is asked ahead', async (extras) => {
  const { client, pool } = await warmedUp(1);
  await Promise.all([1, 2].map(() => compile(client, library, extras)));
  expect(pool.callbacks).toBe(2 * inOrder.length);
});

/** Compiles through the API, with an importer that awaits `pause` before it loads the last file. */
function throughApi(compiler, pause, signal) {
  const importer = {
    canonicalize: (url) => new URL(`mem:${url.replace('mem:', '')}`),
    async load({ pathname }) {
      await (pathname === 'c' ? pause?.() : nextTurn());
      return { contents: library[pathname], syntax: 'scss' };
    },
  };
  return compiler.compileStringAsync('@use "a";', { importers: [importer], style: 'compressed', signal });
}

test('importers may themselves compile, however many wait at once', async () => {
  const compiler = await sass.initAsyncCompiler();
  await throughApi(compiler);
  const all = Array.from({ length: 36 }, () => throughApi(compiler, () => throughApi(compiler)));
  expect((await Promise.all(all)).map(({ css }) => css)).toEqual(Array(36).fill('a{b:3}'));
}, 60_000);

test('aborting ends a compilation whose importer never answers', async () => {
  const compiler = await sass.initAsyncCompiler();
  await throughApi(compiler);
  const controller = new AbortController();
  const hang = () => new Promise(() => controller.abort(new Error('Stopped.')));
  const other = throughApi(compiler);
  await expect(throughApi(compiler, hang, controller.signal)).rejects.toThrow('Stopped.');
  expect((await other).css).toBe('a{b:3}');
});
