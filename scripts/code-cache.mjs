import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';

/** Runs the built command and daemon once, as a user would, and keeps the code caches that they save. */
export function writeCodeCaches() {
  const require = createRequire(import.meta.url);
  // Saving a cache hides any failure.
  require('../dist/engine.js').train(path.resolve('dist/training'));

  const home = fs.mkdtempSync(path.join(os.tmpdir(), 'sassd-build-'));
  const inherited = Object.entries(process.env).filter(([name]) => !/^(SASS|NODE_OPTIONS$)/.test(name));
  const env = { ...Object.fromEntries(inherited), XDG_CACHE_HOME: home };
  const run = (...args) => {
    const { status, stderr } = spawnSync(process.execPath, ['dist/sassd.js', ...args], { env, input: '' });
    if (status !== 0) throw new Error(`sassd ${args.join(' ')} failed: ${stderr}`);
  };
  try {
    run('--load-path=dist/training/library', 'dist/training/main.scss', path.join(home, 'main.css'));
    run('--embedded');
    const saved = path.join(home, 'sassd');
    for (const name of fs.readdirSync(saved)) {
      const bundle = name.replace(/\.\w+\.cache$/, '');
      fs.copyFileSync(path.join(saved, name), `dist/${bundle}.${process.versions.v8}.cache`);
    }
  } finally {
    fs.rmSync(home, { recursive: true, force: true });
  }
}
