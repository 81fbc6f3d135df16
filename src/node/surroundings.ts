import { delimiter, resolve } from 'node:path';
import type { Surroundings } from '../options/typed';

export function surroundingsOf(variables: NodeJS.ProcessEnv = process.env, workingFolder = ''): Surroundings {
  return { variables, pathDelimiter: delimiter, absolutePath: (path) => resolve(workingFolder, path) };
}
