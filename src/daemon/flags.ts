import type { ParseArgsConfig } from 'node:util';
import { takesValue } from '../options/command-flags';
import type { Settings } from '../options/settings';
import { declarations } from '../options/table';
import { readSettings, SettingError, type Surroundings, type TypedFlags } from '../options/typed';

export interface DaemonFlags {
  readonly settings: Settings;
  readonly showsVersion: boolean;
}

/** Reads a command line that has `--embedded`. Throws `SettingError`. */
export function readDaemonFlags(args: readonly string[], surroundings: Surroundings): DaemonFlags {
  const flags = args.length === 1 ? {} : parseFlags(args);
  return { settings: readSettings(flags, surroundings), showsVersion: flags.version === true };
}

function parseFlags(args: readonly string[]): TypedFlags {
  const settingFlags: ParseArgsConfig['options'] = {};
  for (const [, { kind, flag, variable }] of declarations) {
    if (flag === undefined || variable === undefined) continue;
    settingFlags[flag.name] = takesValue(kind) ? { type: 'string', multiple: true } : { type: 'boolean' };
  }
  const options = { ...settingFlags, embedded: { type: 'boolean' }, version: { type: 'boolean' } } as const;
  try {
    return process.getBuiltinModule('node:util').parseArgs({ args: [...args], options }).values;
  } catch (error) {
    const known = Object.keys(settingFlags).map((flag) => `--${flag}`);
    throw new SettingError(
      `${(error as Error).message}\nWith --embedded, sassd takes ${known.join(', ')} and --version.`,
    );
  }
}
