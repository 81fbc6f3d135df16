import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';

/** Writes the type declarations of the JavaScript API to `folder`, without those of the code behind it. */
export function writeDeclarations(folder) {
  const manifest = createRequire(import.meta.url).resolve('typescript/package.json');
  const tsc = path.join(path.dirname(manifest), JSON.parse(fs.readFileSync(manifest, 'utf8')).bin.tsc);
  const emitted = fs.mkdtempSync(path.join(os.tmpdir(), 'sassd-types-'));
  try {
    execFileSync(process.execPath, [tsc, '-p', 'tsconfig.types.json', '--outDir', emitted], { stdio: 'inherit' });
    const reached = new Set([path.normalize('api/index.d.ts')]);
    for (const file of reached) {
      const text = fs.readFileSync(path.join(emitted, file), 'utf8');
      for (const [, name] of text.matchAll(/(?:from |import\()['"](\.[^'"]*)/g)) {
        reached.add(path.join(path.dirname(file), `${name}.d.ts`));
      }
      fs.cpSync(path.join(emitted, file), path.join(folder, file));
    }
    // `require` gives the exports themselves, and so does a default import of a CommonJS module.
    fs.writeFileSync(path.join(folder, 'index.d.ts'), "import * as sass from './api/index';\nexport = sass;\n");
  } finally {
    fs.rmSync(emitted, { recursive: true, force: true });
  }
}
