import { resolve } from 'node:path';
import type { Settings } from '../options/settings';
import type { Edition } from '../source/edition';

/** What the editor has configured, over the server's own flags. */
export interface ClientSettings {
  /** Absolute. */
  readonly loadPaths: readonly string[];
  readonly usesNodePackages: boolean;
  readonly edition: Edition;
  readonly dependencyEdition: Edition;
  readonly silenceDeprecations: readonly string[];
  readonly timeoutMs: number;
}

/** Long enough for the largest libraries, and short enough for a half-typed endless loop. */
const defaultTimeoutMs = 10_000;

const isStringList = (value: unknown): boolean =>
  Array.isArray(value) && value.every((item) => typeof item === 'string');
const isEdition = (value: unknown): boolean => value === 1 || value === 2;

/**
 * Reads the client's settings, which may be inside a `sassd` key. Relative paths start at `roots`. A setting of the
 * wrong type is passed to `complain` and ignored.
 */
export function readClientSettings(
  given: unknown,
  roots: readonly string[],
  flags: Settings,
  complain: (message: string) => void,
): ClientSettings {
  const outer = Object(given);
  const values = Object(outer.sassd ?? outer);
  function read<T>(name: string, expected: string, isValid: (value: unknown) => boolean): T | undefined {
    const value = values[name] ?? undefined;
    if (value === undefined || isValid(value)) return value;
    complain(`The setting sassd.${name} must be ${expected}, not ${JSON.stringify(value)}.`);
    return undefined;
  }

  const paths = read<string[]>('loadPaths', 'a list of folders', isStringList) ?? [];
  const bases = roots.length > 0 ? roots : ['.'];
  const edition = read<Edition>('edition', '1 or 2', isEdition) ?? flags.edition ?? 1;
  const isDuration = (value: unknown): boolean =>
    Number.isInteger(value) && (value as number) > 0 && (value as number) < 2 ** 31;
  return {
    loadPaths: [...new Set(paths.flatMap((path) => bases.map((base) => resolve(base, path))))],
    usesNodePackages: read('pkgImporter', '"node"', (value) => value === 'node') !== undefined,
    edition,
    dependencyEdition: read<Edition>('dependencyEdition', '1 or 2', isEdition) ?? flags.dependencyEdition ?? edition,
    silenceDeprecations: read<string[]>('silenceDeprecations', 'a list of ids', isStringList) ?? [],
    timeoutMs: read<number>('timeout', 'a number of milliseconds', isDuration) ?? (flags.timeoutMs || defaultTimeoutMs),
  };
}
