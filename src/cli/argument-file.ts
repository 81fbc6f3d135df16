import { readFileSync } from 'node:fs';
import { FileError } from './file-error';
import { inFolder, isStylesheet, statIfPresent } from './targets';

/**
 * The arguments that `@file` stands for, one on each line. Undefined for any other argument: paths may begin with `@`
 * too, as those of scoped packages do. Throws `FileError`.
 */
export function readArgumentFile(argument: string, folder: string): string[] | undefined {
  if (!argument.startsWith('@') || isStylesheet(argument) || statIfPresent(inFolder(folder, argument)))
    return undefined;
  const path = inFolder(folder, argument.slice(1));
  if (statIfPresent(path)?.isDirectory() !== false) return undefined;
  try {
    return readFileSync(path, 'utf8')
      .split(/\r?\n/)
      .filter((line) => line !== '');
  } catch (error) {
    throw new FileError('reading', path, error);
  }
}
