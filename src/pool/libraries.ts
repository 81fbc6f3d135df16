import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { throughMounts } from '../node/mounts';
import type { Envelope } from '../protocol/envelope';
import { Paths } from '../source/paths';
import type { Situation } from './situation';

const openingBytes = 4096;
const mostLibraries = 16;

/**
 * A guess at what a request loads, from the rules at the top of its entry file. It only chooses a worker, so a wrong
 * guess costs time and nothing else. A file that may not be read stands for itself.
 */
export function guessLibraries({ source, path }: Envelope, mayReadFiles: boolean, situation?: Situation): string[] {
  if (path === undefined) return source === undefined ? [] : loadsIn(source);
  const file = Buffer.from(path).toString();
  if (!mayReadFiles) return [file];
  if (situation === undefined) return loadsIn(openingOf(file));
  return loadsIn(openingOf(throughMounts(situation.mounts ?? [], new Paths(situation.folder).absolute(file), 'real')));
}

function loadsIn(source: Uint8Array): string[] {
  const text = Buffer.from(source.buffer, source.byteOffset, source.length).toString('latin1', 0, openingBytes);
  const libraries: string[] = [];
  if (!text.includes('@')) return libraries;
  // Files in different folders reach one library by different numbers of `../`.
  for (const match of text.matchAll(/@(?:use|forward|import)\s+["'](?!sass:)(?:\.\.?\/)*([^"'\n]+)/g)) {
    if (libraries.push(match[1]) === mostLibraries) break;
  }
  return libraries;
}

function openingOf(file: string): Uint8Array {
  const buffer = Buffer.allocUnsafe(openingBytes);
  let descriptor: number | undefined;
  try {
    if (!statSync(file).isFile()) return buffer.subarray(0, 0);
    descriptor = openSync(file, 'r');
    return buffer.subarray(0, readSync(descriptor, buffer));
  } catch {
    // The compilation itself reports a file that cannot be read.
    return buffer.subarray(0, 0);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
