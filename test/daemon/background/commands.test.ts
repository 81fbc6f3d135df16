import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { folderWith, shell } from '../../cli/support';
import { serverPlace } from './support';

const server = serverPlace();
beforeAll(() => server.start());
afterAll(() => server.end());

const project = {
  'app.scss': '@use "kit"; a { b: kit.$gap }',
  'lib/_kit.scss': '$gap: (1/2); @warn "careful";',
  'pages/one.scss': '@use "../lib/kit"; a { b: c }',
  'pages/two.scss': 'a { b: $missing }',
  arguments: '-I\nlib\napp.scss\nout/a b.css\n',
};

/** All that a line of Bash prints and leaves in a new copy of the project. */
async function outcomeOf(line, isServed) {
  const folder = folderWith(project);
  const setUp = `export SASSD_SERVER=${isServed ? 1 : 0} SASSD_SERVER_DIR='${server.folder}';`;
  const result = await shell(folder, `${setUp} ${line}`);
  const files = folder.contents();
  return { ...result, files, modes: Object.keys(files).map((name) => fs.statSync(folder.path(name)).mode) };
}

test.each([
  ['sass @arguments --depfile=app.d --color', 1, 0],
  ['umask 077; sass pages:out --depfile=out/all.d', 2, 65],
  ['SASS_PATH=lib SASSD_EDITION=2 sass app.scss', 1, 0],
  ['echo \'@use "lib/kit"; a { b: c }\' | sass --stdin', 1, 0],
  ['sass -I lib app.scss; sass -I lib --allow-read=pages --allow-read=app.scss app.scss', 2, 65],
  ["sass -I lib app.scss; echo '$gap: 2;' > lib/_kit.scss; sass -I lib app.scss", 2, 0],
  ['sass --timeout=50 --stdin <<< "@while true {}" 2>&1 | grep "limit of 50 ms"', 1, 65],
  ['sass -I lib app.scss >/dev/full', 1, 66],
  ['sass missing.scss', 0, 66],
  ['sass <(echo "a { b: c }") /dev/stdout --no-source-map', 0, 0],
])('%s does the same with the server', async (line, compilations, code) => {
  const before = await server.status();
  const [served, alone] = await Promise.all([outcomeOf(line, true), outcomeOf(line, false)]);
  expect(served).toEqual({ ...alone, code });
  expect(await server.status()).toMatchObject({ pid: before.pid, compilations: before.compilations + compilations });
});

test("times are in the client's zone", async () => {
  const cwd = folderWith({ 'a.scss': '' });
  const { stdout } = await server.sass('--update a.scss a.css', { cwd, env: { TZ: 'Etc/GMT-9' } });
  const printed = Date.parse(`${stdout.slice(1, 20).replace(' ', 'T')}Z`);
  expect(Math.round((printed - Date.now()) / 3_600_000)).toBe(9);
});

test("a client without Node's private facilities does the same", async () => {
  const { compilations } = await server.status();
  const command = [process.execPath, '--pending-deprecation', server.command[1]];
  const { stdout, stderr } = await server.sass('--stdin', { command, stdin: `a { b: ${'c'.repeat(300_000)} }` });
  expect(stdout).toHaveLength(300_013);
  expect(stderr).not.toContain('binding');
  expect((await server.status()).compilations).toBe(compilations + 1);
});

test('a killed client takes its work along, and holds up nobody before that', async () => {
  const folder = folderWith({ 'loop.scss': '@while true {}' });
  const options = { cwd: folder.root, env: { ...process.env, ...server.env } };
  const client = spawn(process.execPath, [server.command[1], 'loop.scss', 'loop.css', '--depfile=loop.d'], options);
  try {
    await server.untilRunning(1);
    expect((await server.sass('--stdin -s compressed', { stdin: 'a { b: c }' })).stdout).toBe('a{b:c}\n');
  } finally {
    client.kill('SIGKILL');
  }
  await server.untilRunning(0);
  expect(Object.keys(folder.contents())).toEqual(['loop.scss']);
});

test('a client that loses the server finishes alone, and prints nothing twice', async () => {
  const { pid } = await server.status();
  const folder = folderWith({ 'lib/_gate.scss': '@debug 1; @while true {}' });
  const options = { cwd: folder.root, env: { ...process.env, ...server.env } };
  const client = spawn(process.execPath, [server.command[1], '--stdin', '-Ilib', '--style=compressed'], options);
  const printed = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    client[name].on('data', (chunk) => {
      printed[name] += chunk;
    });
  }
  client.stdin.end('@use "gate"; @debug 2; a { b: c }');
  await new Promise((resolve) => client.stderr.once('data', resolve));
  folder.write('lib/_gate.scss', '@debug 1;');
  process.kill(pid, 'SIGKILL');
  expect(await new Promise((resolve) => client.on('close', resolve))).toBe(0);
  expect(printed).toEqual({ stdout: 'a{b:c}\n', stderr: 'lib/_gate.scss:1 DEBUG: 1\n-:1 DEBUG: 2\n' });
  expect((await server.start()).pid).not.toBe(pid);
});
