// A whole Vite build of 200 component stylesheets on one library, with each contender installed as `sass-embedded`.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { builtCss, createProject, viteScript } from '../test/bundlers/project.mjs';
import { libraries, loadPathsOf } from './libraries.mjs';
import { formatMs, formatSpeed, table } from './report.mjs';
import { geometricMean, timed } from './sampling.mjs';

const componentCount = 200;
const leastSpeed = 3;

/** From the start of the process to its exit. */
async function build(folder, contender, name) {
  const paths = Array.from({ length: componentCount }, (_, n) => `feature-${n % 20}/c${n}/style.scss`);
  createProject(folder, contender, {
    ...Object.fromEntries(paths.map((file, n) => [`src/${file}`, libraries[name].component(n)])),
    'src/main.js': paths.map((file) => `import './${file}';`).join('\n'),
    'build.mjs': viteScript({
      css: { preprocessorOptions: { scss: { quietDeps: true, silenceDeprecations: ['import'] } } },
      build: { rollupOptions: { input: 'src/main.js' } },
    }),
  });
  // Vite's own importer finds the library in node_modules, as in a real app.
  for (const spec of libraries[name].packages ?? []) {
    const packageName = spec.slice(0, spec.lastIndexOf('@'));
    const link = path.join(folder, 'node_modules', packageName);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(path.join(loadPathsOf(name)[0], packageName), link, 'junction');
  }
  const ms = await timed(() =>
    execFileSync(process.execPath, ['build.mjs'], { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] }),
  );
  return { ms, css: builtCss(folder) };
}

export async function viteBuilds({ names, folder, fail }) {
  const rows = [];
  const speeds = [];
  for (const name of names.filter((each) => 'component' in libraries[each])) {
    const ours = await build(path.join(folder, name, 'sassd'), 'sassd', name);
    const native = await build(path.join(folder, name, 'native'), 'sass-embedded', name);
    const speed = native.ms / ours.ms;
    if (ours.css !== native.css) fail(`vite, ${name}: sassd gives other CSS.`);
    if (speed < leastSpeed) fail(`vite, ${name}: the build is less than ${leastSpeed} times as fast.`);
    speeds.push(speed);
    rows.push([name, formatMs(ours.ms), formatMs(native.ms), formatSpeed(speed)]);
  }
  if (rows.length === 0) return undefined;
  console.log(table(['Library', 'sassd', 'sass-embedded', 'sassd speed'], rows));
  return { sassd: geometricMean(speeds) };
}
