import { afterAll, expect, test } from 'vitest';
import {
  echo,
  expectViolation,
  folderWith,
  number,
  source,
  startCompiler,
  withFunction,
} from '../../conformance/support/fixtures';
import { serverPlace } from './support';

const server = serverPlace();
afterAll(() => server.end());

const startHost = (flags = [], cwd = undefined) =>
  startCompiler({ cwd, env: { ...process.env, ...server.env } }, [...server.command, ...flags]);
const answer = (host, id, call, value) =>
  host.send(id, { functionCallResponse: { id: call.id, success: number(value) } });
const killServer = async () => process.kill((await server.status()).pid, 'SIGKILL');

test('hosts have their own ids, folders and settings, and a protocol error ends only one', async () => {
  const hosts = [1, 2].map((n) =>
    startHost([`--edition=${n}`], folderWith({ 'a.scss': `a { b: f(${n}) (1/2) }` }).path()),
  );
  for (const host of hosts) host.send(1, { compileRequest: { path: 'a.scss', globalFunctions: ['f($x)'] } });
  const calls = await Promise.all(hosts.map(async (host) => (await host.receive(1)).functionCallRequest));
  expect(calls.map((call) => call.arguments[0].number.value)).toEqual([1, 2]);
  expect(await server.status()).toMatchObject({ running: 2, clients: 2 });

  hosts[0].send(1, { compileRequest: source('') });
  await expectViolation(hosts[0], 1, 'PARAMS');
  answer(hosts[1], 1, calls[1], 7);
  expect((await hosts[1].receive(1)).compileResponse.success.css).toContain('b: 7 1 / 2');
  hosts[1].child.stdin.end();
  expect([await hosts[1].exited, hosts[1].stderr]).toEqual([0, '']);
  await server.untilRunning(0);
});

test("one host never gets the kept answers of another's importer", async () => {
  const folder = folderWith({ '1.scss': 'a { b: 1 }', '2.scss': 'a { b: 2 }' });
  const request = source('@use "alias";', { importers: [{ fileImporterId: 0 }], stableImporters: true });
  for (const n of [1, 2]) {
    const host = startHost();
    const compile = () => host.compile(request, { fileImport: () => ({ fileUrl: folder.url(`${n}.scss`) }) });
    expect(await compile()).toMatchObject({ css: `a{b:${n}}`, calls: [{ url: 'alias' }] });
    expect(await compile()).toMatchObject({ css: `a{b:${n}}`, calls: [] });
  }
});

test('bytes that are no packet are a protocol error', async () => {
  const host = startHost();
  await host.write([1, 0x80]);
  await expectViolation(host, 0xffff_ffff, 'PARSE');
});

test('a wrong flag is a usage error', async () => {
  const host = startHost(['--edition=3']);
  expect([await host.exited, host.stderr]).toEqual([64, '--edition must be 1 or 2, not "3".\n']);
});

test('a host does not notice that the server is lost', async () => {
  const host = startHost();
  host.send(1, { compileRequest: withFunction('@debug 1; a { b: f(1) f(2) f(3) } @debug 2;') });
  expect((await host.receive(1)).logEvent.message).toBe('1');
  answer(host, 1, (await host.receive(1)).functionCallRequest, 10);
  const open = (await host.receive(1)).functionCallRequest;
  // This one's second run asks something else.
  host.send(2, { compileRequest: withFunction('a { b: f(math.random()) }') });
  const outdated = (await host.receive(2)).functionCallRequest;
  host.send(3, { compileRequest: withFunction('a { b: f(1) }') });
  const late = (await host.receive(3)).functionCallRequest;
  host.send(3, { cancelEvent: {} });
  await host.receive(3);

  await killServer();
  expect((await host.compile(withFunction('a { b: f(4) }'), echo, 4)).css).toBe('a{b:4}');
  answer(host, 3, late, 0);
  answer(host, 2, outdated, 0);
  answer(host, 1, open, 20);
  const third = (await host.receive(1)).functionCallRequest;
  expect(third.arguments).toMatchObject([number(3)]);
  answer(host, 1, third, 30);
  expect((await host.receive(1)).logEvent.message).toBe('2');
  expect((await host.receive(1)).compileResponse.success.css).toContain('b: 10 20 30');
  answer(host, 2, (await host.receive(2)).functionCallRequest, 5);
  expect((await host.receive(2)).compileResponse.success.css).toContain('b: 5');
  host.child.stdin.end();
  expect([await host.exited, host.stderr, host.inbox]).toEqual([0, '', []]);
});
