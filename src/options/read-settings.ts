import { delimiter, resolve } from 'node:path';
import type { Edition } from '../source/edition';
import type { Settings } from './settings';

/** The values of `settingFlags` as they were typed. */
export interface SettingFlagValues {
  readonly 'no-cache'?: boolean;
  readonly 'cache-size'?: string;
  readonly edition?: string;
  readonly 'dependency-edition'?: string;
  readonly timeout?: string;
  readonly 'allow-read'?: readonly string[];
}

/** A flag or variable with a value that makes no sense. */
export class SettingError extends Error {}

type TextFlag = 'cache-size' | 'edition' | 'dependency-edition' | 'timeout';

/** Combines flags with the `SASSD_*` variables, over which they win. Throws `SettingError`. */
export function readSettings(flags: SettingFlagValues, env: NodeJS.ProcessEnv = process.env): Settings {
  function read<T>(flag: TextFlag, expected: string, parse: (text: string) => T | undefined): T | undefined {
    const variable = `SASSD_${flag.toUpperCase().replace('-', '_')}`;
    const text = flags[flag] ?? (env[variable] || undefined);
    if (text === undefined) return undefined;
    const value = parse(text);
    if (value !== undefined) return value;
    throw new SettingError(`${flags[flag] === undefined ? variable : `--${flag}`} must be ${expected}, not "${text}".`);
  }

  const cacheBytes = read('cache-size', 'a size such as 256 (MiB), 512k or 1GiB', parseSize);
  const noCache = flags['no-cache'] ?? (flags['cache-size'] === undefined && isOn(env.SASSD_NO_CACHE));
  const folders = flags['allow-read'] ?? (env.SASSD_ALLOW_READ || undefined)?.split(delimiter).filter(Boolean);
  if (folders?.includes('')) throw new SettingError('--allow-read must name a folder.');
  return {
    cacheBytes: noCache ? 0 : cacheBytes,
    edition: read('edition', '1 or 2', parseEdition),
    dependencyEdition: read('dependency-edition', '1 or 2', parseEdition),
    timeoutMs: read('timeout', 'a time such as 5000 (ms), 30s or 2m', parseDuration),
    allowRead: folders?.map((folder) => resolve(folder)),
  };
}

function isOn(text: string | undefined): boolean {
  return text !== undefined && !['', '0', 'false'].includes(text.toLowerCase());
}

function parseEdition(text: string): Edition | undefined {
  return text === '1' ? 1 : text === '2' ? 2 : undefined;
}

function parseSize(text: string): number | undefined {
  const match = /^(\d+(?:\.\d+)?) ?(?:(b)|([kmg])(?:i?b)?)?$/.exec(text.toLowerCase());
  if (!match) return undefined;
  return Math.round(Number(match[1]) * 1024 ** 'bkmg'.indexOf(match[2] ?? match[3] ?? 'm'));
}

function parseDuration(text: string): number | undefined {
  const match = /^(\d+(?:\.\d+)?) ?(ms|s|m)?$/.exec(text);
  if (!match) return undefined;
  return Math.ceil(Number(match[1]) * (match[2] === 'm' ? 60_000 : match[2] === 's' ? 1000 : 1));
}
