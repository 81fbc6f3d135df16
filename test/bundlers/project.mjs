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
  for (const name of ['bootstrap', 'vite', 'webpack']) link(name, installed(name));
  // A copy, because it looks for Sass from where it really is.
  fs.cpSync(installed('sass-loader'), path.join(folder, 'node_modules/sass-loader'), {
    recursive: true,
    dereference: true,
  });
  link('neo-async', installed('neo-async'));
}

/** Every CSS file that a build wrote, in the order of their names. */
export function builtCss(folder) {
  const output = path.join(folder, 'dist');
  const names = fs.readdirSync(output, { recursive: true }).filter((name) => name.endsWith('.css'));
  return names
    .sort()
    .map((name) => fs.readFileSync(path.join(output, name), 'utf8'))
    .join('\n');
}
