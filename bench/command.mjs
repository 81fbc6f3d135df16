// Whole commands, from the start of the process to its exit, beside the native binary.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { libraries, loadPathsOf } from './libraries.mjs';
import { formatMs, formatSpeed, table } from './report.mjs';
import { geometricMean, median } from './sampling.mjs';

const fromRoot = (file) => fileURLToPath(new URL(`../${file}`, import.meta.url));
const sassd = [process.execPath, fromRoot('dist/sassd.js')];
const native = [fromRoot(`node_modules/sass-embedded-${process.platform}-${process.arch}/dart-sass/sass`)];

/** The median time of each command. They run in turns, after one round that is not counted. */
function race(commands, cwd, rounds) {
  const times = commands.map(() => []);
  for (let round = 0; round <= rounds; round++) {
    for (const [index, [program, ...args]] of commands.entries()) {
      const start = performance.now();
      const { status, stderr } = spawnSync(program, args, { cwd });
      if (round > 0) times[index].push(performance.now() - start);
      if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed: ${stderr}`);
    }
  }
  return times.map(median);
}

export function timeCommands({ names, folder, fail }) {
  const speeds = [];
  const rows = names.map((name) => {
    fs.writeFileSync(path.join(folder, 'app.scss'), libraries[name].entry);
    const args = ['--quiet', ...loadPathsOf(name).map((each) => `--load-path=${each}`), 'app.scss'];
    const [ours, theirs] = race(
      [
        [...sassd, ...args, 'ours/app.css'],
        [...native, ...args, 'theirs/app.css'],
      ],
      folder,
      3,
    );
    const css = (side) => fs.readFileSync(path.join(folder, side, 'app.css'), 'utf8');
    if (css('ours') !== css('theirs')) fail(`command, ${name}: sassd gives other CSS.`);
    speeds.push(theirs / ours);
    return [name, formatMs(ours), formatMs(theirs), formatSpeed(theirs / ours)];
  });
  const mean = geometricMean(speeds);
  console.log(
    table(['Library', 'sassd', 'Dart Sass', 'Speed'], [...rows, ['Geometric mean', '', '', formatSpeed(mean)]]),
  );
  return { sassd: mean };
}

/** Each step is a process that does all that the one before does, and one thing more. */
export function timeSmallestCommand({ folder }) {
  const load = (...bundles) =>
    `const { CachedScript } = require(${JSON.stringify(fromRoot('dist/cached-script.js'))});
    for (const file of ${JSON.stringify(bundles.map((name) => fromRoot(`dist/${name}`)))}) new CachedScript(file).run();`;
  const script = (name, text) => {
    fs.writeFileSync(path.join(folder, name), text);
    return [process.execPath, name];
  };
  fs.writeFileSync(path.join(folder, 'a.scss'), 'a { b: c; }');
  const steps = {
    'Node starts and exits (an empty script)': script('empty.cjs', ''),
    'Loading the command line': script('cli.cjs', load('cli.js')),
    'Loading the compiler': script('engine.cjs', load('cli.js', 'engine.js')),
    'Reading flags, compiling, writing the CSS and its map': [...sassd, 'a.scss', 'a.css'],
  };
  const times = race([...Object.values(steps), [...native, 'a.scss', 'a.css']], folder, 30);
  const rows = Object.keys(steps).map((step, i) => [
    step,
    formatMs(times[i] - (times[i - 1] ?? 0)),
    formatMs(times[i]),
  ]);
  console.log(
    table(['Step', 'Takes', 'In all'], [...rows, ['Native Dart Sass, the same command', '', formatMs(times.at(-1))]]),
  );
}
