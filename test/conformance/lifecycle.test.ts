import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { command, source, startCompiler, withFunction } from './support/fixtures';

const version = /^\d+\.\d+\.\d+/;

test('a version request is answered under its own id', async () => {
  const compiler = startCompiler();
  compiler.send(0, { versionRequest: { id: 42 } });
  expect(await compiler.receive()).toMatchObject({
    id: 0,
    versionResponse: {
      id: 42,
      protocolVersion: '3.4.0',
      compilerVersion: expect.stringMatching(version),
      implementationVersion: expect.stringMatching(version),
      implementationName: expect.stringMatching(/\S/),
    },
  });
});

test('--embedded --version prints JSON indented by two spaces', () => {
  const text = execFileSync(command[0], [...command.slice(1), '--embedded', '--version'], { encoding: 'utf8' });
  const printed = JSON.parse(text);
  expect(Object.keys(printed)).toEqual([
    'protocolVersion',
    'compilerVersion',
    'implementationVersion',
    'implementationName',
    'id',
  ]);
  expect(printed).toMatchObject({ protocolVersion: '3.4.0', id: 0 });
  expect(text.trimEnd().replaceAll('\r', '')).toBe(JSON.stringify(printed, null, 2));
});

test.each([
  ['at the start', () => {}],
  ['after a compilation', (compiler) => compiler.compile(source('a {b: c}'))],
  [
    'during a callback',
    (compiler) => {
      compiler.send(1, { compileRequest: withFunction('a {b: f(1)}') });
      return compiler.receive(1);
    },
  ],
])('closing stdin %s exits with 0, silently', async (_, prepare) => {
  const compiler = startCompiler();
  await prepare(compiler);
  compiler.child.stdin.end();
  expect(await compiler.exited).toBe(0);
  expect([compiler.inbox, compiler.stderr]).toEqual([[], '']);
});

test.each(['SIGINT', 'SIGTERM'])('%s ends the compiler silently', async (signal) => {
  const compiler = startCompiler();
  await compiler.compile(source('a {b: c}'));
  compiler.child.kill(signal);
  expect([0, signal]).toContain(await compiler.exited);
  expect(compiler.stderr).toBe('');
});
