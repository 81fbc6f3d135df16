import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { LSPErrorCodes, ResponseError } from 'vscode-languageserver/node';
import { stemOf } from '../analysis/project/files';
import { entriesOf } from './entries';
import type { Context } from './features/context';

export const compileCommand = 'sassd.compile';

/** For a partial, that of its nearest entry file. */
export async function cssOfFile(uri: string, { project, compiler, signal }: Context): Promise<string> {
  await project.indexed;
  const sheets = project.sheetsAt(uri);
  if (sheets.length === 0)
    throw new ResponseError(LSPErrorCodes.RequestFailed, `There is no Sass to compile in ${uri}.`);
  const parts: string[] = [];
  for (const sheet of sheets) {
    const [entry] = entriesOf(sheet, project.workspace);
    const { result } = await compiler.compile({ entry, request: { silent: true, charset: true }, signal });
    if (result.case !== 'success') throw new ResponseError(LSPErrorCodes.RequestFailed, result.value?.formatted ?? '');
    parts.push(result.value.css);
  }
  return parts.join('\n\n');
}

/** Files of compiled CSS, for an editor that can show a file but not the result of a command. */
export class Previews {
  private folder: string | undefined = undefined;

  /** Gives the URI. */
  write(sourceUri: string, css: string): string {
    if (this.folder === undefined) {
      this.folder = mkdtempSync(join(tmpdir(), 'sassd-'));
      process.on('exit', () => this.remove());
    }
    const path = join(this.folder, `${stemOf(sourceUri).replace(/[^\w.-]/g, '-')}.css`);
    writeFileSync(path, `${css}\n`);
    return pathToFileURL(path).href;
  }

  remove(): void {
    if (this.folder !== undefined) rmSync(this.folder, { recursive: true, force: true });
  }
}
