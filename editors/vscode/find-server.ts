import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

export interface Surroundings {
  readonly isTrusted: boolean;
  readonly folders: readonly string[];
  /** The setting `sassd.path`. */
  readonly configured: string | null | undefined;
  readonly ownServer: string;
}

/** A project may have installed sassd under the name of the compiler that it replaces. */
const packageNames = ['sassd', 'sass', 'sass-embedded'];

/** The script to run. Nothing in a workspace has a say in this until the user trusts it. */
export function findServer({ isTrusted, folders, configured, ownServer }: Surroundings): string {
  if (!isTrusted) return ownServer;
  if (configured) return resolve(folders[0] ?? '', configured);
  return folders.map(installedAbove).find((script) => script !== undefined) ?? ownServer;
}

function installedAbove(folder: string): string | undefined {
  const installed = packageNames.map((name) => join(folder, 'node_modules', name)).find(isSassd);
  if (installed !== undefined) return join(installed, 'dist/sassd.js');
  return dirname(folder) === folder ? undefined : installedAbove(dirname(folder));
}

function isSassd(folder: string): boolean {
  try {
    const { name } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    return name === 'sassd' && existsSync(join(folder, 'dist/sassd.js'));
  } catch {
    return false;
  }
}
