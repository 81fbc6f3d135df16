// The bundle for browsers: its size, and what promises from callbacks cost where there are no threads.
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { formatMs, table } from './report.mjs';
import { median, repeat, timed } from './sampling.mjs';

const counts = [125, 250, 500, 1000];

export async function browserBundle() {
  console.log(table(['Package', 'Minified', 'Gzipped'], ['sassd', 'sass'].map(sizesOf)));
  console.log();
  await timePromises();
}

function sizesOf(name) {
  const stdin = { contents: `export * from '${name}'`, resolveDir: import.meta.dirname };
  const [{ contents }] = buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    logLevel: 'error',
  }).outputFiles;
  return [name, ...[contents, gzipSync(contents, { level: 9 })].map(({ length }) => `${Math.round(length / 1000)} kB`)];
}

async function timePromises() {
  const sass = await import('../dist/browser.mjs');
  const options = {
    importers: [
      {
        canonicalize: async (url) => new URL(`x:${url}`),
        load: async ({ pathname }) => ({ contents: `.${pathname} { a: b }`, syntax: 'scss' }),
      },
    ],
    functions: { 'f($n)': async ([n]) => n },
  };
  // Each compilation has new names, so that it reuses nothing of the one before.
  let serial = 0;
  const statements = { Loads: () => `@use "m${serial++}";`, 'Function calls': () => `a { b: f(${serial++}) }` };
  const rows = [];
  for (const [name, statement] of Object.entries(statements)) {
    const row = [name];
    for (const count of counts) {
      const sample = () =>
        timed(() => sass.compileStringAsync(Array.from({ length: count }, statement).join('\n'), options));
      row.push(formatMs(median(await repeat(500, 1, sample))));
    }
    rows.push(row);
  }
  console.log(table(['Promises from', ...counts.map(String)], rows));
}
