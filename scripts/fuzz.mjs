// `npm run fuzz -- MINUTES` runs the tests in test/fuzz on fresh random inputs for about that long.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const minutes = Number(process.argv[2] ?? 1);
if (!(minutes > 0) || process.argv.length > 3) {
  console.error('Usage: npm run fuzz -- MINUTES');
  process.exit(64);
}

const files = fs.readdirSync('test/fuzz').filter((name) => name.endsWith('.test.ts'));
const { status } = spawnSync(
  process.execPath,
  ['node_modules/vitest/vitest.mjs', 'run', '--no-file-parallelism', '--reporter=verbose', 'test/fuzz'],
  { stdio: 'inherit', env: { ...process.env, FUZZ_SECONDS: String((minutes * 60) / files.length) } },
);
process.exit(status ?? 1);
