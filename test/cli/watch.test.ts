import { expect, test } from 'vitest';
import { eventually, folderWith, run, startWatch } from './support';

const flags = '--no-source-map -scompressed';
const ready = 'Sass is watching for changes.';
const expectCss = (folder, name, css) => eventually(() => expect(folder.read(name)).toBe(`${css}\n`));

test.each(['--no-poll', '--poll'])('an edit, an error and its repair with %s', async (poll) => {
  const folder = folderWith({
    'in/a.scss': '@use "x"; a {b: x.$v}',
    'in/_x.scss': '$v: 1;',
    'in/other.scss': 'c {d: e}',
  });
  const watch = startWatch(folder, `${poll} ${flags} in:out`);
  await watch.next(ready);
  expect(folder.read('out/a.css')).toBe('a{b:1}\n');

  folder.write('in/_x.scss', '$v: 22;');
  const output = await watch.next(/Compiled in\/a\.scss to out\/a\.css\. \(\d+ ms\)/);
  expect(output).not.toMatch('other');
  await expectCss(folder, 'out/a.css', 'a{b:22}');

  folder.write('in/_x.scss', '$v: $nope;');
  await watch.next('1 │ $v: $nope;');
  expect(folder.read('out/a.css')).toMatch('/* Error: Undefined variable.');

  folder.write('in/_x.scss', '$v: 3;');
  await expectCss(folder, 'out/a.css', 'a{b:3}');
});

test('entry files come and go', async () => {
  const folder = folderWith({ 'in/a.scss': 'a {b: c}' });
  const watch = startWatch(folder, `${flags} in`);
  await watch.next(ready);
  folder.write('in/new/b.scss', 'b {c: d}');
  await expectCss(folder, 'in/new/b.css', 'b{c:d}');
  folder.remove('in/a.scss');
  await watch.next('Deleted in/a.css.');
  expect(folder.has('in/a.css')).toBe(false);
});

test('a new file shadows a load, and uncovers it again when it goes', async () => {
  const folder = folderWith({ 'in/a.scss': '@use "kit";', 'lib/kit/_index.scss': 'from {the: library}' });
  await startWatch(folder, `${flags} -Ilib in/a.scss:a.css`).next(ready);
  folder.write('in/_kit.scss', 'from {near: by}');
  await expectCss(folder, 'a.css', 'from{near:by}');
  folder.remove('in/_kit.scss');
  await expectCss(folder, 'a.css', 'from{the:library}');
});

test('a new file outside the watched folders repairs a load, and is watched from then on', async () => {
  const folder = folderWith({ 'in/a.scss': '@use "../shared/deep/x";' });
  await startWatch(folder, `${flags} in:out`).next(ready);
  folder.write('shared/deep/_x.scss', 'x {y: 1}');
  await expectCss(folder, 'out/a.css', 'x{y:1}');
  folder.write('shared/deep/_x.scss', 'x {y: 2}');
  await expectCss(folder, 'out/a.css', 'x{y:2}');
});

test('outputs that are up to date are left alone, and their loads are watched', async () => {
  const folder = folderWith({ 'in/a.scss': '@use "kit/x";', 'node_modules/kit/_x.scss': 'x {y: 1}' });
  await run(folder, `${flags} -Inode_modules in:out`);
  expect(await startWatch(folder, `${flags} -Inode_modules in:out`).next(ready)).not.toMatch('Compiled');
  folder.write('node_modules/kit/_x.scss', 'x {y: 2}');
  await expectCss(folder, 'out/a.css', 'x{y:2}');
});

test('an edit overtakes an endless build', async () => {
  const folder = folderWith({ 'a.scss': '@debug looping; @while true {}' });
  await startWatch(folder, `${flags} a.scss:a.css`).next('looping');
  folder.write('a.scss', 'a {b: c}');
  await expectCss(folder, 'a.css', 'a{b:c}');
});

test('the last of many quick writes wins', async () => {
  const folder = folderWith({ 'a.scss': '' });
  await startWatch(folder, `${flags} a.scss:a.css`).next(ready);
  for (let n = 1; n <= 12; n++) {
    folder.write('a.scss', `a {b: ${n}}`);
    await new Promise((resolve) => setTimeout(resolve, 7));
  }
  await expectCss(folder, 'a.css', 'a{b:12}');
});

test('--stop-on-error ends the watch', async () => {
  const folder = folderWith({ 'a.scss': '' });
  const watch = startWatch(folder, '--stop-on-error a.scss:a.css');
  await watch.next(ready);
  folder.write('a.scss', '@error "no";');
  expect((await watch.exited)[0]).toBe(65);
});

