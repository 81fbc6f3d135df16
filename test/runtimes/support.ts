import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { sandbox } from '../api/support';

export const checkout = path.resolve(import.meta.dirname, '../..');

/** A project that has the built package in `folder`. Returns a function from names to paths. */
export function projectWith(files, folder = 'node_modules/sass') {
  const at = sandbox({ 'package.json': '{}', ...files });
  for (const name of ['package.json', 'dist'])
    fs.cpSync(path.join(checkout, name), at(`${folder}/${name}`), { recursive: true });
  fs.symlinkSync(path.join(checkout, 'node_modules'), at(`${folder}/node_modules`), 'junction');
  return at;
}

export function node(cwd, ...args) {
  return execFileSync(process.execPath, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
}

/** Uses a file, a promise and the value classes. It is run as text, so it refers to nothing outside itself. */
export async function exercise(sass) {
  const options = { style: 'compressed', functions: { 'twice($n)': async ([n]) => new sass.SassNumber(n.value * 2) } };
  return (
    (await sass.compileAsync('app.scss', options)).css +
    sass.compileString('a{b:"é"}', { charset: false, style: 'compressed' }).css
  );
}

export const exercised = { files: { 'app.scss': 'a { b: twice(2) }' }, css: 'a{b:4}a{b:"é"}' };
