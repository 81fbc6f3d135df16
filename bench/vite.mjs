// A whole Vite build of 200 component stylesheets on one library, with each contender installed as `sass-embedded`.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { builtCss, createProject } from '../test/bundlers/project.mjs';
import { libraries, loadPathsOf } from './libraries.mjs';
import { formatMs, formatSpeed, table } from './report.mjs';
import { geometricMean, timed } from './sampling.mjs';

const componentCount = 200;

/**
 * How components name the library. Vite's importer resolves a bare name, and then reads every file of the library
 * again for each component, whichever compiler asks. Behind a `pkg:` URL the compiler reads the files itself.
 */
const routes = {
  'bare name': { importers: '[]', rewrite: (source) => source },
  'pkg: URL': {
    importers: '[new NodePackageImporter()]',
    rewrite: (source) => source.replace(/(@use|@import) "(?!sass:)/g, '$1 "pkg:'),
  },
};

const buildScript = (route) => `import { NodePackageImporter } from 'sass-embedded';
import { build } from 'vite';
const scss = { importers: ${route.importers}, quietDeps: true, silenceDeprecations: ['import'] };
await build({
  configFile: false,
  logLevel: 'error',
  css: { preprocessorOptions: { scss } },
  build: { rollupOptions: { input: 'src/main.js' } },
});`;

/** Times the process from its start to its exit. */
async function build(folder, contender, name, route) {
  const paths = Array.from({ length: componentCount }, (_, n) => `feature-${n % 20}/c${n}/style.scss`);
  createProject(folder, contender, {
    ...Object.fromEntries(paths.map((file, n) => [`src/${file}`, route.rewrite(libraries[name].component(n))])),
    'src/main.js': paths.map((file) => `import './${file}';`).join('\n'),
    'build.mjs': buildScript(route),
  });
  for (const spec of libraries[name].packages ?? []) {
    const packageName = spec.slice(0, spec.lastIndexOf('@'));
    const link = path.join(folder, 'node_modules', packageName);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(path.join(loadPathsOf(name)[0], packageName), link, 'junction');
  }
  const options = { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] };
  const ms = await timed(() => execFileSync(process.execPath, ['build.mjs'], options));
  return { ms, css: builtCss(folder) };
}

export async function viteBuilds({ names, folder, fail }) {
  const rows = [];
  const speeds = [];
  for (const name of names.filter((each) => 'component' in libraries[each])) {
    for (const [label, route] of Object.entries(routes)) {
      const ours = await build(fs.mkdtempSync(path.join(folder, 'sassd-')), 'sassd', name, route);
      const native = await build(fs.mkdtempSync(path.join(folder, 'native-')), 'sass-embedded', name, route);
      if (ours.css !== native.css) fail(`vite, ${name} by ${label}: sassd gives other CSS.`);
      speeds.push(native.ms / ours.ms);
      rows.push([name, label, formatMs(ours.ms), formatMs(native.ms), formatSpeed(speeds.at(-1))]);
    }
  }
  if (rows.length === 0) return undefined;
  const mean = geometricMean(speeds);
  const total = ['Geometric mean', '', '', '', formatSpeed(mean)];
  console.log(table(['Library', 'Loaded by', 'sassd', 'sass-embedded', 'sassd speed'], [...rows, total]));
  if (mean < 3) fail('vite: the builds are less than three times as fast.');
  return { sassd: mean };
}
