// Rebuilds of a project of `@import`s, with source maps on, as a developer's edits cause them.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { loadPathsOf } from './libraries.mjs';
import { formatMs, formatSpeed, table } from './report.mjs';
import { geometricMean, median, timed } from './sampling.mjs';

const contenders = ['sassd', 'sass-embedded'];
const warmups = 3;
const rounds = 7;
const partials = ['reboot', 'grid', 'buttons', 'card', 'badge', 'modal', 'helpers'];

/** Each gives the file to write in round `n`, and its new text. */
const edits = {
  'A rule added to a partial': (folder, n) => {
    const file = path.join(folder, `scss/_${partials[n % partials.length]}.scss`);
    return [file, `${fs.readFileSync(file, 'utf8')}\n.edited-${n} { width: ${n}px; }\n`];
  },
  '`$primary` changed above it': (folder, n) => [
    path.join(folder, 'app.scss'),
    `$primary: rgb(${10 + n}, 110, 253);\n@import "scss/bootstrap";\n`,
  ],
};

export async function timePartials({ folder, fail }) {
  fs.cpSync(path.join(loadPathsOf('bootstrap')[0], 'bootstrap/scss'), path.join(folder, 'scss'), { recursive: true });
  const entry = path.join(folder, 'app.scss');
  fs.writeFileSync(entry, '@import "scss/bootstrap";\n');
  const packages = contenders.map((name) => createRequire(import.meta.url)(name));
  const compilers = await Promise.all(packages.map((sass) => sass.initAsyncCompiler()));
  const rows = [];
  const speeds = [];
  try {
    for (const [label, edit] of Object.entries(edits)) {
      const times = contenders.map(() => []);
      for (let n = 0; n < warmups + rounds; n++) {
        fs.writeFileSync(...edit(folder, n));
        const css = [];
        for (const [side, compiler] of compilers.entries()) {
          const options = { sourceMap: true, logger: packages[side].Logger.silent };
          const ms = await timed(async () => css.push((await compiler.compileAsync(entry, options)).css));
          if (n >= warmups) times[side].push(ms);
        }
        if (css[0] !== css[1]) fail(`partials, ${label}: sassd gives other CSS.`);
      }
      const [ours, theirs] = times.map(median);
      speeds.push(theirs / ours);
      rows.push([label, formatMs(ours), formatMs(theirs), formatSpeed(theirs / ours)]);
    }
  } finally {
    await Promise.all(compilers.map((compiler) => compiler.dispose()));
  }
  console.log(table(['Edit to Bootstrap', ...contenders, 'Speed'], rows));
  return { sassd: geometricMean(speeds) };
}
