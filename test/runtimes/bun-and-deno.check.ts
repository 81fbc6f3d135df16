import { execFile, spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, onTestFinished, test } from 'vitest';
import { sandbox } from '../api/support';
import { checkout, exercise, exercised, projectWith } from './support';

const bin = path.join(checkout, 'dist/sassd.js');
const env = { ...process.env, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1', NO_COLOR: '1' };
const sum = '@function sum($n) { @if $n == 0 { @return 0 } @return $n + sum($n - 1) }';

describe.each([
  ['bun', ['--no-install'], 2000],
  // Its workers have no larger stack than its main thread.
  ['deno', ['run', '--allow-all', '--cached-only'], 500],
])('%s', (program, flags, depth) => {
  const deepCss = `a{b:${(depth * (depth + 1)) / 2}}`;
  /** The process also has to end by itself. */
  const run = async (cwd, ...args) =>
    (await promisify(execFile)(program, [...flags, ...args], { cwd, env, timeout: 30_000, maxBuffer: 2 ** 26 })).stdout;
  const call = async (body, ...args) => {
    const main = `import * as sass from 'sass'; console.log(JSON.stringify(await (${body})(sass, ...${JSON.stringify(args)})));`;
    return JSON.parse(await run(projectWith({ ...exercised.files, 'main.mjs': main })(), 'main.mjs'));
  };

  test('the API', async () => expect(await call(exercise)).toBe(exercised.css));

  test('many compilations at once, with large answers and results', async () => {
    const lengths = await call((sass) => {
      const load = async () => ({ contents: 'a{b:c}'.repeat(20_000), syntax: 'scss' });
      const options = { style: 'compressed', importers: [{ canonicalize: () => new URL('x:a'), load }] };
      return Promise.all(
        Array.from({ length: 12 }, async () => (await sass.compileStringAsync('@use "a";', options)).css.length),
      );
    });
    expect(lengths).toEqual(Array(12).fill(120_000));
  });

  test('a compilation after a pause, and after an endless loop was aborted', async () => {
    const results = await call(async (sass) => {
      const aborted = await sass
        .compileStringAsync('@while true {}', { signal: AbortSignal.timeout(1000) })
        .catch((error) => error.name);
      await new Promise((resolve) => setTimeout(resolve, 500));
      return [aborted, (await sass.compileStringAsync('a{b:c}', { style: 'compressed' })).css];
    });
    expect(results).toEqual(['TimeoutError', 'a{b:c}']);
  });

  test('deep recursion works, and endless recursion is an error', async () => {
    const results = await call(
      async (sass, sum, depth) => {
        const failure = async (compile) => compile().catch((error) => error.sassMessage);
        const deep = `${sum} a{b:sum(${depth})}`;
        const endless = '@mixin m { @include m } @include m;';
        return [
          sass.compileString(deep, { style: 'compressed' }).css,
          (await sass.compileStringAsync(deep, { style: 'compressed' })).css,
          await failure(async () => sass.compileString(endless)),
          await failure(() => sass.compileStringAsync(endless)),
        ];
      },
      sum,
      depth,
    );
    const limit = expect.stringContaining('exceeds the limit');
    expect(results).toEqual([deepCss, deepCss, limit, limit]);
  });

  test('the command line', async () => {
    const at = sandbox({
      'src/a.scss': 'a { b: 1 + 1 }',
      'src/b.scss': `${sum} a{b:sum(${depth})}`,
      'bad.scss': 'a { b: $c }',
    });
    expect(await run(at(), bin, 'src/a.scss')).toBe('a {\n  b: 2;\n}\n');
    await run(at(), bin, '--style=compressed', '--no-source-map', 'src:out');
    expect(['a', 'b'].map((name) => fs.readFileSync(at(`out/${name}.css`), 'utf8'))).toEqual([
      'a{b:2}\n',
      `${deepCss}\n`,
    ]);
    await expect(run(at(), bin, 'bad.scss')).rejects.toMatchObject({
      code: 65,
      stderr: expect.stringContaining('Undefined variable.'),
    });
  });

  test('--watch', async () => {
    const at = sandbox({ 'a.scss': 'a { b: one }' });
    const child = spawn(program, [...flags, bin, '--watch', 'a.scss', 'a.css'], { cwd: at(), env });
    onTestFinished(() => child.kill());
    let printed = '';
    child.stdout.on('data', (text) => {
      printed += text;
    });
    await expect.poll(() => printed, { timeout: 20_000 }).toContain('watching');
    fs.writeFileSync(at('a.scss'), 'a { b: two }');
    await expect.poll(() => fs.readFileSync(at('a.css'), 'utf8'), { timeout: 20_000 }).toContain('two');
  });

  test('--embedded passes the conformance harness', async () => {
    const harness = [
      path.join(checkout, 'node_modules/vitest/vitest.mjs'),
      'run',
      'test/conformance',
      '--maxWorkers=1',
    ];
    const command = JSON.stringify([program, ...flags, bin]);
    const { stdout } = await promisify(execFile)(process.execPath, harness, {
      cwd: checkout,
      env: { ...env, SASS_EMBEDDED_COMMAND: command },
    });
    expect(stdout).toMatch(/Tests +\d+ passed/);
  });
});
