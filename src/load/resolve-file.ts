import { ScriptError } from '../source/errors';
import type { Syntax } from '../source/source-file';
import type { Disk } from './disk';

type FileLookup = Pick<Disk, 'filesAmong' | 'paths'>;

export function syntaxOfPath(path: string): Syntax {
  return path.endsWith('.sass') ? 'indented' : path.endsWith('.css') ? 'css' : 'scss';
}

export function hasStylesheetExtension(path: string): boolean {
  return path.endsWith('.scss') || path.endsWith('.sass') || path.endsWith('.css');
}

/**
 * The file that a load of `path` means, trying partials, extensions, import-only files and index files
 * ("Resolving a file: URL" in the Sass specification). Throws `ScriptError` if several fit.
 */
export function resolveFile(disk: FileLookup, path: string, forImport: boolean): string | undefined {
  const slash = path.lastIndexOf('/') + 1;
  const folder = path.slice(0, slash);
  const name = path.slice(slash);
  if (hasStylesheetExtension(name)) {
    const importOnly = forImport ? name.replace(/\.\w+$/, '.import$&') : undefined;
    return (
      (importOnly && onlyFile(disk, folder, [`_${importOnly}`, importOnly])) ??
      onlyFile(disk, folder, [`_${name}`, name])
    );
  }
  return (
    (name === '' ? undefined : resolveStem(disk, folder, name, forImport)) ??
    resolveStem(disk, name === '' ? folder : `${path}/`, 'index', forImport)
  );
}

function resolveStem(disk: FileLookup, folder: string, stem: string, forImport: boolean): string | undefined {
  return (
    (forImport ? resolveStem(disk, folder, `${stem}.import`, false) : undefined) ??
    onlyFile(disk, folder, [`_${stem}.sass`, `${stem}.sass`, `_${stem}.scss`, `${stem}.scss`]) ??
    onlyFile(disk, folder, [`_${stem}.css`, `${stem}.css`])
  );
}

function onlyFile(disk: FileLookup, folder: string, names: readonly string[]): string | undefined {
  const found = disk.filesAmong(folder, names);
  if (found.length <= 1) return found[0];
  const list = found.map((path) => `\n  ${disk.paths.pretty(path)}`).join('');
  throw new ScriptError(`It's not clear which file to import. Found:${list}`);
}
