import { accessSync, constants, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { RequestInit } from '../engine/handlers';
import { decodeStylesheet } from '../load/decode';
import { Syntax } from '../protocol/generated/embedded_sass_pb';
import { FileError } from './file-error';
import type { CompileOptions } from './options';
import { statIfPresent } from './targets';

type Input = RequestInit['input'];

/** The input for the file at `source`, or for standard input. Throws `FileError`, or `SassError` for invalid bytes. */
export async function readInput(
  source: string | undefined,
  indented: boolean,
  options: CompileOptions,
): Promise<Input> {
  const syntax = indented ? Syntax.INDENTED : Syntax.SCSS;
  if (source === undefined)
    return typedInput(decodeStylesheet(await options.invocation.readStdin(), '-'), syntax, options);
  const path = resolve(source);
  if (!canRead(path)) throw new FileError('reading', source, 'Cannot open file');
  if (!indented) return { case: 'path', value: path };
  const url = pathToFileURL(path).href;
  return {
    case: 'string',
    value: { source: decodeStylesheet(readFileSync(path), url), url, syntax },
  };
}

/** Text that is in no file. Edition 1 resolves its loads against the working directory, which is deprecated. */
export function typedInput(source: string, syntax: Syntax, { settings }: CompileOptions): Input {
  const importer = settings.edition === 2 ? undefined : ({ importer: { case: 'path', value: '' } } as const);
  return { case: 'string', value: { source, syntax, importer } };
}

function canRead(path: string): boolean {
  try {
    accessSync(path, constants.R_OK);
    return statIfPresent(path)?.isDirectory() === false;
  } catch {
    return false;
  }
}
