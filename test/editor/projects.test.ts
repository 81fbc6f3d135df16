// Projects as their tools lay them out, opened with no settings.
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { startEditor } from './client';

const gap = '$gap: 1px;';
const using = (url) => `@use "${url}" as k; a { b: k.$gap + 1s }`;
const units = (text = 'k.$gap + 1s') => [['1px and 1s have incompatible units.', text]];

test('URLs are resolved as bundlers and generators do', async () => {
  const editor = await startEditor(
    {
      'node_modules/kit/package.json': '{ "style": "kit.css", "main": "kit.scss" }',
      'node_modules/kit/kit.scss': gap,
      'tsconfig.base.json': '{ "compilerOptions": { "paths": { "@theme": ["libs/_t.scss"] } } }',
      'libs/_t.scss': gap,
      'app/tsconfig.json': '{ "references": [{ "path": "./tsconfig.app.json" }] }',
      'app/tsconfig.app.json': '{ "extends": "./base", /* */ }',
      'app/base.json': '{ "compilerOptions": { "baseUrl": "src", "paths": { "#s/*": ["styles/*"] } } }',
      'app/vite.config.ts':
        'process.exit(1); export default { resolve: { alias: { sty: path.resolve(__dirname, "src/styles") } } }',
      'app/package.json': '{ "scripts": { "css": "sass --load-path=vendor a:b" } }',
      'app/vendor/_v.scss': gap,
      'app/src/styles/_s.scss': gap,
      'flag/_f.scss': gap,
      'variable/_e.scss': gap,
    },
    { args: ['--load-path', 'flag', '--clientProcessId', String(process.pid)], env: { SASS_PATH: 'variable' } },
  );
  const urls = ['kit', '~kit/kit', '@theme', '#s/s', 'sty/s', '@/styles/s', '/src/styles/s', 'v', 'f', 'e'];
  for (const [index, url] of urls.entries()) {
    editor.open(`app/src/deep/${index}.scss`, using(url));
    await editor.expectDiagnostics(`app/src/deep/${index}.scss`, units());
  }
  editor.open('app/src/deep/x.scss', using('./kit'));
  await editor.expectDiagnostics('app/src/deep/x.scss', [["Can't find stylesheet to import.", '@use "./kit" as k']]);
});

test('components, Jekyll and Hugo', async () => {
  const editor = await startEditor({ '_sass/_kit.scss': gap });
  const cases = {
    'A.vue': `<script>"<style lang='scss'>}"</script>\n<style>a {</style><style lang="scss">a { b: c }</style>\n<style lang='scss'>${using('kit')}</style>`,
    'A.astro': `---\nconst a = '<style lang="scss">';\n---\n<style lang="scss" is:global>\n${using('kit')}\n</style>`,
    'A.svelte': '<style lang="sass">\n  @use "kit" as k\n  a\n    b: k.$gap + 1s\n</style>',
    'css/main.scss': `---\n# only this\n---\n{% if a %}$c: {{ site.color }};{% endif %}\n${using('kit')}`,
    'assets/main.scss': `@use "hugo:vars" as v; $c: v.$color; ${using('kit')}`,
  };
  for (const [name, text] of Object.entries(cases)) {
    editor.open(name, text);
    await editor.expectDiagnostics(name, units());
  }
  editor.open('assets/b.scss', '@use "hugo:vars" as v; a { b: v.$size * 2 }');
  expect(
    await editor.expectDiagnostics('assets/b.scss', [[expect.stringContaining('only Hugo knows'), 'v.$size * 2']]),
  ).toMatchObject([{ severity: 2 }]);
});

test('injected globals are doubted, read from the configuration, or named by the setting', async () => {
  const text = 'a { b: $gap + 1s }';
  const editor = await startEditor({
    'read/vite.config.js':
      'export default { less: { additionalData: "@a: (;" }, scss: { additionalData: `@use "@/vars" as *;` } }',
    'read/src/_vars.scss': gap,
    'hidden/vite.config.js': 'export default { additionalData: (source) => head + source }',
    'plain/other.scss': '$mine: 1;',
  });
  const severityIn = async (name, text, marked) => {
    editor.open(name, text);
    return (await editor.expectDiagnostics(name, [[expect.any(String), marked]]))[0].severity;
  };
  expect(await severityIn('read/src/a.scss', text, '$gap + 1s')).toBe(1);
  expect(await severityIn('hidden/a.scss', 'a { b: $any }', '$any')).toBe(2);
  expect(await severityIn('plain/a.scss', 'a { b: $mine }', '$mine')).toBe(1);
  const [place] = await editor.ask('definition', 'read/src/a.scss', 'a { b: $‸gap }');
  expect(editor.name(place.uri)).toBe('read/src/_vars.scss');

  editor.connection.sendNotification('workspace/didChangeConfiguration', {
    settings: { sassd: { additionalData: '$any: 1px' } },
  });
  await editor.expectDiagnostics('hidden/a.scss', []);
});

test('a buffer counts under every path that leads to it, and in a folder that is added later', async () => {
  const editor = await startEditor({
    'a.scss': '@use "link/y"; a { b: y.$v }',
    'real/_y.scss': '@forward "x";',
    'real/_x.scss': '$v: 1;',
  });
  fs.symlinkSync(editor.folder.path('real'), editor.folder.path('link'), 'junction');
  editor.open('a.scss');
  editor.open('real/_x.scss', '$w: 1;');
  await editor.expectDiagnostics('a.scss', [['Undefined variable.', 'y.$v']]);

  const folder = (name) => ({ name, uri: pathToFileURL(editor.folder.path(name)).href });
  const change = (event) => editor.connection.sendNotification('workspace/didChangeWorkspaceFolders', { event });
  const symbols = async () => (await editor.connection.sendRequest('workspace/symbol', { query: 'late' })).length;
  editor.folder.write('.apart/_z.scss', '$late: 1;');
  expect(await symbols()).toBe(0);
  change({ added: [folder('.apart')], removed: [] });
  expect(await symbols()).toBe(1);
  change({ added: [], removed: [folder('.apart')] });
  expect(await symbols()).toBe(0);
});
