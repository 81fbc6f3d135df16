// Which commands can run in a process that is not their own.
import { resolve } from 'node:path';
import { NeedsOwnProcess } from '../daemon/invocation';
import type { ParsedFlags } from './flags';
import type { BuildOptions } from './options';
import { statIfPresent, type Target } from './targets';

/** These last, and so keep a cache of their own. Throws `NeedsOwnProcess`. */
export function checkModeIsShareable(flags: ParsedFlags): void {
  const mode = (['watch', 'interactive', 'lsp', 'embedded'] as const).find((name) => flags.isOn(name));
  if (mode !== undefined) throw new NeedsOwnProcess(`--${mode}`);
}

/** `/dev/stdout` is another file in each process, and a pipe would hold up every command. Throws `NeedsOwnProcess`. */
export function checkFilesAreShareable(targets: readonly Target[], { depfile, reports }: BuildOptions): void {
  for (const path of [
    ...targets.flatMap(({ source, destination }) => [source, destination]),
    depfile,
    ...Object.values(reports),
  ]) {
    if (path !== undefined && isSpecialFile(path)) throw new NeedsOwnProcess(path);
  }
}

function isSpecialFile(path: string): boolean {
  if (/^\/(dev\/(fd\/|std)|proc\/)/.test(resolve(path))) return true;
  const status = statIfPresent(path);
  return status !== undefined && !status.isFile() && !status.isDirectory();
}
