import fs from 'node:fs';
import { extname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { RequestInit } from '../engine/handlers';
import { decodeStylesheet } from '../load/decode';
import { Syntax } from '../protocol/generated/embedded_sass_pb';
import { FileError } from './file-error';
import type { CompileOptions } from './options';
import { statIfPresent } from './targets';

type Input = RequestInit['input'];

const syntaxes: Record<string, Syntax | undefined> = { '.sass': Syntax.INDENTED, '.css': Syntax.CSS };

/** The input for the file at `source`, or for standard input. Throws `FileError`, or `SassError` for invalid bytes. */
export async function readInput(
  source: string | undefined,
  indented: boolean,
  options: CompileOptions,
): Promise<Input> {
  const syntax = indented ? Syntax.INDENTED : Syntax.SCSS;
  if (source === undefined) {
    const bytes = await reading(source, options.invocation.readStdin());
    return typedInput(decodeStylesheet(bytes, '-'), syntax, options);
  }
  const path = resolve(source);
  if (!canRead(path)) throw new FileError('reading', source, 'Cannot open file');
  // The compiler reads a file a second time if it is not UTF-8, which a pipe does not allow.
  if (!indented && statIfPresent(path)?.isFile()) return { case: 'path', value: path };
  const url = pathToFileURL(path).href;
  const text = decodeStylesheet(await reading(source, fs.promises.readFile(path)), url);
  return { case: 'string', value: { source: text, url, syntax: indented ? syntax : syntaxes[extname(path)] } };
}

function reading(source: string | undefined, bytes: Promise<Uint8Array>): Promise<Uint8Array> {
  return bytes.catch((error) => Promise.reject(new FileError('reading', source, error)));
}

/** Text that is in no file. Edition 1 resolves its loads against the working directory, which is deprecated. */
export function typedInput(source: string, syntax: Syntax, { settings }: CompileOptions): Input {
  const importer = settings.edition === 2 ? undefined : ({ importer: { case: 'path', value: '' } } as const);
  return { case: 'string', value: { source, syntax, importer } };
}

function canRead(path: string): boolean {
  try {
    fs.accessSync(path, fs.constants.R_OK);
    return statIfPresent(path)?.isDirectory() === false;
  } catch {
    return false;
  }
}
