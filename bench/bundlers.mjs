// Whole builds of 200 component stylesheets on one library, with each contender installed as `sass-embedded`.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { builtCss, createProject } from '../test/bundlers/project.mjs';
import { libraries, loadPathsOf } from './libraries.mjs';
import { formatMs, formatSpeed, table } from './report.mjs';
import { timed } from './sampling.mjs';

export const componentCount = 200;

/** The variables of each way to use sassd. The first is what installing it gives. */
const setups = {
  'alias alone': { SASSD_STABLE_IMPORTERS: '0' },
  'stable importers': { SASSD_STABLE_IMPORTERS: '1' },
};

const sassOptions = JSON.stringify({ quietDeps: true, silenceDeprecations: ['import'] });

const buildScripts = {
  vite: `import { build } from 'vite';
await build({
  configFile: false,
  logLevel: 'error',
  css: { preprocessorOptions: { scss: ${sassOptions} } },
  build: { rollupOptions: { input: 'src/main.js' } },
});`,
  webpack: `import webpack from 'webpack';
const loader = { loader: 'sass-loader', options: { api: 'modern-compiler', sassOptions: ${sassOptions} } };
const rule = { test: /\\.scss$/, type: 'asset/resource', generator: { filename: '[path][name].css' }, use: [loader] };
const compiler = webpack({ mode: 'none', entry: './src/main.js', module: { rules: [rule] } });
compiler.run((error, stats) => {
  if (error || stats.hasErrors()) throw error ?? new Error(stats.toString('errors-only'));
  compiler.close(() => {});
});`,
};

/** Times the process from its start to its exit. */
async function build(parent, bundler, name, contender, variables) {
  const folder = fs.mkdtempSync(path.join(parent, `${contender}-`));
  const paths = Array.from({ length: componentCount }, (_, n) => `feature-${n % 20}/c${n}/style.scss`);
  createProject(folder, contender, {
    ...Object.fromEntries(paths.map((file, n) => [`src/${file}`, libraries[name].component(n)])),
    'src/main.js': paths.map((file) => `import './${file}';`).join('\n'),
    'build.mjs': buildScripts[bundler],
  });
  for (const spec of libraries[name].packages ?? []) {
    const packageName = spec.slice(0, spec.lastIndexOf('@'));
    const link = path.join(folder, 'node_modules', packageName);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(path.join(loadPathsOf(name)[0], packageName), link, 'junction');
  }
  const options = { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'], env: { ...process.env, ...variables } };
  const ms = await timed(() => execFileSync(process.execPath, ['build.mjs'], options));
  return { ms, css: builtCss(folder) };
}

/** Builds with sass-embedded and with each set-up, and gives a row and a speed for each set-up. */
export async function compareSetups(name, buildWith, fail) {
  const native = await buildWith('sass-embedded', {});
  const results = [];
  for (const [setup, variables] of Object.entries(setups)) {
    const ours = await buildWith('sassd', variables);
    if (ours.css !== native.css) fail(`${name} with ${setup}: sassd gives other CSS.`);
    const speed = native.ms / ours.ms;
    results.push({ speed, row: [name, setup, formatMs(ours.ms), formatMs(native.ms), formatSpeed(speed)] });
  }
  return results;
}

export function setupTable(results) {
  const rows = results.map(({ row }) => row);
  return table(['Library', 'Set-up', 'sassd', 'sass-embedded', 'sassd speed'], rows);
}

/** A section with no mean. Its speed in the chart is that of the slowest row. */
export function bundlerBuilds(bundler) {
  return async ({ names, folder, fail }) => {
    const results = [];
    for (const name of names.filter((each) => 'component' in libraries[each])) {
      results.push(...(await compareSetups(name, (...how) => build(folder, bundler, name, ...how), fail)));
    }
    if (results.length === 0) return undefined;
    console.log(setupTable(results));
    return { sassd: Math.min(...results.map(({ speed }) => speed)) };
  };
}
