import { sep } from 'node:path';
import { Disk } from '../load/disk';
import { LoadCache } from '../load/load-cache';
import type { Platform } from '../load/platform';
import { nodePlatform } from './platform';

const listings = new LoadCache();
const mostListingBytes = 2 ** 23;

/**
 * The identity of a file: its absolute path as the compiler spells it in `loadedUrls`, with the system's separators.
 * Symbolic links are not followed, and a name that does not exist stays as it is written.
 */
export function canonicalPath(path: string, platform: Platform = nodePlatform): string {
  const absolute = platform.paths.absolute(path);
  if (!platform.mayIgnoreCase) return absolute;
  listings.trim(mostListingBytes);
  return new Disk(platform, listings, {}).canonical(absolute).replaceAll('/', sep);
}
