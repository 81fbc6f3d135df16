import { type DeprecationId, deprecations as table } from '../source/deprecations';
import { isAfter } from '../source/release';
import type { DeprecationOrId, DeprecationSelector } from './deprecations';
import { describe } from './describe';
import type { Version } from './version';

/** A `DeprecationSelector` as the protocol takes it. Unknown ids are passed on, for the compiler to warn about. */
export class DeprecationSelection {
  /** Ids and versions. */
  readonly included: string[] = [];
  readonly excluded: string[];
  private readonly selected: ReadonlySet<string>;
  private readonly excludedSomewhere = new Set<string>();

  constructor(selector: DeprecationSelector | undefined) {
    this.selected = new Set(this.idsSelectedBy(selector ?? []));
    // Another part of the selector may select again what one difference took out.
    this.excluded = [...this.excludedSomewhere].filter((id) => !this.selected.has(id));
  }

  has(id: DeprecationId): boolean {
    return this.selected.has(id);
  }

  private idsSelectedBy(selector: DeprecationSelector): string[] {
    if (Array.isArray(selector)) return selector.flatMap((each) => this.idsSelectedBy(each));
    if (typeof selector === 'object' && selector !== null && 'include' in selector) {
      const included = this.idsSelectedBy(selector.include);
      const excluded = deprecationIds(selector.exclude);
      for (const id of excluded) {
        if (Object.hasOwn(table, id) && !included.includes(id)) {
          throw new Error(
            `The deprecation "${id}" was excluded from a DeprecationSelectorDifference that didn't include it.`,
          );
        }
        this.excludedSomewhere.add(id);
      }
      return included.filter((id) => !excluded.includes(id));
    }
    const name = isVersion(selector) ? `${selector.major}.${selector.minor}.${selector.patch}` : idOf(selector);
    this.included.push(name);
    if (!/^\d+\.\d+\.\d+$/.test(name)) return [name];
    return Object.keys(table).filter((id) => !isAfter(table[id as DeprecationId].since, name));
  }
}

export function deprecationIds(list: DeprecationOrId | DeprecationOrId[] | undefined): string[] {
  return [list ?? []].flat().map(idOf);
}

/** By shape, since a tool may have made it with another Sass package than the one that compiles. */
function isVersion(selector: DeprecationOrId | Version): selector is Version {
  return typeof (selector as Version | null)?.major === 'number';
}

function idOf(deprecation: DeprecationOrId): string {
  const id = typeof deprecation === 'string' ? deprecation : deprecation?.id;
  return typeof id === 'string' ? id : describe(deprecation);
}
