// Hugo starts `sass --embedded` anew for each build. A site on Bootstrap is built again after an edit to its own rule.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { libraries, loadPathsOf } from './libraries.mjs';
import { copyStylesheets, findProgram, nativeCommand, sassdCommand, scriptFor, writeFiles } from './programs.mjs';
import { formatMs, formatSpeed, table } from './report.mjs';
import { median, timed } from './sampling.mjs';

const rounds = 3;

const site = {
  'hugo.toml': 'disableKinds = ["taxonomy", "term", "rss", "sitemap"]',
  'layouts/home.html':
    '{{ (resources.Get "main.scss" | css.Sass (dict "transpiler" "dartsass" "includePaths" (slice "node_modules"))).RelPermalink }}',
};

/** The times of a first build and a second, each from the start of Hugo to its exit. No server runs beforehand. */
async function buildTwice(hugo, folder, command, moreEnv) {
  writeFiles(folder, { 'bin/sass': scriptFor(command) });
  const env = { ...process.env, ...moreEnv, PATH: `${path.join(folder, 'bin')}:/usr/bin:/bin` };
  const times = [];
  try {
    for (const top of [1, 2]) {
      writeFiles(folder, { 'assets/main.scss': `${libraries.bootstrap.entry}\n.mine { top: ${top}px; }\n` });
      times.push(await timed(() => execFileSync(hugo, ['--quiet'], { cwd: folder, env })));
    }
  } finally {
    if (moreEnv.SASSD_SERVER) execFileSync(command[0], [...command.slice(1), '--server-stop'], { env });
  }
  return { times, css: fs.readFileSync(path.join(folder, 'public/main.css'), 'utf8') };
}

export async function hugoBuilds({ folder, fail }) {
  const hugo = findProgram('hugo', '0.162');
  if (hugo === undefined) return fail('hugo: neither hugo nor micromamba is on PATH.');
  writeFiles(folder, site);
  copyStylesheets(path.join(loadPathsOf('bootstrap')[0], 'bootstrap'), path.join(folder, 'node_modules/bootstrap'));
  const contenders = [
    ['Native Dart Sass', nativeCommand, {}],
    ['sassd', sassdCommand, {}],
    ['sassd with the server', sassdCommand, { SASSD_SERVER: '1', SASSD_SERVER_DIR: path.join(folder, 'server') }],
  ];
  const results = [];
  for (const [name, command, env] of contenders) {
    const runs = [];
    while (runs.length < rounds) runs.push(await buildTwice(hugo, folder, command, env));
    const [first, second] = [0, 1].map((build) => median(runs.map((run) => run.times[build])));
    results.push({ name, first, second, css: runs[0].css });
    if (runs[0].css !== results[0].css) fail(`hugo: ${name} gives other CSS.`);
  }
  const speedOf = ({ second }) => results[0].second / second;
  const rows = results.map((each) => [
    each.name,
    formatMs(each.first),
    formatMs(each.second),
    formatSpeed(speedOf(each)),
  ]);
  console.log(table(['Compiler', 'First build', 'Second build', 'Speed of the second'], rows));
  return { sassd: speedOf(results.at(-1)) };
}
