// Programs that the benchmarks run, other than Node.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const require = createRequire(import.meta.url);
const hostFolder = path.dirname(require.resolve('sass-embedded'));

export const projectRoot = fileURLToPath(new URL('..', import.meta.url));
export const sassdCommand = [process.execPath, path.join(projectRoot, 'dist/sassd.js')];
/** Native Dart Sass. */
export const nativeCommand = require(path.join(hostFolder, 'src/compiler-path.js')).compilerCommand;

function onPath(name) {
  const candidates = process.env.PATH.split(path.delimiter).map((folder) => path.resolve(folder, name));
  return candidates.find((file) => fs.existsSync(file));
}

/** The program from `PATH`, or else from conda-forge. Undefined if `micromamba` is not there to install it. */
export function findProgram(name, version) {
  const found = onPath(name);
  if (found !== undefined || onPath('micromamba') === undefined) return found;
  const prefix = path.join(projectRoot, 'node_modules/.cache/sassd-bench', `${name}-${version}`);
  const program = path.join(prefix, 'bin', name);
  if (!fs.existsSync(program)) {
    console.error(`Installing ${name} ${version}`);
    const flags = ['--quiet', '--yes', '--prefix', prefix, '--channel', 'conda-forge'];
    execFileSync('micromamba', ['create', ...flags, `${name}=${version}`], { stdio: ['ignore', 'ignore', 'inherit'] });
  }
  return program;
}

/** A shell script that stands for `command`. */
export function scriptFor(command) {
  return `#!/bin/sh\nexec ${command.map((word) => `'${word}'`).join(' ')} "$@"\n`;
}

/** Files that start with `#!` become executable. */
export function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  }
}

/** Copies the stylesheets of a folder, and nothing else. */
export function copyStylesheets(from, to) {
  for (const name of fs.readdirSync(from, { recursive: true })) {
    if (/\.s[ac]ss$/.test(name)) fs.cpSync(path.join(from, name), path.join(to, name));
  }
}
