import type { OptionValues } from '../options/table';
import { announcedForSass2, type Deprecation, deprecations } from '../source/deprecations';
import type { Edition } from '../source/edition';
import { isAfter, releases } from '../source/release';
import { UsageError } from './exit-codes';
import type { ParsedFlags } from './flags';

type DeprecationLists = Pick<OptionValues, 'fatalDeprecations' | 'silenceDeprecations' | 'futureDeprecations'>;

/** The Dart Sass release that each edition matches. */

/** Dart Sass accepts this id and has never reported it. */
const unusedId = 'calc-interp';

/** Checks the three flags, and turns versions and exclusions into plain ids. Throws `UsageError`. */
export function readDeprecationFlags(flags: ParsedFlags, edition: Edition): DeprecationLists {
  const release = releases[edition];
  const known = Object.entries<Deprecation>(deprecations).filter(([, { since }]) => !isAfter(since, release));
  const checked = (id: string, written = id): string => {
    if (id === 'user-authored' || id === unusedId || known.some(([each]) => each === id)) return id;
    throw new UsageError(`Invalid deprecation "${written}".`);
  };
  const deprecatedBy = (version: string): string[] =>
    known
      .filter(
        ([, { since, obsoleteIn }]) =>
          !isAfter(since, version) && (obsoleteIn === undefined || isAfter(obsoleteIn, release)),
      )
      .map(([id]) => id);

  const fatal = new Set<string>();
  const excluded = new Set<string>();
  for (const item of flags.list('fatal-deprecation')) {
    if (item.startsWith('-')) excluded.add(checked(item.slice(1), item));
    else if (item === 'dart-sass-2') {
      const exceptions: readonly string[] = announcedForSass2.except;
      for (const id of deprecatedBy(announcedForSass2.upTo)) if (!exceptions.includes(id)) fatal.add(id);
    } else if (!/^\d+\.\d+\.\d+([-+][\w.+-]+)?$/.test(item)) fatal.add(checked(item));
    else if (isAfter(item, release)) {
      throw new UsageError(
        `Invalid version ${item}. --fatal-deprecation requires a version less than or equal to the current Dart Sass version.`,
      );
    } else {
      for (const id of deprecatedBy(item)) fatal.add(id);
    }
  }
  for (const id of excluded) {
    if (!fatal.delete(id))
      throw new UsageError(`The fatal deprecation "${id}" was excluded without first being included.`);
  }
  const used = (ids: Iterable<string>): string[] => [...ids].map((id) => checked(id)).filter((id) => id !== unusedId);
  return {
    fatalDeprecations: used(fatal),
    silenceDeprecations: used(flags.list('silence-deprecation')),
    futureDeprecations: used(flags.list('future-deprecation')),
  };
}
