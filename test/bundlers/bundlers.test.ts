import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { sandbox } from '../api/support';
import { builtCss, createProject } from './project.mjs';

const app = {
  'src/main.js': "import './main.scss'; import './card.sass';",
  'src/_theme.scss': '$primary: rebeccapurple;',
  'src/main.scss': `@import "@/theme";
@import "bootstrap/scss/bootstrap";
.hero { @extend .btn; @include media-breakpoint-up(md) { color: tint-color($primary, 20%); } }`,
  'src/card.sass': '@use "theme"\n.card\n  color: theme.$primary',
};
const quiet = { quietDeps: true, silenceDeprecations: ['import'] };

const printLoadedSass = `const load = createRequire(import.meta.url);
console.log(load.cache[load.resolve('sass-embedded')].exports.info);`;

const vite = (at) => `import { createRequire } from 'node:module';
import { build } from 'vite';
await build({
  configFile: false,
  logLevel: 'error',
  resolve: { alias: { '@': ${JSON.stringify(at('src'))} } },
  css: { preprocessorOptions: { scss: ${JSON.stringify(quiet)} } },
  build: { cssMinify: false, rollupOptions: { input: 'src/main.js' } },
});
${printLoadedSass}`;

const webpack = (api) => (at) =>
  `import { createRequire } from 'node:module';
import webpack from 'webpack';
const loader = { loader: 'sass-loader', options: ${JSON.stringify({ api, sassOptions: quiet })} };
const config = {
  mode: 'none',
  entry: './src/main.js',
  devtool: 'source-map',
  resolve: { alias: { '@': ${JSON.stringify(at('src'))} } },
  module: { rules: [{ test: /\\.s[ac]ss$/, type: 'asset/resource', generator: { filename: '[name].css' }, use: [loader] }] },
  optimization: { sideEffects: false },
};
const stats = await new Promise((resolve, reject) => webpack(config, (error, stats) => (error ? reject(error) : resolve(stats))));
if (stats.hasErrors()) throw new Error(stats.toString('errors-only'));
${printLoadedSass}`;

/** Runs a build in its own process, which has to exit by itself. */
function build(contender, script, files = app) {
  const at = sandbox();
  createProject(at(), contender, files);
  fs.writeFileSync(at('build.mjs'), script(at));
  const result = spawnSync(process.execPath, ['build.mjs'], { cwd: at(), encoding: 'utf8', timeout: 100_000 });
  expect(result.error).toBeUndefined();
  return { ...result, css: result.status === 0 ? builtCss(at()) : undefined };
}

test.each([
  ['Vite', vite],
  ['webpack', webpack('modern-compiler')],
  ['webpack with the legacy API', webpack('legacy')],
])('%s builds a Bootstrap app as with sass-embedded', { timeout: 200_000 }, (_name, script) => {
  const ours = build('sassd', script);
  expect(ours.status, ours.stderr).toBe(0);
  expect(ours.stdout).toContain('sassd\t');
  expect(ours.css).toContain('--bs-primary: rebeccapurple');
  const theirs = build('sass-embedded', script);
  expect(theirs.stdout).toMatch(/^sass-embedded\t[\d.]+\n$/);
  expect(ours.css).toBe(theirs.css);
});

test.each([
  ['Vite', vite],
  ['webpack', webpack('modern')],
])('%s shows a Sass error and exits', (_name, script) => {
  const { status, stderr } = build('sassd', script, { ...app, 'src/main.scss': 'a { b: $missing }' });
  expect(status).toBe(1);
  expect(stderr).toMatch(/Undefined variable.*main\.scss 1:8/s);
});
