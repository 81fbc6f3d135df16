import { relative, sep } from 'node:path';
import { isWithin } from './targets';

/**
 * Make rules for outputs and the files they were built from. Each loaded file also gets an empty rule, as with
 * `gcc -MP`, so that deleting one causes a rebuild and not an error.
 */
export function formatDepfile(dependencies: ReadonlyMap<string, readonly string[]>, folder: string): string {
  const outputs = [...dependencies.keys()].sort();
  const rules: string[] = [];
  const loaded = new Set<string>();
  for (const output of outputs) {
    const files = (dependencies.get(output) ?? []).map((file) =>
      escapePath(isWithin(folder, file) ? relative(folder, file) : file),
    );
    rules.push(`${[`${escapePath(output)}:`, ...files].join(' \\\n  ')}\n`);
    for (const file of files.slice(1)) loaded.add(file);
  }
  return [...rules, ...[...loaded].map((file) => `${file}:\n`)].join('');
}

function escapePath(path: string): string {
  return path
    .replaceAll(sep, '/')
    .replace(/[ \t#]|(?<!^[a-z]):/gi, '\\$&')
    .replaceAll('$', '$$$$');
}
