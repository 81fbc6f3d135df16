// Builds dist/: one bundle for each entry point, and the licences of the libraries inside them.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { writeCodeCaches } from './code-cache.mjs';
import { writeDeclarations } from './declarations.mjs';
import { licenceNotices } from './licence-notices.mjs';
import { portableBundles } from './portable-bundles.mjs';

/** Bundles by name. One loads another lazily with `require(distFile('name.js'))`. */
const entryPoints = {
  sassd: 'src/bin/sassd.ts',
  daemon: 'src/daemon/main.ts',
  cli: 'src/cli/main.ts',
  'cli-freshness': 'src/cli/freshness.ts',
  'cli-watch': 'src/cli/watch.ts',
  'cli-repl': 'src/cli/repl.ts',
  'cli-unused': 'src/cli/unused.ts',
  lsp: 'src/editor/server.ts',
  'lsp-css': 'src/editor/reference/css.ts',
  server: 'src/bin/server.ts',
  client: 'src/daemon/background/client.ts',
  'client-host': 'src/daemon/background/host-relay.ts',
  'client-takeover': 'src/daemon/background/takeover.ts',
  'bazel-worker': 'src/bin/bazel-worker.ts',

  worker: 'src/pool/worker.ts',
  relay: 'src/pool/relay.ts',
  engine: 'src/node/engine.ts',
  'cached-script': 'src/pool/v8/cached-script.ts',
};

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const manifest = JSON.parse(fs.readFileSync('package.json', 'utf8'));

const common = {
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node20.19',
  external: Object.keys(manifest.dependencies),
  // This inlines imported constants. Names and lines stay, so that profiles and stacks read well.
  minifySyntax: true,
  // A script that is compiled with a code cache has no `import()`.
  supported: { 'dynamic-import': false },
  legalComments: 'none',
  metafile: true,
  write: false,
  logLevel: 'warning',
};
const options = [{ ...common, entryPoints }, ...portableBundles(common)];
const builds = await Promise.all(options.map((each) => build(each))).catch(() => process.exit(1));

fs.rmSync('dist', { recursive: true, force: true });
fs.mkdirSync('dist');
for (const { path: file, contents, text } of builds.flatMap(({ outputFiles }) => outputFiles)) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, contents, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
}
fs.copyFileSync('src/api/runtime/browser-require.cjs', 'dist/browser.cjs');
fs.copyFileSync('src/cli/import-chokidar.cjs', 'dist/import-chokidar.cjs');
const inputs = builds.flatMap(({ metafile }) => Object.keys(metafile.inputs));
fs.writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licenceNotices(inputs));
// `--quick` leaves out the slowest step, which only the package needs.
if (!process.argv.includes('--quick')) writeDeclarations('dist/types');
fs.cpSync('src/node/training', 'dist/training', { recursive: true });
writeCodeCaches();
