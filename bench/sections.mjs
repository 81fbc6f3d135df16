// What is measured. A section prints its table, and gives its speeds relative to native Dart Sass for the chart.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { bazelBuilds } from './bazel.mjs';
import { browserBundle } from './browser.mjs';
import { bundlerBuilds } from './bundlers.mjs';
import { timeCommands, timeSmallestCommand } from './command.mjs';
import { timeDiagnostics } from './editor.mjs';
import { timeGrowth } from './growth.mjs';
import { hugoBuilds } from './hugo.mjs';
import { libraries, loadPathsOf } from './libraries.mjs';
import { timePartials } from './partials.mjs';
import { formatMs, formatSpeed, table } from './report.mjs';
import { geometricMean, median, repeat } from './sampling.mjs';
import { timeWorkspace } from './workspace.mjs';

const native = 'sass-embedded';
const uncached = { SASSD_NO_CACHE: '1' };

function measure(scenario, contender, library, folder, env) {
  const script = fileURLToPath(new URL('scenario.mjs', import.meta.url));
  const job = JSON.stringify({ scenario, contender, library, loadPaths: loadPathsOf(library), folder });
  const options = { env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'inherit'] };
  return JSON.parse(execFileSync(process.execPath, [script, job], options));
}

/** A section that runs `scenario` for each library that has the field `needs`, and each contender. */
function comparison(scenario, { needs = 'entry', env, budgetMs = 0 }) {
  return async ({ names, folder, fail, includesJs }) => {
    const contenders = ['sassd', native, ...(includesJs ? ['sass'] : [])];
    const rows = [];
    const others = contenders.filter((contender) => contender !== native);
    const speeds = Object.fromEntries(others.map((contender) => [contender, []]));
    for (const name of names.filter((each) => needs in libraries[each])) {
      loadPathsOf(name);
      const results = {};
      for (const contender of contenders) {
        const runs = await repeat(budgetMs, 1, () => measure(scenario, contender, name, folder, env));
        results[contender] = { ...runs[0], ms: median(runs.map((run) => run.ms)) };
      }
      for (const contender of others) {
        speeds[contender].push(results[native].ms / results[contender].ms);
        if (results[contender].css !== results[native].css) fail(`${scenario}, ${name}: ${contender} gives other CSS.`);
      }
      const cell = ({ ms, memoryMiB }) => formatMs(ms) + (memoryMiB ? `, ${Math.round(memoryMiB)} MiB` : '');
      rows.push([name, ...Object.values(results).map(cell), ...others.map((each) => formatSpeed(speeds[each].at(-1)))]);
    }
    if (rows.length === 0) return undefined;
    const means = Object.fromEntries(others.map((contender) => [contender, geometricMean(speeds[contender])]));
    const total = ['Geometric mean', ...contenders.map(() => ''), ...Object.values(means).map(formatSpeed)];
    console.log(table(['Library', ...contenders, ...others.map((each) => `${each} speed`)], [...rows, total]));
    return means;
  };
}

function sourceMapOverhead({ names, folder }) {
  const rows = names.map((name) => {
    const { ms, mappedMs } = measure('maps', 'sassd', name, folder, uncached);
    return [name, formatMs(ms), formatMs(mappedMs), `${Math.round((100 * mappedMs) / ms - 100)}%`];
  });
  console.log(table(['Library', 'Without', 'With', 'Added'], rows));
}

async function editToDiagnostics({ folder, fail }) {
  const { breakMs, mendMs } = await timeDiagnostics(folder);
  const nativeMs = measure('edit', native, 'bootstrap', folder).ms;
  const row = (label, ms) => [label, formatMs(ms), formatMs(nativeMs), formatSpeed(nativeMs / ms)];
  const header = ['Edit', 'sassd --lsp', `One ${native} compilation`, 'Speed'];
  console.log(table(header, [row('Brings an error', breakMs), row('Mends it', mendMs)]));
  const speed = nativeMs / Math.max(breakMs, mendMs);
  if (speed < 10) fail('editor: diagnostics take more than a tenth of a native compilation.');
  return { sassd: speed };
}

export const sections = {
  command: { title: 'sass app.scss app.css', run: timeCommands },
  smallest: { title: 'The smallest command', run: timeSmallestCommand },
  cold: { title: 'Cold: process start to first CSS', run: comparison('cold', { budgetMs: 1200 }) },
  warm: { title: 'Warm, nothing cached', run: comparison('warm', { env: uncached }) },
  maps: { title: 'Source maps in sassd, nothing cached', run: sourceMapOverhead },
  edit: { title: 'Rebuild after an edit', run: comparison('edit', {}) },
  deep: { title: 'Edit inside the library', run: comparison('deep', { needs: 'deep' }) },
  partials: { title: 'Edits among imports, with source maps', run: timePartials },
  components: { title: '200 components, start included', run: comparison('components', { needs: 'component' }) },
  vite: { title: 'Vite build of 200 components', run: bundlerBuilds('vite') },
  webpack: { title: 'webpack build of 200 components', run: bundlerBuilds('webpack') },
  hugo: { title: 'Second Hugo build', run: hugoBuilds },
  bazel: { title: 'Bazel build of 200 targets', run: bazelBuilds },
  growth: { title: 'Long loops over one value', run: timeGrowth },
  browser: { title: 'The bundle for browsers', run: browserBundle },
  editor: { title: 'Edit to diagnostics', run: editToDiagnostics },
  workspace: { title: 'The language server in 2,000 files', run: timeWorkspace },
};
