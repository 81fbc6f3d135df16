// `--variables` and `--profile`: files about a compilation, beside its CSS.
import type { OutboundMessage_CompileResponse as CompileResponse } from '../protocol/generated/embedded_sass_pb';
import { UsageError } from './exit-codes';
import type { ParsedFlags } from './flags';
import { isStandardOutput, writeFiles } from './output-file';
import { type Inputs, inFolder } from './targets';
import type { Terminal } from './terminal';

/** Where each goes, if it is asked for. */
export interface ReportPaths {
  readonly variables: string | undefined;
  readonly profile: string | undefined;
}

/** Throws `UsageError`. */
export function readReportPaths(flags: ParsedFlags, { files, folders }: Inputs): ReportPaths {
  if (flags.has('profile') && flags.isOn('watch')) throw new UsageError('--profile is not allowed with --watch.');
  const [variables, profile] = (['variables', 'profile'] as const).map((name) => {
    const path = flags.value(name);
    if (path === undefined) return undefined;
    if (files.length !== 1 || folders.length > 0) throw new UsageError(`--${name} needs exactly one input file.`);
    // As in `--profile app.scss app.css`, where the name of the report was forgotten.
    if (path === '' || /\.(s[ac]|c)ss$/.test(path))
      throw new UsageError(`--${name} must name the file to write, as in --${name}=${examples[name]}, not "${path}".`);
    return inFolder(flags.folder, path);
  });
  return { variables, profile };
}

const examples = { variables: 'tokens.json', profile: 'app.cpuprofile' };

/** A failed compilation has a profile too, which shows where it ran out of time. Throws `FileError`. */
export async function writeReports(
  paths: ReportPaths,
  { result, profile }: CompileResponse,
  terminal: Terminal,
): Promise<void> {
  const write = (path: string, text: string): Promise<void> =>
    isStandardOutput(path) ? terminal.deliver(text) : writeFiles([{ path, contents: `${text}\n` }]);
  if (paths.variables !== undefined && result.case === 'success')
    await write(paths.variables, result.value.variablesJson);
  if (paths.profile === undefined || profile === undefined) return;
  terminal.error(profile.summary);
  await write(paths.profile, profile.cpuProfile);
}
