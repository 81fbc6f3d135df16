import { expect, test } from 'vitest';
import { folderWith, run } from './support';

const files = { 'src/a.scss': '$gap: 2px * 2; @mixin m { b: url(é.png) } a { @include m }' };

test('all four at once, and again with --update', async () => {
  const folder = folderWith(files);
  for (const flag of ['', '--update']) {
    const { stderr } = await run(
      folder,
      `${flag} -q -scompressed --no-source-map --ascii-only --rebase-urls --variables=v.json --profile=a.cpuprofile src/a.scss out/a.css`,
    );
    expect(folder.read('out/a.css')).toBe('a{b:url(../src/\\e9 .png)}\n');
    expect(JSON.parse(folder.read('v.json'))).toEqual({ gap: '4px' });
    expect(folder.read('a.cpuprofile')).toMatch('"@mixin m"');
    expect(stderr).toMatch(/^@mixin m +src\/a\.scss:1 +22 B/m);
    for (const name of ['v.json', 'a.cpuprofile']) folder.remove(name);
  }
});

test.each([
  ['--rebase-urls src/a.scss', '--rebase-urls is not allowed when printing to stdout'],
  ['--variables=v.json src:out', '--variables needs exactly one input file.'],
  [
    '--profile src/a.scss a.css',
    '--profile must name the file to write, as in --profile=app.cpuprofile, not "src/a.scss".',
  ],
])('%s', async (args, message) => {
  expect(await run(folderWith(files), args)).toMatchObject({ code: 64, stdout: expect.stringContaining(message) });
});
