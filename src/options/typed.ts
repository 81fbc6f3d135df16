// Options as people type them: in flags and in `SASSD_*` variables.
import type { Declaration } from './declaration';
import type { Settings } from './settings';
import { declarations, type OptionName, type OptionValues } from './table';

/** What was typed, by the flag's name, as `util.parseArgs` gives it. */
export type TypedFlags = Readonly<Record<string, boolean | string | readonly (string | boolean)[] | undefined>>;

/** Where a command runs. */
export interface Surroundings {
  readonly variables: Readonly<Record<string, string | undefined>>;
  /** What stands between the paths in a variable. */
  readonly pathDelimiter: string;
  absolutePath(path: string): string;
}

/** A flag or variable with a value that makes no sense. */
export class SettingError extends Error {}

/** Combines flags with the variables, over which they win. Throws `SettingError`. */
export function readSettings(flags: TypedFlags, surroundings: Surroundings): Settings {
  const { noCache, ...settings } = readWhere(({ variable }) => variable !== undefined, flags, surroundings);
  // A size that was typed wins over the variable, but not over the flag.
  const keepsNothing = noCache && (flags['no-cache'] || flags['cache-size'] === undefined);
  return keepsNothing ? { ...settings, cacheBytes: 0 } : settings;
}

/** The options that are no settings, with their defaults. Throws `SettingError`. */
export function readRequestFlags(flags: TypedFlags, surroundings: Surroundings): OptionValues {
  return readWhere(({ variable }) => variable === undefined, flags, surroundings);
}

function readWhere(isWanted: (option: Declaration) => boolean, flags: TypedFlags, where: Surroundings): OptionValues {
  const values: { [Name in OptionName]?: unknown } = {};
  for (const [name, option] of declarations) {
    const value = isWanted(option) ? (read(option, flags, where) ?? option.default) : undefined;
    if (value !== undefined) values[name] = value;
  }
  return values as OptionValues;
}

function read({ kind, flag, variable }: Declaration, flags: TypedFlags, where: Surroundings): unknown {
  const typed = flag && flags[flag.name];
  if (typeof typed === 'boolean') return flag?.isInverted ? !typed : typed;
  const inVariable = variable && where.variables[variable];
  if (typed === undefined && !inVariable) return undefined;

  const place = typed === undefined ? variable : `--${flag?.name}`;
  const delimiter = kind.syntax === 'paths' ? where.pathDelimiter : kind.syntax === 'list' ? ',' : undefined;
  const texts = [typed ?? (delimiter ? inVariable?.split(delimiter).filter(Boolean) : inVariable)].flat() as string[];
  if (kind.syntax === 'paths') {
    if (texts.includes('')) throw new SettingError(`${place} must name a folder.`);
    return texts.map((path) => where.absolutePath(path));
  }
  const value = kind.parse(texts);
  if (value === undefined) throw new SettingError(`${place} must be ${kind.expected}, not "${texts.at(-1)}".`);
  return value;
}
