// Where this code is running from. After a bundler has moved it, `__dirname` and `require` may be anything or absent.
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { name } from '../../../package.json';
import { distFile } from '../../pool/dist-file';

export interface Installation {
  /** Whether the project knows it as `sass`. */
  readonly isNamedSass: boolean;
}

/** Undefined if this code is part of someone's bundle, away from the files that workers start from. */
export function findInstallation(): Installation | undefined {
  try {
    const main = distFile('index.js');
    const root = dirname(dirname(main));
    const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
    if (manifest.name !== name || join(root, manifest.main) !== main) return undefined;
    const folder = basename(root);
    return { isNamedSass: folder === 'sass' || (folder !== 'sass-embedded' && isLinkedAsSass(root)) };
  } catch {
    return undefined;
  }
}

/** pnpm and Yarn keep a package under its own name, and make an alias lead there. */
function isLinkedAsSass(root: string): boolean {
  try {
    if (process.versions.pnp !== undefined)
      return requireFrom(resolve('package.json')).resolve('sass').startsWith(root);
    for (let folder = process.cwd(); ; folder = dirname(folder)) {
      const link = join(folder, 'node_modules/sass');
      if (existsSync(link)) return realpathSync(link) === root;
      if (folder === dirname(folder)) return false;
    }
  } catch {
    return false;
  }
}

export function mainScriptFolder(): string | undefined {
  try {
    const modules = requireFrom(process.execPath);
    // An ES module is never `main`, and is often started through a link in node_modules/.bin.
    return dirname(modules.main?.filename ?? modules.resolve(process.argv[1]));
  } catch {
    return undefined;
  }
}

function requireFrom(file: string): NodeJS.Require {
  return process.getBuiltinModule('node:module').createRequire(file);
}
