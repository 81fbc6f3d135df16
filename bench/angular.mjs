// `node bench/angular.mjs FOLDER`: `ng build` of 200 components that use Material. Angular is large and needs a recent
// Node, so it is installed in FOLDER and is no section of `npm run bench`. Build sassd first.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { compareSetups, componentCount, setupTable } from './bundlers.mjs';
import { libraries } from './libraries.mjs';
import { timed } from './sampling.mjs';

if (process.argv.length !== 3) {
  console.error('Usage: node bench/angular.mjs FOLDER');
  process.exit(64);
}
const folder = path.resolve(process.argv[2]);
const at = (name) => path.join(folder, name);
const checkout = fileURLToPath(new URL('..', import.meta.url));
const numbers = Array.from({ length: componentCount }, (_, n) => n);
const pathOf = (n) => `feature-${n % 20}/c${n}`;

const buildOptions = { browser: 'src/main.ts', tsConfig: 'tsconfig.json', index: false, outputHashing: 'none' };
const project = {
  projectType: 'application',
  root: '',
  architect: { build: { builder: '@angular/build:application', options: buildOptions } },
};
const compilerOptions = { target: 'es2022', module: 'preserve', experimentalDecorators: true, skipLibCheck: true };
const component = (n) => `import { Component } from '@angular/core';
@Component({ selector: 'c-${n}', template: '<p class="c${n}"></p>', styleUrl: './style.scss' })
export class C${n} {}`;
const files = {
  'angular.json': JSON.stringify({
    version: 1,
    cli: { analytics: false, cache: { enabled: false } },
    projects: { app: project },
  }),
  'tsconfig.json': JSON.stringify({ compilerOptions, files: ['src/main.ts'] }),
  'src/main.ts': `${numbers.map((n) => `import { C${n} } from './${pathOf(n)}/component';`).join('\n')}
console.log(${numbers.map((n) => `C${n}`)});`,
  ...Object.fromEntries(numbers.map((n) => [`src/${pathOf(n)}/component.ts`, component(n)])),
  ...Object.fromEntries(numbers.map((n) => [`src/${pathOf(n)}/style.scss`, libraries.material.component(n)])),
};

function prepare() {
  for (const [name, contents] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(at(name)), { recursive: true });
    fs.writeFileSync(at(name), contents);
  }
  if (fs.existsSync(at('node_modules/@angular/build'))) return;
  fs.writeFileSync(at('package.json'), '{ "private": true }');
  const names = [
    'build',
    'cli',
    'core',
    'common',
    'compiler',
    'compiler-cli',
    'platform-browser',
    'forms',
    'material',
    'cdk',
  ];
  const packages = [...names.map((name) => `@angular/${name}@22.3`), 'rxjs', 'tslib'];
  execFileSync('npm', ['install', '--ignore-scripts', ...packages], { cwd: folder, stdio: 'inherit' });
}

/** Component styles end up inside the script, so that is what is compared. */
async function build(contender, variables) {
  const link = at('node_modules/sass-embedded');
  fs.rmSync(link, { recursive: true, force: true });
  fs.symlinkSync(contender === 'sassd' ? checkout : path.join(checkout, 'node_modules', contender), link, 'junction');
  const options = { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'], env: { ...process.env, ...variables } };
  const ms = await timed(() =>
    execFileSync(process.execPath, ['node_modules/@angular/cli/bin/ng.js', 'build'], options),
  );
  return { ms, css: fs.readFileSync(at('dist/app/browser/main.js'), 'utf8') };
}

function fail(message) {
  console.error(`FAILED ${message}`);
  process.exitCode = 1;
}

if (fs.existsSync(folder) && fs.readdirSync(folder).length > 0 && !fs.existsSync(at('.sassd-bench'))) {
  console.error(`${folder} is in use. Name a new folder, or one that this script has made.`);
  process.exit(64);
}
files['.sassd-bench'] = '';
prepare();
console.log(setupTable(await compareSetups('material', build, fail)));
