// Runs one scenario with one compiler, in a process of its own, and prints its time, memory and a digest of its CSS.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { libraries } from './libraries.mjs';
import { median, repeat, timed } from './sampling.mjs';

const { scenario, contender, library: name, loadPaths, folder } = JSON.parse(process.argv[2]);
const library = libraries[name];
const sass = createRequire(import.meta.url)(contender);
// Each package is used in the way that is fastest for it and still shares work between calls.
const compiler = contender === 'sass' ? sass.initCompiler() : await sass.initAsyncCompiler();
const digest = createHash('sha256');
const budgetMs = 1000;

function compile(source, file, options) {
  const all = { url: pathToFileURL(path.join(folder, file)), loadPaths, logger: sass.Logger.silent, ...options };
  return contender === 'sass' ? compiler.compileString(source, all) : compiler.compileStringAsync(source, all);
}

/** The median time of `build(n)` once it is warm. The CSS of the first three is compared between compilers. */
async function steadily(build) {
  let count = 0;
  const sample = async () => {
    let result;
    const ms = await timed(async () => {
      result = await build(count);
    });
    if (count++ < 3) digest.update(result.css);
    return ms;
  };
  // Native code needs no time to be optimised.
  await repeat(contender === 'sass-embedded' ? 0 : 2 * budgetMs, 1, sample);
  return median(await repeat(budgetMs, 2, sample));
}

const scenarios = {
  async cold() {
    digest.update((await compile(library.entry, 'main.scss')).css);
    return { ms: performance.now() };
  },

  async warm() {
    return { ms: await steadily(() => compile(library.entry, 'main.scss')) };
  },

  async maps() {
    const time = (sourceMap) => timed(() => compile(library.entry, 'main.scss', { sourceMap }));
    // In turns, so that both see the same state of the JIT and the machine.
    const pair = async () => [await time(false), await time(true)];
    await repeat(budgetMs, 4, pair);
    const pairs = await repeat(1.5 * budgetMs, 5, pair);
    return { ms: median(pairs.map(([plain]) => plain)), mappedMs: median(pairs.map(([, mapped]) => mapped)) };
  },

  async edit() {
    return { ms: await steadily((n) => compile(`${library.entry}\n.mine { width: ${n}px; }`, 'main.scss')) };
  },

  async deep() {
    const copy = path.join(folder, contender);
    const [packageName] = library.deep.split('/');
    const filter = (file) => fs.statSync(file).isDirectory() || /\.s[ac]ss$/.test(file);
    fs.cpSync(path.join(loadPaths[0], packageName), path.join(copy, packageName), { recursive: true, filter });
    const file = path.join(copy, library.deep);
    const original = fs.readFileSync(file, 'utf8');
    const ms = await steadily((n) => {
      fs.writeFileSync(file, `${original}\n.edited { width: ${n}px; }`);
      return compile(library.entry, 'main.scss', { loadPaths: [copy] });
    });
    return { ms };
  },

  async components() {
    // Like a bundler's, this importer is asked about every load that is not relative, and knows only its aliases.
    const importers = [
      {
        canonicalize: (url) => (url === '@/tokens' ? new URL('alias:tokens') : null),
        load: () => ({ contents: '$gap: 4px;', syntax: 'scss' }),
      },
    ];
    const build = (n) => {
      const source = `@use "@/tokens";\n${library.component(n)}\n.c${n}-gap { gap: tokens.$gap; }`;
      return compile(source, `feature-${n % 20}/c${n}/style.scss`, { importers, sourceMap: true });
    };
    const css = [];
    const queue = Array(200).keys();
    const lane = async () => {
      for (const n of queue) css[n] = (await build(n)).css;
    };
    await Promise.all(Array.from({ length: 8 }, lane));
    digest.update(css.join('\n'));
    return { ms: performance.now() };
  },
};

/** Of this process and the compilers that it started. Only Linux tells that of a running child. */
function peakMemoryMiB() {
  const own = process.resourceUsage().maxRSS;
  if (process.platform !== 'linux') return contender === 'sass-embedded' ? undefined : own / 1024;
  let total = own;
  for (const pid of fs.readdirSync('/proc').filter((entry) => /^\d+$/.test(entry))) {
    try {
      const status = fs.readFileSync(`/proc/${pid}/status`, 'utf8');
      if (status.includes(`\nPPid:\t${process.pid}\n`)) total += Number(/^VmHWM:\s*(\d+)/m.exec(status)[1]);
    } catch {
      // The process has ended since the folder was listed.
    }
  }
  return total / 1024;
}

const result = await scenarios[scenario]();
console.log(JSON.stringify({ ...result, memoryMiB: peakMemoryMiB(), css: digest.digest('hex') }));
await compiler.dispose();
