import { resolve } from 'node:path';
import type { WorkspaceSettings } from '../analysis/project/workspace';
import type { Settings } from '../options/settings';
import type { Edition } from '../source/edition';

/** What the editor has configured, over the server's own flags. */
export interface ClientSettings extends WorkspaceSettings {
  readonly silenceDeprecations: readonly string[];
  readonly timeoutMs: number;
  readonly showsUnused: boolean;
}

/** How the server was started. */
export interface Flags {
  readonly settings: Settings;
  /** From `--load-path` and `SASS_PATH`. */
  readonly loadPaths: readonly string[];
}

type Values = Readonly<Record<string, unknown>>;

/** Long enough for the largest libraries, and short enough for a half-typed endless loop. */
const defaultTimeoutMs = 10_000;
const settingNames = [
  'loadPaths',
  'pkgImporter',
  'edition',
  'dependencyEdition',
  'silenceDeprecations',
  'timeout',
  'additionalData',
  'showUnused',
] as const;

const isStringList = (value: unknown): boolean =>
  Array.isArray(value) && value.every((item) => typeof item === 'string');
const isEdition = (value: unknown): boolean => value === 1 || value === 2;
const isDuration = (value: unknown): boolean =>
  Number.isInteger(value) && (value as number) > 0 && (value as number) < 2 ** 31;

/** Our settings among those that a client sent, inside a `sassd` key or bare. Undefined if they are all for others. */
export function ownSettingsIn(given: unknown): Values | undefined {
  const outer = Object(given);
  if (outer.sassd === undefined && !settingNames.some((name) => name in outer)) return undefined;
  return Object.fromEntries(Object.entries(Object(outer.sassd ?? outer)).filter(([, value]) => value !== null));
}

/** Relative paths start at `roots`. A setting of the wrong type is passed to `complain` and ignored. */
export function readClientSettings(
  values: Values,
  roots: readonly string[],
  flags: Flags,
  complain: (message: string) => void,
): ClientSettings {
  function read<T>(
    name: (typeof settingNames)[number],
    expected: string,
    isValid: (value: unknown) => boolean,
  ): T | undefined {
    const value = values[name];
    if (value === undefined || isValid(value)) return value as T | undefined;
    complain(`The setting sassd.${name} must be ${expected}, not ${JSON.stringify(value)}.`);
    return undefined;
  }

  const { settings } = flags;
  const paths = read<string[]>('loadPaths', 'a list of folders', isStringList) ?? [];
  const bases = roots.length > 0 ? roots : ['.'];
  const edition = read<Edition>('edition', '1 or 2', isEdition) ?? settings.edition ?? 1;
  // `pkg:` URLs need no setting.
  read('pkgImporter', '"node"', (value) => value === 'node');
  return {
    roots,
    loadPaths: [...new Set([...paths.flatMap((path) => bases.map((base) => resolve(base, path))), ...flags.loadPaths])],
    edition,
    dependencyEdition: read<Edition>('dependencyEdition', '1 or 2', isEdition) ?? settings.dependencyEdition ?? edition,
    additionalData: read<string>('additionalData', 'a string of SCSS', (value) => typeof value === 'string'),
    silenceDeprecations: read<string[]>('silenceDeprecations', 'a list of ids', isStringList) ?? [],
    timeoutMs:
      read<number>('timeout', 'a number of milliseconds', isDuration) ?? (settings.timeoutMs || defaultTimeoutMs),
    showsUnused: read<boolean>('showUnused', 'true or false', (value) => typeof value === 'boolean') ?? true,
  };
}
