// What the command line does beyond that of Dart Sass.
import { availableParallelism } from 'node:os';
import { expect, test } from 'vitest';
import { folderWith, run } from './support';

test('--update follows loads, and builds only what is older than one of them', async () => {
  const folder = folderWith({
    'in/a.scss': '@use "sass:meta"; @use "mid"; @include meta.load-css("late");',
    'in/b.scss': 'b {c: d}',
    'in/_mid.scss': '@forward "leaf";',
    'in/_leaf.scss': '',
    'in/_late.scss': '',
  });
  const built = async () => (await run(folder, '--update in:out')).stdout.match(/(?<=Compiled )\S+/g)?.sort() ?? [];
  expect(await built()).toEqual(['in/a.scss', 'in/b.scss']);
  expect(await built()).toEqual([]);
  for (const newer of ['in/_leaf.scss', 'in/_late.scss']) {
    for (const name of Object.keys(folder.contents())) folder.age(name, name.startsWith('out') ? 20 : 30);
    folder.age(newer, 10);
    expect(await built()).toEqual(['in/a.scss']);
  }
  folder.remove('in/_leaf.scss');
  expect((await run(folder, '--update in:out')).code).toBe(65);
});

test('--update does not take the output of a failed build for up to date', async () => {
  const folder = folderWith({ 'a.scss': '@error "no";' });
  expect((await run(folder, '--update a.scss:a.css')).code).toBe(65);
  expect((await run(folder, '--update a.scss:a.css')).code).toBe(65);
});

test('--depfile lists what each output loads, also when --update skips it', async () => {
  const folder = folderWith({ 'a.scss': '@use "my $lib/x";', 'my $lib/_x.scss': '', 'b.scss': '' });
  const rules = 'out/a.css: \\\n  a.scss \\\n  my\\ $$lib/_x.scss\nout/b.css: \\\n  b.scss\nmy\\ $$lib/_x.scss:\n';
  for (const flag of ['', '--update']) {
    await run(folder, `${flag} --depfile=deps.d a.scss:out/a.css b.scss:out/b.css`);
    expect(folder.read('deps.d')).toBe(rules);
    folder.remove('deps.d');
  }
  expect((await run(folder, '--depfile=deps.d a.scss')).stdout).toMatch('--depfile is not allowed when printing');
});

test('a folder build takes no earlier output for a source', async () => {
  const folder = folderWith({ 's/a.scss': 'a {b: new}', 's/a.css': 'a {b: old}', 's/out/b.css': 'b {c: d}' });
  await run(folder, '--no-source-map -scompressed s:s/out');
  expect(folder.read('s/out/a.css')).toBe('a{b:new}\n');
  expect(folder.has('s/out/out')).toBe(false);
});

test('--stop-on-error starts no further builds', async () => {
  const names = Array.from({ length: availableParallelism() }, (_each, index) => `in/bad${index}.scss`);
  const folder = folderWith({ ...Object.fromEntries(names.map((name) => [name, '@error "no";'])), 'in/good.scss': '' });
  expect((await run(folder, '--stop-on-error in:out')).code).toBe(65);
  expect(folder.has('out/good.css')).toBe(false);
});

test('deep recursion works, and endless recursion is a Sass error', async () => {
  const source = (n) => `@function f($n) { @if $n == 0 { @return 0 } @return f($n - 1) + 1 } a {b: f(${n})}`;
  const folder = folderWith({ 'deep.scss': source(5000), 'endless.scss': source(-1) });
  expect((await run(folder, '-scompressed deep.scss')).stdout).toBe('a{b:5000}\n');
  expect(await run(folder, 'endless.scss')).toMatchObject({ code: 65, stderr: expect.stringContaining('limit') });
});

test('editions come from flags or variables', async () => {
  const folder = folderWith({ 'a.scss': '@use "x"; a {b: (1/2)}', 'lib/_x.scss': 'x {y: (1/2)}' });
  const css = async (flags, env) => (await run(folder, `-q -scompressed -Ilib ${flags} a.scss`, { env })).stdout;
  expect(await css('--edition=2')).toBe('x{y:1/2}a{b:1/2}\n');
  expect(await css('--dependency-edition=1', { SASSD_EDITION: '2' })).toBe('x{y:.5}a{b:1/2}\n');
  expect(await css('--edition=1 --no-cache --cache-size=1', { SASSD_EDITION: '2' })).toBe('x{y:.5}a{b:.5}\n');
  expect(await css('--edition=3')).toMatch('--edition must be 1 or 2, not "3".');
});

test('--timeout ends an endless loop', async () => {
  const result = await run(folderWith({ 'a.scss': '@while true {}' }), '--timeout=100 a.scss');
  expect(result).toMatchObject({ code: 65, stderr: expect.stringMatching(/time/i) });
});

test('--allow-read hides other folders', async () => {
  const folder = folderWith({ 'in/a.scss': '@use "../out/x";', 'out/_x.scss': 'x {y: z}' });
  expect((await run(folder, '--allow-read=in in/a.scss')).stderr).toMatch("Can't find stylesheet");
  expect((await run(folder, '--allow-read=in --allow-read=out in/a.scss')).code).toBe(0);
});

test('standard input is decoded like a file', async () => {
  const folder = folderWith({});
  const utf16 = Buffer.from('\ufeffa {b: c}', 'utf16le');
  expect((await run(folder, '-scompressed -', { stdin: utf16 })).stdout).toBe('a{b:c}\n');
  const invalid = await run(folder, '-', { stdin: Buffer.from([0x61, 0xff]) });
  expect(invalid).toMatchObject({ code: 65, stderr: expect.stringContaining('Error: Invalid UTF-8.') });
});

test('--interactive keeps random values and the state of modules, and warns once', async () => {
  const folder = folderWith({
    '_m.scss': '@warn "loaded"; $n: 0; @function next() { $n: $n + 1 !global; @return $n }',
  });
  const stdin = ['@use "sass:math"', '@use "m"', '$r: math.random()', '$r', 'm.next()', 'm.next()', '$r/1'].join('\n');
  const { stdout, stderr } = await run(folder, '-i -I. --silence-deprecation=fs-importer-cwd', { stdin });
  const [first, again, ...rest] = stdout.split('\n').filter((line) => !line.startsWith('>> '));
  expect([again, ...rest]).toEqual([first, '1', '2', first, '']);
  expect(stderr.match(/WARNING: loaded/g)).toHaveLength(1);
  expect(stderr).toMatch(/^1 +│ \$r\/1/m);
});
