// Projects in which `sass-embedded` is either the real package or, as with an npm alias, this one.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const checkout = fileURLToPath(new URL('../..', import.meta.url));

/** Writes `files` to `folder`, with Bootstrap and `contender`, which is `sassd` or `sass-embedded`, installed. */
export function createProject(folder, contender, files) {
  for (const [name, contents] of Object.entries({ 'package.json': '{ "private": true }', ...files })) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), contents);
  }
  const installed = (name) => path.join(checkout, 'node_modules', name);
  fs.mkdirSync(path.join(folder, 'node_modules'), { recursive: true });
  const link = (name, target) => fs.symlinkSync(target, path.join(folder, 'node_modules', name), 'junction');
  link('sass-embedded', contender === 'sassd' ? checkout : installed(contender));
  for (const name of ['bootstrap', 'vite', 'webpack', 'css-loader']) link(name, installed(name));
  // A copy, because it looks for Sass from where it really is.
  fs.cpSync(installed('sass-loader'), path.join(folder, 'node_modules/sass-loader'), {
    recursive: true,
    dereference: true,
  });
  link('neo-async', installed('neo-async'));
}

/** The script of a Vite build. It prints the `info` of the Sass package that was loaded. */
export function viteScript(config) {
  return `import { createRequire } from 'node:module';
import { build } from 'vite';
await build(${JSON.stringify({ configFile: false, logLevel: 'error', ...config })});
${printLoadedSass}`;
}

/** The end of a build script that has imported `createRequire`. */
export const printLoadedSass = `const load = createRequire(import.meta.url);
console.log(load.cache[load.resolve('sass-embedded')].exports.info);`;

/** Every CSS file that a build wrote, in the order of their names. */
export function builtCss(folder) {
  const output = path.join(folder, 'dist');
  const names = fs.readdirSync(output, { recursive: true }).filter((name) => name.endsWith('.css'));
  return names
    .sort()
    .map((name) => fs.readFileSync(path.join(output, name), 'utf8'))
    .join('\n');
}
