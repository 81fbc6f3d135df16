import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { limits } from '../../src/source/limits';
import { sassdCommand } from '../conformance/support/compiler-process';
import {
  echo,
  expectViolation,
  folderWith,
  number,
  source,
  startCompiler,
  withFunction,
} from '../conformance/support/fixtures';

const start = (flags = [], env = {}) => startCompiler({ env: { ...process.env, ...env } }, [...sassdCommand, ...flags]);

async function looping(daemon, body = '') {
  daemon.send(1, { compileRequest: source(`@debug started; @while true { ${body} }`) });
  await daemon.receive(1);
  return daemon;
}

describe('settings', () => {
  test.each([
    [['--edition', '2'], {}],
    [['--edition=2', '--no-cache', '--cache-size', '1'], {}],
    // This needs a larger worker than the one that boots before the flags are read.
    [['--edition=2', '--cache-size=1GiB'], {}],
    [[], { SASSD_EDITION: '2' }],
  ])('%j with %j is the default for requests', async (flags, env) => {
    const daemon = start(flags, env);
    expect((await daemon.compile(source('a {b: (1/2)}'))).css).toBe('a{b:1/2}');
    expect((await daemon.compile(source('a {b: (1/2)}', { edition: 1 }))).css).toBe('a{b:.5}');
  });

  test.each([
    [['--edition', '3'], '--edition must be 1 or 2'],
    [['--watch'], "Unknown option '--watch'"],
    [['a.scss'], "Unexpected argument 'a.scss'"],
  ])('%j is a usage error', async (flags, message) => {
    const daemon = start(flags);
    expect([await daemon.exited, daemon.stderr]).toEqual([64, expect.stringContaining(message)]);
  });

  test('--timeout holds unless the request has its own', async () => {
    const daemon = start(['--timeout', '0.1s']);
    const message = async (rest) => (await daemon.compile(source('@while true {}', rest))).failure.message;
    expect(await message({})).toBe('Compilation time exceeds the limit of 100 ms.');
    expect(await message({ timeoutMs: 20 })).toBe('Compilation time exceeds the limit of 20 ms.');
  });

  test('--allow-read makes what lies outside look absent', async () => {
    const folder = folderWith({
      'in/_own.scss': 'a {b: c}',
      'out/_secret.scss': 'secret {b: c}',
      'node_modules/kit/package.json': '{"sass": "a.scss"}',
      'node_modules/kit/a.scss': 'secret {b: c}',
    });
    fs.symlinkSync(folder.path('out'), folder.path('in/link'), 'junction');
    const importers = [{ path: folder.path('in') }, { nodePackageImporter: { entryPointDirectory: folder.path() } }];
    const load = async (daemon, url) => {
      const { css, failure } = await daemon.compile(source(`@use "${url}" as x;`, { importers }));
      return css ?? failure.message;
    };
    const [open, confined] = [start(), start(['--allow-read', folder.path('in')])];
    expect(await load(confined, 'own')).toBe('a{b:c}');
    for (const url of ['../out/secret', folder.url('out/secret'), 'link/secret', 'pkg:kit']) {
      expect(await load(open, url)).toBe('secret{b:c}');
      expect(await load(confined, url)).toBe("Can't find stylesheet to import.");
    }
    expect((await confined.compile({ path: folder.path('out/_secret.scss') })).failure.message).toMatch(/^Cannot open/);
  });
});

describe('limits', () => {
  test('recursion just within the call depth succeeds', async () => {
    const depth = limits.callDepth - 10;
    const text = `@function f($n) { @if $n > 0 { @each $_ in a { @return 1 + (f($n - 1)); } } @return 0; } a { b: f(${depth}); }`;
    expect((await start().compile(source(text))).css).toBe(`a{b:${depth}}`);
  });

  test.each([
    ['call depth', '@mixin m { @include m; } a { @include m; }', limits.callDepth],
    ['nesting', `a { b: ${'('.repeat(1e5)}1${')'.repeat(1e5)}; }`, limits.nesting],
    ['string length', '$s: ab; @while true { $s: $s + $s; }', limits.stringLength],
    [
      'values for the host',
      '$l: 1; @for $_ from 1 through 40 { $l: ($l, $l); } a { b: f($l); }',
      limits.callbackValues,
    ],
    [
      'memory',
      `@use "sass:string"; $s: a; @for $_ from 1 through 18 { $s: $s + $s; } $l: ();
       @while true { $l: ($l, string.to-upper-case($s)); }`,
      limits.memoryMiB,
    ],
  ])('passing the limit on %s fails that compilation alone, at a place', async (_, text, limit) => {
    const daemon = start(['--no-cache']);
    const functionCall = async () => {
      const { failure } = await daemon.compile(withFunction(text));
      expect(failure.message).toContain(`limit of ${limit}`);
      expect(failure.span.start.offset).toBeGreaterThan(0);
      return { success: number(1) };
    };
    expect((await daemon.compile(withFunction('a {b: f(0)}'), { functionCall })).css).toBe('a{b:1}');
    expect(daemon.stderr).toBe('');
  });

  test('a few steps that fill the memory fail that compilation alone', async () => {
    const daemon = start(['--no-cache']);
    const copies = 'string.to-upper-case($s), '.repeat(100);
    const text = `@use "sass:string"; $s: a; @for $_ from 1 through 26 { $s: $s + $s; } $l: (${copies});`;
    expect((await daemon.compile(source(text))).failure.message).toContain(`limit of ${limits.memoryMiB}`);
    expect((await daemon.compile(source('a {b: c}'))).css).toBe('a{b:c}');
  });

  test('an oversized packet is refused by its length, in one line', async () => {
    const daemon = start();
    await daemon.write([0x80, 0x80, 0x80, 0x80, 0x80, 0x20]);
    await expectViolation(daemon, 0xffff_ffff, 'PARSE');
    expect(daemon.stderr).toMatch(new RegExp(`^.*limit of ${limits.packetBytes}.\n$`));
  });
});

