// Which compilations have the same importers, as far as stable importers' answers go.

const ownerIds = new WeakMap<object, number>();
const codeIds = new Map<string, number>();
let lastId = 0;

/**
 * Names a list of importers by whom they belong to, and by the code of their methods. Bundlers make their importers
 * anew for each compilation, but from the same code.
 */
export function importerScope(owners: readonly object[], codes: readonly string[]): string {
  return [...owners.map((owner) => idIn(ownerIds, owner)), ...codes.map((code) => idIn(codeIds, code))].join();
}

/**
 * Whether an importer reports to the watcher of webpack, Rollup or Parcel. sass-loader's does, and has no option by
 * which it could say so.
 */
export function watchesFiles(code: string): boolean {
  return /addDependency|addWatchFile|invalidateOnFile/.test(code);
}

function idIn<Key>(ids: { get(key: Key): number | undefined; set(key: Key, id: number): unknown }, key: Key): number {
  const id = ids.get(key) ?? ++lastId;
  ids.set(key, id);
  return id;
}
