import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { create } from '@bufbuild/protobuf';
import { sizeDelimitedDecodeStream, sizeDelimitedEncode } from '@bufbuild/protobuf/wire';
import { expect, onTestFinished, test } from 'vitest';
import { SandboxedTenant } from '../../src/daemon/bazel/sandbox';
import { compileOnPool } from '../../src/pool/client';
import { WorkRequestSchema, WorkResponseSchema } from '../../src/protocol/generated/bazel_worker_pb';
import { bin, folderWith, run } from '../cli/support';

function startWorker(folder, ...openingArgs) {
  const child = spawn(process.execPath, [bin, ...openingArgs, '--persistent_worker'], { cwd: folder.root });
  onTestFinished(() => child.kill());
  const responses = sizeDelimitedDecodeStream(WorkResponseSchema, child.stdout)[Symbol.asyncIterator]();
  const worker = {
    child,
    send: (request) => child.stdin.write(sizeDelimitedEncode(WorkRequestSchema, create(WorkRequestSchema, request))),
    receive: async () => (await responses.next()).value,
    ask: (request) => {
      worker.send(request);
      return worker.receive();
    },
  };
  return worker;
}

const under = (prefix, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${prefix}/${name}`, text]));

test('a request gives the same files and messages in any sandbox, and as a plain command', async () => {
  const args = ['-I', 'lib', '-p', 'node', '--depfile=out/a.d', '--rebase-urls', 'a b.scss', 'out/a.css'];
  const project = {
    'a b.scss': '@use "kit"; @use "pkg:p"; @use "../beside/c"; a { b: kit.$gap }',
    'lib/_kit.scss': '$gap: 1px; @warn "careful"; i { j: url(k.png) }',
    'node_modules/p/package.json': '{ "sass": "p.scss" }',
    'node_modules/p/p.scss': 'p { q: r }',
    '../beside/_c.scss': 'c { d: e }',
    params: `${args.join('\r\n')}\r\n`,
  };
  const places = ['plain/main', 'box/1/main', 'box/22/main'];
  const folder = folderWith(Object.assign({}, ...places.map((place) => under(place, project))));
  const outputsIn = (place) => ['a.css', 'a.css.map'].map((name) => folder.read(`${place}/out/${name}`));

  const { stderr } = await run({ root: folder.path('plain/main') }, '@params');
  expect(stderr).toContain('careful');
  expect(JSON.parse(folder.read('plain/main/out/a.css.map')).sources).toContain('../a%20b.scss');
  expect(folder.read('plain/main/out/a.css')).toContain('url(../lib/k.png)');
  const worker = startWorker(folder);
  for (const sandboxDir of places.slice(1)) {
    expect(await worker.ask({ requestId: 1, arguments: args, sandboxDir })).toMatchObject({
      exitCode: 0,
      output: stderr,
    });
    expect(outputsIn(sandboxDir)).toEqual(outputsIn('plain/main'));
    expect(folder.read(`${sandboxDir}/out/a.d`)).toMatch(/^out\/a.css: \\\n {2}a\\ b.scss \\\n {2}lib\/_kit.scss/);
  }
});

test('overlapping requests each see only their own sandbox', async () => {
  const entry = { 'a.scss': '@use "kit"; a { b: kit.$gap }' };
  const folder = folderWith({
    ...under('1', { ...entry, '_kit.scss': '$gap: 1;' }),
    ...under('2', { ...entry, '_kit.scss': '$gap: 2;' }),
    ...under('3', entry),
  });
  const worker = startWorker(folder, '--style=compressed');
  const ids = [1, 2, 3];
  for (const id of ids) worker.send({ requestId: id, arguments: ['a.scss'], sandboxDir: `${id}` });
  const responses = await Promise.all(ids.map(worker.receive));
  expect(responses.sort((a, b) => a.requestId - b.requestId)).toMatchObject([
    { exitCode: 0, output: 'a{b:1}\n' },
    { exitCode: 0, output: 'a{b:2}\n' },
    { exitCode: 65, output: expect.stringContaining("Can't find stylesheet") },
  ]);
});

test('the compiler cannot tell sandboxes apart, so that it reuses its work', () => {
  const seen = [];
  const pool = { start: (request, _listener, _envelope, _direct, { folder }) => seen.push({ request, folder }) };
  for (const sandbox of ['/work/box/1', '/work/box/2']) {
    void compileOnPool(new SandboxedTenant(pool, '/work', sandbox).starterFor({}), {
      input: { case: 'path', value: `${sandbox}/a.scss` },
      importers: [{ importer: { case: 'path', value: `${sandbox}/lib` } }],
    });
  }
  expect(seen).toEqual([seen[0], seen[0]]);
});

test('a cancelled request gets one answer and writes nothing', async () => {
  const folder = folderWith({ 'loop.scss': '@while true {}', 'a.scss': '' });
  const worker = startWorker(folder);
  worker.send({ requestId: 1, arguments: ['loop.scss', 'loop.css'] });
  expect(await worker.ask({ requestId: 2, arguments: ['a.scss'] })).toMatchObject({ requestId: 2, exitCode: 0 });
  worker.send({ requestId: 2, cancel: true });
  expect(await worker.ask({ requestId: 1, cancel: true })).toMatchObject({ requestId: 1, wasCancelled: true });
  worker.child.stdin.end();
  expect(await worker.receive()).toBeUndefined();
  expect(folder.has('loop.css')).toBe(false);
});

test('requests without an id are answered in order, bad ones too', async () => {
  const worker = startWorker(folderWith({ 'a.scss': 'a { b: c }' }));
  const lines = ['a.scss', '--watch a.scss:a.css', '--stdin', '--nonsense', 'missing.scss'];
  for (const line of lines) worker.send({ arguments: line.split(' ') });
  expect(await Promise.all(lines.map(worker.receive))).toMatchObject([
    { exitCode: 0 },
    { exitCode: 64, output: '--watch cannot be used in a persistent worker.\n' },
    { exitCode: 66, output: 'Error reading standard input: a persistent worker has none.\n' },
    { exitCode: 64, output: expect.stringContaining('--nonsense') },
    { exitCode: 66, output: 'Error reading missing.scss: Cannot open file.\n' },
  ]);
  worker.child.stdin.write(Uint8Array.of(2, 0xff, 0xff));
  expect(await once(worker.child, 'exit')).toEqual([76, null]);
});

test('paths that begin with @ are still paths', async () => {
  const folder = folderWith({ '@kit/a.scss': '@use "b";', '@lib/_b.scss': 'a { b: c }', 'kit/a.scss': '', lib: '' });
  expect((await run(folder, '-I @lib @kit/a.scss -s compressed')).stdout).toBe('a{b:c}\n');
});
