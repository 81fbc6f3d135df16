// `--unused DIR`.
import { relative } from 'node:path';
import { sigilOf } from '../analysis/file/outline';
import type { Sheet } from '../analysis/file/sheet';
import { Names } from '../analysis/names';
import { Workspace } from '../analysis/project/workspace';
import { findUnused } from '../analysis/unused';
import { nodePlatform } from '../node/platform';
import { exitCodes } from './exit-codes';
import type { UnusedOptions } from './options';
import type { Terminal } from './terminal';

/** Gives the exit code. */
export async function listUnused(
  { root, loadPaths, settings, invocation }: UnusedOptions,
  terminal: Terminal,
): Promise<number> {
  const { edition = 1, dependencyEdition = edition, allowRead } = settings;
  const workspace = new Workspace(
    nodePlatform,
    { roots: [root], loadPaths, edition, dependencyEdition },
    { allowRead },
  );
  workspace.advance();
  const own = workspace.graph.sheets
    .filter((sheet) => sheet.origin !== 'prelude' && !workspace.isLibrary(sheet.path))
    .sort((a, b) => (a.path < b.path ? -1 : Number(a.path > b.path)));
  const lineFor = ({ path, lines }: Sheet, offset: number, message: string): string =>
    `${relative(invocation.folder, workspace.spellingsOf(path)[0])}:${lines.lineAt(offset) + 1}:${lines.columnAt(offset) + 1}: ${message}`;

  // What cannot be read may refer to anything, so the list may be wrong or short.
  const faults = own.flatMap((sheet) => [
    ...sheet.parsed.errors.map(({ span, message }) => lineFor(sheet, span.start, `Warning: ${message}`)),
    ...workspace.graph
      .edgesFrom(sheet)
      .flatMap(({ to, url }, index) =>
        to || /^(?:sass|hugo):/.test(url)
          ? []
          : lineFor(sheet, sheet.links[index].start, `Warning: Can't find "${url}".`),
      ),
  ]);
  if (faults.length > 0) terminal.error(faults.join('\n'));

  const lines = findUnused(new Names(workspace), own).map(({ sheet, definition, message }) =>
    lineFor(sheet, definition ? definition.start - sigilOf(definition.kind).length : 0, message),
  );
  if (lines.length === 0) return exitCodes.success;
  await terminal.deliver(lines.join('\n'));
  return exitCodes.findings;
}
