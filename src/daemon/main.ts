import type { ParseArgsConfig } from 'node:util';
import { surroundingsOf } from '../node/surroundings';
import { takesValue } from '../options/command-flags';
import type { Settings } from '../options/settings';
import { declarations } from '../options/table';
import { readSettings, SettingError, type TypedFlags } from '../options/typed';
import { lowerBackgroundThreads } from '../pool/v8/thread-priority';
import { versionOf } from '../protocol/version';
import { StdioServer } from './stdio-server';

const usageExitCode = 64;

/** Runs `sassd --embedded`. */
export function runDaemon(args: readonly string[]): void {
  let flags: TypedFlags;
  let settings: Settings;
  try {
    flags = args.length === 1 ? {} : parseFlags(args);
    settings = readSettings(flags, surroundingsOf());
  } catch (error) {
    if (!(error instanceof SettingError)) throw error;
    process.stderr.write(`${error.message}\n`);
    process.exitCode = usageExitCode;
    return;
  }
  if (flags.version) {
    process.stdout.write(`${JSON.stringify({ ...versionOf(settings.edition), id: 0 }, null, 2)}\n`);
    return;
  }
  new StdioServer(settings).listen();
  lowerBackgroundThreads();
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
