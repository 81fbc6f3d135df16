import { announcedForSass2, type DeprecationId, deprecations as table } from '../source/deprecations';
import { isAfter, releases } from '../source/release';
import { Version } from './version';

/** `user` is the status of `user-authored` alone. */
export type DeprecationStatus = 'active' | 'user' | 'future' | 'obsolete';

/** A feature that Sass has removed or is going to. */
export interface Deprecation<
  Id extends keyof Deprecations = keyof Deprecations,
  Status extends DeprecationStatus = DeprecationStatus,
> {
  id: Id;
  status: Status;
  description?: string;
  deprecatedIn: Status extends 'future' | 'user' ? null : Version;
  obsoleteIn: Status extends 'obsolete' ? Version : null;
}

type LanguageDeprecations = { [Id in DeprecationId]: Deprecation<Id> };

/** Every deprecation, by id. */
export interface Deprecations extends LanguageDeprecations {
  'user-authored': Deprecation<'user-authored', 'user'>;
}

export type DeprecationOrId = Deprecation | keyof Deprecations;

/** A set of deprecations. A version stands for all that were deprecated by then. */
export type DeprecationSelector = DeprecationOrId | Version | DeprecationSelectorDifference | DeprecationSelector[];

export interface DeprecationSelectorDifference {
  include: DeprecationSelector;
  /** Each must be among those that `include` selects. */
  exclude: DeprecationOrId | DeprecationOrId[];
}

/** The members of `deprecations` that are no deprecations, and are not enumerable. */
export interface DeprecationsUtil {
  /** Selects what Dart Sass announced would be an error in its version 2. */
  dartSass2: DeprecationSelector;
}

/** As of edition 1. Those that only edition 2 has can be looked up, but are not enumerable. */
export const deprecations: Deprecations & DeprecationsUtil = buildDeprecations();

function buildDeprecations(): Deprecations & DeprecationsUtil {
  const current = releases[1];
  const all = {};
  for (const [id, { since, obsoleteIn, description }] of Object.entries(table)) {
    const deprecatedIn = Version.parse(since);
    const isObsolete = obsoleteIn !== undefined && !isAfter(obsoleteIn, current);
    const status = isObsolete ? 'obsolete' : 'active';
    const value = { id, status, description, deprecatedIn, obsoleteIn: isObsolete ? Version.parse(obsoleteIn) : null };
    Object.defineProperty(all, id, { value, enumerable: !isAfter(since, current) });
  }
  return Object.defineProperties(all, {
    'user-authored': {
      value: { id: 'user-authored', status: 'user', deprecatedIn: null, obsoleteIn: null },
      enumerable: true,
    },
    dartSass2: {
      value: {
        include: Version.parse(announcedForSass2.upTo),
        exclude: [...announcedForSass2.except],
      },
    },
  }) as Deprecations & DeprecationsUtil;
}
