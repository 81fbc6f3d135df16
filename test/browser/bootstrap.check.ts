import fs from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { reference } from '../api/support';
import { checkout } from '../runtimes/support';
import { useChromium } from './chromium';

/** Runs in the browser, as text. The second compilation reuses the first. */
async function compileBootstrap(sass) {
  const names = await (await fetch('/names')).json();
  const loaded = [];
  const importer = {
    async canonicalize(url) {
      const stem = url.replace(/^web:\//, '');
      const name = names.find((each) => each.replace(/_(?=[^/]*$)/, '') === `${stem}.scss`);
      return name ? new URL(`web:/${name}`) : null;
    },
    async load({ pathname }) {
      loaded.push(pathname);
      return { contents: await (await fetch(pathname)).text(), syntax: 'scss' };
    },
  };
  const compile = () =>
    sass.compileStringAsync('@import "bootstrap";', { importers: [importer], logger: sass.Logger.silent });
  const { css, loadedUrls } = await compile();
  return { css, files: loadedUrls.length, loads: loaded.length, again: (await compile()).css };
}

const folder = path.join(checkout, 'node_modules/bootstrap/scss');
const names = fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.scss'));
const script = (ending) =>
  buildSync({
    stdin: {
      contents: `import * as sass from 'sassd'; const result = (${compileBootstrap})(sass); ${ending}`,
      resolveDir: checkout,
    },
    bundle: true,
    minify: true,
    write: false,
  }).outputFiles[0].text;

const site = new Map([
  ['/page', '<!doctype html><script src="/page.js" charset="utf-8"></script>'],
  ['/page.js', script('globalThis.result = result;')],
  [
    '/worker',
    '<!doctype html><script>result = new Promise((done) => { new Worker("/worker.js").onmessage = ({ data }) => done(data) })</script>',
  ],
  ['/worker.js', script('result.catch(String).then((data) => postMessage(data));')],
  ['/names', JSON.stringify(names)],
  ...names.map((name) => [`/${name}`, fs.readFileSync(path.join(folder, name))]),
]);
const server = createServer(({ url }, response) => {
  response.setHeader('Content-Type', url.endsWith('.js') ? 'text/javascript' : 'text/html');
  response.end(site.get(url));
});
beforeAll(() => new Promise((listening) => server.listen(0, '127.0.0.1', listening)));
afterAll(() => server.close());

const open = useChromium();
const expected = reference.compileString('@import "bootstrap";', {
  loadPaths: [folder],
  logger: reference.Logger.silent,
});

test.each(['page', 'worker'])(
  'in a %s, Bootstrap is fetched file by file and gives the CSS of Dart Sass',
  async (place) => {
    const page = await open(`http://127.0.0.1:${server.address().port}/${place}`);
    const files = expected.loadedUrls.length;
    expect(await page.evaluate('result')).toEqual({ css: expected.css, again: expected.css, files, loads: files });
  },
);
