// Standard output and standard error that are closed, full or not read.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { bin, eventually, folderWith, shell, startWatch } from './support';

const noisy = '@for $i from 1 through 3000 { @warn "number #{$i}"; } a {b: new}';
const large = '@for $i from 1 through 9000 { .rule-#{$i} {b: c} }';

test.each(['2>&1 | head -n 1', '2>/dev/full'])('lost warnings stop no file: %s', async (redirection) => {
  const folder = folderWith({ 'a.scss': noisy, 'a.css': 'old' });
  expect((await shell(folder, `sass a.scss a.css ${redirection}`)).code).toBe(0);
  expect(folder.read('a.css')).toMatch('b: new');
});

test('lost warnings do not end a program that uses the API', async () => {
  const script = `require(process.env.BIN.replace(/sassd.js$/, 'index.js')).compileAsync('a.scss')
    .then(({ css }) => require('fs').writeFileSync('a.css', css));`;
  const folder = folderWith({ 'a.scss': noisy, 'build.cjs': script });
  expect((await shell(folder, '"$NODE" build.cjs 2>&1 | head -n 1')).code).toBe(0);
  expect(folder.read('a.css')).toMatch('b: new');
});

test('the file is written while the warnings wait for their reader', async () => {
  const folder = folderWith({ 'a.scss': noisy.replace('number', 'number '.repeat(30)) });
  const child = spawn(process.execPath, [bin, 'a.scss', 'a.css'], { cwd: folder.root });
  await eventually(() => expect(folder.read('a.css')).toMatch('b: new'));
  child.stderr.resume();
  expect((await once(child, 'exit'))[0]).toBe(0);
});

test('a lost error message keeps its exit code', async () => {
  expect((await shell(folderWith({ 'a.scss': '@error "no";' }), 'sass a.scss 2>/dev/full')).code).toBe(65);
});

test.each([
  ['sass a.scss >/dev/full', 'no space left on device'],
  ['sass a.scss | head -n 1', 'broken pipe'],
  ['ulimit -f 1; sass a.scss >a.css', 'file too large'],
  ['sass --version >/dev/full', 'no space left on device'],
  ['sass -i < <(yes 1 2>/dev/null) | head -n 1', 'broken pipe'],
])('lost output is a failure: %s', async (line, reason) => {
  const result = await shell(folderWith({ 'a.scss': large }), line);
  expect(result).toMatchObject({ code: 66, stderr: `Error writing standard output: ${reason}.\n` });
});

test('--watch goes on when nobody reads it', async () => {
  const folder = folderWith({ 'a.scss': '' });
  const watch = startWatch(folder, 'a.scss:a.css');
  await watch.next('watching');
  watch.child.stdout.destroy();
  watch.child.stderr.destroy();
  for (const value of ['one', 'two']) {
    folder.write('a.scss', `@warn ${value}; a {b: ${value}}`);
    await eventually(() => expect(folder.read('a.css')).toMatch(value));
  }
});
