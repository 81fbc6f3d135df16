// The bundles of the JavaScript API, which run in other people's runtimes and go through other people's bundlers.
import fs from 'node:fs';

/** A bundler leaves `process.getBuiltinModule` alone, whereas `require` does not exist in the ES modules that it makes. */
const builtinsWithoutRequire = {
  name: 'builtins-without-require',
  setup(build) {
    build.onEnd(({ outputFiles = [] }) => {
      for (const file of outputFiles) {
        file.contents = Buffer.from(file.text.replaceAll('require("node:', 'process.getBuiltinModule("node:'));
      }
    });
  },
};

/** Takes `name.browser.ts` in place of `name.ts`. */
const browserVariants = {
  name: 'browser-variants',
  setup(build) {
    build.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const variant = path.replace(/\.ts$/, '.browser.ts');
      return fs.existsSync(variant) ? { contents: fs.readFileSync(variant), loader: 'ts' } : undefined;
    });
  },
};

/** esbuild's options for each, given those of the other bundles. */
export function portableBundles(common) {
  return [
    {
      ...common,
      entryPoints: { index: 'src/api/index.ts' },
      external: [...common.external, './threadless.js'],
      inject: ['src/api/runtime/node-globals.ts'],
      plugins: [builtinsWithoutRequire],
    },
    {
      ...common,
      entryPoints: { threadless: 'src/engine/threadless.ts' },
      inject: ['src/api/runtime/node-globals.ts'],
      plugins: [builtinsWithoutRequire],
    },
    {
      ...common,
      entryPoints: { browser: 'src/api/index.ts' },
      outExtension: { '.js': '.mjs' },
      platform: 'browser',
      format: 'esm',
      target: 'es2022',
      plugins: [browserVariants],
    },
  ];
}
