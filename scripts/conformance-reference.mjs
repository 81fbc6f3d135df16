// Runs the conformance harness against Dart Sass, which shows that the harness asks for the right things.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import path from 'node:path';

const require = createRequire(import.meta.url);
const hostFolder = path.dirname(require.resolve('sass-embedded'));
const { compilerCommand } = require(path.join(hostFolder, 'src/compiler-path.js'));
const vitest = path.join(path.dirname(require.resolve('vitest/package.json')), 'vitest.mjs');

const { status } = spawnSync(process.execPath, [vitest, 'run', 'test/conformance', ...process.argv.slice(2)], {
  stdio: 'inherit',
  env: { ...process.env, SASS_EMBEDDED_COMMAND: JSON.stringify(compilerCommand) },
});
process.exitCode = status ?? 1;
