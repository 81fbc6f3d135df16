import type { ImporterSpec } from '../load/importer-host';
import type { RequestInit } from './handlers';

/** An importer that needs no host. */
export type DiskImporter = Extract<ImporterSpec, { kind: 'path' | 'package' }>;

/** Packages come first, and only if there is a `packageFolder` from which to look for them. */
export function diskImporters(loadPaths: readonly string[], packageFolder: string | undefined): DiskImporter[] {
  const paths = loadPaths.map((path): DiskImporter => ({ kind: 'path', path }));
  return packageFolder === undefined ? paths : [{ kind: 'package', entryPointDirectory: packageFolder }, ...paths];
}

export function importersForRequest(importers: readonly DiskImporter[]): RequestInit['importers'] {
  return importers.map((each) => ({
    importer:
      each.kind === 'path'
        ? { case: 'path', value: each.path }
        : { case: 'nodePackageImporter', value: { entryPointDirectory: each.entryPointDirectory } },
  }));
}