test('an edit overtakes an endless build in a partial that no build has finished loading', async () => {
  const folder = folderWith({ 'in/a.scss': '@use "../far/x";', 'far/_x.scss': '@debug looping; @while true {}' });
  await startWatch(folder, `${flags} in:out`).next('looping');
  folder.write('far/_x.scss', 'a {b: c}');
  await expectCss(folder, 'out/a.css', 'a{b:c}');
});

test('a change to one target neither cancels the build of another nor waits for it', async () => {
  const folder = folderWith({ 'in/a.scss': '', 'in/b.scss': '' });
  const watch = startWatch(folder, `${flags} in:out`);
  await watch.next(ready);
  folder.write('in/a.scss', '@debug looping; @while true {}');
  await watch.next('looping');
  folder.write('in/_unrelated.scss', '');
  folder.write('in/b.scss', 'b {c: d}');
  expect(await watch.next('Compiled in/b.scss')).not.toMatch('looping');
});

test('a package is installed, piece by piece, and then names another file', async () => {
  const folder = folderWith({ 'in/a.scss': '@use "pkg:@my/kit";' });
  await startWatch(folder, `${flags} -pnode in:out`).next(ready);
  folder.write('node_modules/@my/kit/package.json', '{"sass": "src/one.scss"}');
  await eventually(() => expect(folder.read('out/a.css')).not.toMatch("Can't find"));
  for (const name of ['one', 'two']) folder.write(`node_modules/@my/kit/src/${name}.scss`, `a {b: ${name}}`);
  await expectCss(folder, 'out/a.css', 'a{b:one}');
  folder.write('node_modules/@my/kit/package.json', '{"sass": "src/two.scss"}');
  await expectCss(folder, 'out/a.css', 'a{b:two}');
});

test('a load path appears later, and shadows another', async () => {
  const folder = folderWith({ 'in/a.scss': '@use "x";', 'last/_x.scss': 'a {b: last}' });
  await startWatch(folder, `${flags} -Ideep/first -Ilast in:out`).next(ready);
  folder.write('deep/first/_x.scss', 'a {b: first}');
  await expectCss(folder, 'out/a.css', 'a{b:first}');
});

test('a parent folder is swapped, and then deleted and made again', async () => {
  const folder = folderWith({ 'site/in/a.scss': 'a {b: 1}', 'next/in/a.scss': 'a {b: 2}' });
  await startWatch(folder, `${flags} site/in:out`).next(ready);
  folder.move('site', 'old');
  folder.move('next', 'site');
  await expectCss(folder, 'out/a.css', 'a{b:2}');
  folder.remove('site');
  await eventually(() => expect(folder.has('out/a.css')).toBe(false));
  for (const name of ['b', 'c']) {
    folder.write(`site/in/${name}.scss`, 'a {b: 3}');
    await expectCss(folder, `out/${name}.css`, 'a{b:3}');
  }
});

test('links to a file and to a folder get other targets, which are then edited', async () => {
  const folder = folderWith({ 'in/a.scss': '@use "x"; @use "theme/y"; a {b: x.$v y.$v}' });
  for (const n of [1, 2]) for (const name of ['x', 'y']) folder.write(`v${n}/_${name}.scss`, `$v: ${n};`);
  folder.link('in/_x.scss', '../v1/_x.scss');
  folder.link('in/theme', '../v1');
  await startWatch(folder, `${flags} in:out`).next(ready);
  folder.link('in/_x.scss', '../v2/_x.scss');
  await expectCss(folder, 'out/a.css', 'a{b:2 1}');
  folder.link('in/theme', '../v2');
  await expectCss(folder, 'out/a.css', 'a{b:2 2}');
  folder.write('v2/_y.scss', '$v: 3;');
  await expectCss(folder, 'out/a.css', 'a{b:2 3}');
});

test('an editor moves the file away before it writes the new one, and the depfile cannot be written', async () => {
  const folder = folderWith({ 'a.scss': 'a {b: 1}', 'deps/x': '' });
  const watch = startWatch(folder, `${flags} --depfile=deps a.scss:a.css`);
  expect(await watch.next(ready)).toMatch('Error writing deps');
  folder.move('a.scss', 'a.scss~');
  await watch.next('Deleted a.css');
  folder.write('a.scss', 'a {b: 2}');
  await expectCss(folder, 'a.css', 'a{b:2}');
});
