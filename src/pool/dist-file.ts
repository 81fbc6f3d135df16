import { join } from 'node:path';

/** The path of a built file, whether this code runs from a bundle beside it or from source, as it does in tests. */
export function distFile(name: string): string {
  return join(__dirname, __filename.endsWith('.ts') ? '../../dist' : '.', name);
}
