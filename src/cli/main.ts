import { version } from '../../package.json';
import { exitCodes, UsageError } from './exit-codes';
import { ParsedFlags } from './flags';
import { parseInputs } from './targets';
import { tagline, usage } from './usage';

/** Runs the command line with the arguments after the program's name, and gives the exit code. */
export async function runCli(argv: readonly string[]): Promise<number> {
  try {
    const flags = new ParsedFlags(argv);
    if (flags.isOn('help')) throw new UsageError(tagline);
    if (flags.isOn('version')) process.stdout.write(`${version}\n`);
    else parseInputs(flags);
    return exitCodes.success;
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    process.stdout.write(`${error.message}\n\n${usage}\n`);
    return exitCodes.usage;
  }
}
