import { versionOf } from '../protocol/version';
import { readSettings, SettingError, type SettingFlagValues } from './read-settings';
import { type Settings, settingFlags } from './settings';
import { StdioServer } from './stdio-server';

const usageExitCode = 64;

/** Runs `sassd --embedded`. */
export function runDaemon(args: readonly string[]): void {
  let flags: SettingFlagValues & { readonly version?: boolean };
  let settings: Settings;
  try {
    flags = args.length === 1 ? {} : parseFlags(args);
    settings = readSettings(flags);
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
}

function parseFlags(args: readonly string[]): SettingFlagValues {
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