describe('during an endless loop, the daemon', () => {
  test('exits when stdin closes', async () => {
    const daemon = await looping(start());
    daemon.child.stdin.end();
    expect([await daemon.exited, daemon.stderr]).toEqual([0, '']);
  });

  test('exits when stdout breaks', async () => {
    const daemon = await looping(start(), '@debug again;');
    daemon.child.stdout.destroy();
    expect([await daemon.exited, daemon.stderr]).toEqual([0, '']);
  });

  test('exits when stdin closes while no one reads stdout', async () => {
    const daemon = await looping(start(), `@debug ${'x'.repeat(1e5)};`);
    daemon.child.stdout.pause();
    await sleep(300);
    daemon.child.stdin.end();
    expect(await new Promise((resolve) => daemon.child.on('exit', resolve))).toBe(0);
  });

  test.each(['SIGINT', 'SIGTERM'])('ends on %s', async (signal) => {
    const daemon = await looping(start());
    daemon.child.kill(signal);
    expect(await daemon.exited).toBe(signal);
  });
});

test('a slow reader holds a compilation back and loses nothing', async () => {
  const folder = folderWith({ 'late.scss': 'a {b: early}' });
  const daemon = start();
  await daemon.compile(source(''));
  daemon.child.stdout.pause();
  const text = `@for $i from 1 through 200 { @debug ${'x'.repeat(5e4)} $i; } @import "late";`;
  const result = daemon.compile(source(text, { importers: [{ path: folder.path() }], silenceDeprecation: ['import'] }));
  await sleep(1000);
  fs.writeFileSync(folder.path('late.scss'), 'a {b: late}');
  daemon.child.stdout.resume();
  const { css, logs } = await result;
  expect(css).toBe('a{b:late}');
  expect(logs.map((log) => Number(log.message.slice(5e4)))).toEqual(Array.from({ length: 200 }, (_, n) => n + 1));
});

test('packets stay whole and in order when several threads write them to a reader that stalls', async () => {
  const daemon = start();
  const stutter = setInterval(
    () => (daemon.child.stdout.isPaused() ? daemon.child.stdout.resume() : daemon.child.stdout.pause()),
    5,
  );
  onTestFinished(() => clearInterval(stutter));
  // Waiting for each other puts the lanes on workers of their own.
  const lanes = Array.from({ length: 4 }, (_, lane) => lane + 1);
  const waiting = [];
  const meet = () =>
    new Promise(
      (resolve) => waiting.push(resolve) === lanes.length && waiting.map((each) => each({ success: number(1) })),
    );
  await Promise.all(
    lanes.map(async (lane) => {
      await daemon.compile(withFunction('a {b: f(1)}'), { functionCall: meet }, lane);
      for (let n = 0; n < 40; n++) {
        const word = 'x'.repeat(1 + ((n * 7919 + lane) % 60_000));
        const { css, logs } = await daemon.compile(
          withFunction(`@debug ${n}; a {b: f(${word})} @debug end;`),
          echo,
          lane,
        );
        expect([css === `a{b:${word}}`, logs.map((log) => log.message)]).toEqual([true, [`${n}`, 'end']]);
      }
    }),
  );
});

test('large results that wait for the reader do not overwrite each other', async () => {
  const daemon = start();
  await daemon.compile(source(''));
  daemon.child.stdout.pause();
  const words = [...'abcdef'].map((letter) => letter.repeat(400_000));
  const results = [];
  for (const word of words) {
    results.push(daemon.compile(source(`a {b: ${word}}`)));
    await sleep(50);
  }
  daemon.child.stdout.resume();
  expect((await Promise.all(results)).map(({ css }, n) => css === `a{b:${words[n]}}`)).toEqual(words.map(() => true));
});
