// Real dev servers with stable importers. Each runs in a process of its own.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { sandbox } from '../api/support';
import { createProject } from './project.mjs';

const component = (name) => `@use "@/styles/kit"; .${name} { @include kit.box; }`;
const app = {
  'src/main.js': "import './one/style.scss'; import './two/style.scss';",
  'src/one/style.scss': component('one'),
  'src/two/style.scss': component('two'),
  'src/styles/_kit.scss': '@use "scale"; @use "depth"; @mixin box { order: scale.$step; z-index: depth.$z; }',
  'src/styles/_scale.scss': '$step: 1;',
  'src/styles/depth/_index.scss': '$z: 1;',
};

/** `until(text)` waits for both components to show it, and fails with what they show after a long time. */
const prelude = `import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
const scss = { stableImporters: true };
const alias = { '@': path.resolve('src') };
const write = (name, text) => fs.writeFileSync('src/styles/' + name, text);
const remove = (name) => fs.rmSync('src/styles/' + name);
async function until(text) {
  for (const deadline = Date.now() + 30_000; ; await sleep(25)) {
    const all = (await shown()).map((css) => css.replace(/\\s/g, ''));
    if (all.length === 2 && all.every((css) => css.includes(text))) return console.log(text);
    if (Date.now() > deadline) throw new Error('Expected ' + text + ' in ' + all);
  }
}
`;

function run(script, files = app) {
  const at = sandbox();
  createProject(at(), 'sassd', { ...files, 'run.mjs': script });
  // webpack takes a file that is younger than its start for one that has just changed.
  const past = new Date(Date.now() - 60_000);
  for (const name of ['', ...fs.readdirSync(at('src'), { recursive: true })])
    fs.utimesSync(at(`src/${name}`), past, past);
  const { status, stdout, stderr } = spawnSync(process.execPath, ['run.mjs'], {
    cwd: at(),
    encoding: 'utf8',
    timeout: 150_000,
  });
  expect(status, stderr).toBe(0);
  return stdout.trim().split('\n');
}

const slow = { timeout: 200_000 };

const viteServer = (watch) => `${prelude}
  import { createServer } from 'vite';
  const server = await createServer({
    configFile: false,
    logLevel: 'silent',
    resolve: { alias },
    css: { preprocessorOptions: { scss } },
    server: { middlewareMode: true, ws: false, watch: ${watch} },
    optimizeDeps: { noDiscovery: true },
  });
  const { client } = server.environments;
  const css = new Map();
  const shown = () => [...css.values()];
  async function fetchCss(url) {
    css.set(url, await client.transformRequest(url).then(({ code }) => code.replaceAll('\\\\n', ''), String));
  }
  const fetchAll = () => Promise.all(['/src/one/style.scss', '/src/two/style.scss'].map(fetchCss));
  await fetchAll();
  await until('order:1;z-index:1');`;

test("Vite's hot update follows an edit, a new file and a deleted file", slow, () => {
  const seen = run(`${viteServer('{}')}
    // As a browser does, it fetches a stylesheet again only when it has been told to.
    client.hot.send = ({ updates = [] }) => updates.forEach((update) => fetchCss(update.path));
    async function watched(name) {
      while (!server.watcher.getWatched()[path.resolve('src/styles')]?.includes(name)) await sleep(25);
    }
    await watched('_scale.scss');
    write('_scale.scss', '$step: 2;');
    await until('order:2;z-index:1');

    write('_layers.scss', '$z: 2;');
    await watched('_layers.scss');
    write('_kit.scss', '@use "scale"; @use "layers"; @mixin box { order: scale.$step; z-index: layers.$z; }');
    await until('order:2;z-index:2');
    remove('_layers.scss');
    await until('[sass]Error');
    await server.close();`);
  expect(seen).toEqual(['order:1;z-index:1', 'order:2;z-index:1', 'order:2;z-index:2', '[sass]Error']);
});

// While it watches, Vite's own resolver remembers that a file was absent, and gives any compiler the old one.
test("Vite's dev server finds a file that shadows another, and the old one when that goes", slow, () => {
  const seen = run(`${viteServer('null')}
    const reload = () => (client.moduleGraph.invalidateAll(), fetchAll());
    write('depth.scss', '$z: 2;');
    await reload();
    await until('order:1;z-index:2');
    remove('depth.scss');
    await reload();
    await until('order:1;z-index:1');
    await server.close();`);
  expect(seen).toHaveLength(3);
});

test("webpack's watch mode follows an edit, a new file, a deleted file and the repair of an error", slow, () => {
  const seen = run(`${prelude}
    import webpack from 'webpack';
    const loader = { loader: 'sass-loader', options: { api: 'modern-compiler', sassOptions: scss } };
    const compiler = webpack({
      mode: 'development',
      devtool: false,
      entry: './src/main.js',
      resolve: { alias },
      module: { rules: [{ test: /\\.scss$/, type: 'asset/source', use: [loader] }] },
    });
    let results = [];
    const watching = compiler.watch({ aggregateTimeout: 10 }, (error, { compilation }) => {
      const styles = [...compilation.modules].filter((module) => module.resource?.endsWith('.scss'));
      results = styles.map((module) => String(module.error ?? module.originalSource().source()));
    });
    const shown = () => results;
    await until('order:1;z-index:1');

    write('_scale.scss', '$step: 2;');
    await until('order:2;z-index:1');
    write('_depth.scss', '$z: 2;');
    await until('order:2;z-index:2');
    remove('_depth.scss');
    await until('order:2;z-index:1');
    // The error is in _kit.scss, and the repair in another file.
    write('_scale.scss', '$other: 3;');
    await until('Undefinedvariable');
    write('_scale.scss', '$step: 3;');
    await until('order:3;z-index:1');
    watching.close(() => compiler.close(() => {}));`);
  expect(seen).toHaveLength(6);
});

test('two Vite projects in one process may give one alias two meanings', slow, () => {
  const files = {
    'src/main.js': "import './style.scss';",
    'src/style.scss': '@use "@theme/colors"; a { color: colors.$text; }',
    'src/light/_colors.scss': '$text: red;',
    'src/dark/_colors.scss': '$text: tan;',
  };
  const script = `import path from 'node:path';
    import { build } from 'vite';
    async function cssWith(theme) {
      const { output } = await build({
        configFile: false,
        logLevel: 'error',
        resolve: { alias: { '@theme': path.resolve('src', theme) } },
        css: { preprocessorOptions: { scss: { stableImporters: true } } },
        build: { write: false, rollupOptions: { input: 'src/main.js' } },
      });
      return output.find(({ fileName }) => fileName.endsWith('.css')).source.trim();
    }
    console.log(await cssWith('light'), await cssWith('dark'));
    console.log(...(await Promise.all([cssWith('light'), cssWith('dark')])));`;
  expect(run(script, files)).toEqual(Array(2).fill('a{color:red} a{color:tan}'));
});
