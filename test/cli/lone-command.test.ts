import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../conformance/support/fixtures';

const bin = path.resolve('dist/sassd.js');
const probe = `process.on('worker', () => process.stderr.write('(a worker)\\n'));`;

function compile(source, { nodeFlags = [], flags = [] } = {}) {
  const folder = folderWith({ 'a.scss': source, 'probe.cjs': probe });
  const args = [...nodeFlags, '-r', './probe.cjs', bin, '-s', 'compressed', ...flags, 'a.scss'];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder.path(''), encoding: 'utf8' });
  return [status, stdout, stderr.split('\n').slice(0, 3).join('\n')];
}

const countdown = '@function f($n) { @if $n == 0 { @return 0; } @return f($n - 1) + 1; }';
const around = (text) => `@debug before; ${text} @debug after;`;
const onceEach = 'a.scss:1 DEBUG: before\n(a worker)\na.scss:1 DEBUG: after';

test('needs no worker', () => {
  expect(compile('a { b: c; }')).toEqual([0, 'a{b:c}\n', '']);
});

test('moves to a worker for deep recursion, and repeats no message', () => {
  expect(compile(around(`${countdown} a { b: f(9000); }`))).toEqual([0, 'a{b:9000}\n', onceEach]);
});

test('moves to a worker for a huge value', () => {
  const text =
    '@use "sass:string"; @debug before; $s: a; @for $i from 1 through 21 { $s: $s + $s; } a { b: string.length($s); } @debug after;';
  expect(compile(text)).toEqual([0, 'a{b:2097152}\n', onceEach]);
});

test('reports the real limits', () => {
  expect(compile('@function f() { @return f(); } a { b: f(); }')[2]).toContain(
    'Call depth exceeds the limit of 10000.',
  );
  expect(compile('$s: a; @while true { $s: $s + $s; }')[2]).toContain('String length exceeds the limit of 67108864.');
});

test('fails with a Sass error when it fills a small heap', () => {
  const text = '$all: (); @while true { $all: ($all, $all, 1px * random(), 2px * random()); }';
  const [status, , stderr] = compile(text, { nodeFlags: ['--max-old-space-size=200'], flags: ['--quiet'] });
  expect([status, stderr]).toEqual([65, expect.stringContaining('Memory in MiB exceeds the limit')]);
});

test('keeps to --timeout', () => {
  const [status, , stderr] = compile('@while true {}', { flags: ['--timeout=100'] });
  expect([status, stderr]).toEqual([65, expect.stringContaining('Compilation time exceeds the limit of 100 ms.')]);
});

test('reads a pipe once', () => {
  const line = `"${process.execPath}" "${bin}" -s compressed <(echo '${countdown} a { b: f(9000); }')`;
  expect(spawnSync('bash', ['-c', line], { encoding: 'utf8' }).stdout).toBe('a{b:9000}\n');
});
