import type { Edition } from '../source/edition';

/** What holds for every compilation of a daemon or pool. A request may override the editions and the timeout. */
export interface Settings {
  /** The most that is kept between compilations. 0 keeps nothing. */
  readonly cacheBytes?: number;
  readonly edition?: Edition;
  readonly dependencyEdition?: Edition;
  /** How long a compilation may run. Absent or 0 means no limit. */
  readonly timeoutMs?: number;
  /** Absolute folders outside which no file is read. */
  readonly allowRead?: readonly string[];
}

export const defaultCacheBytes = 256 * 2 ** 20;

/** The daemon's flags, in the form that `util.parseArgs` takes. Each also has a `SASSD_*` variable. */
export const settingFlags = {
  'no-cache': { type: 'boolean' },
  'cache-size': { type: 'string' },
  edition: { type: 'string' },
  'dependency-edition': { type: 'string' },
  timeout: { type: 'string' },
  'allow-read': { type: 'string', multiple: true },
} as const;
