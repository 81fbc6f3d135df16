import { type Deprecation, type DeprecationId, deprecations } from '../../source/deprecations';
import type { Edition } from '../../source/edition';
import type { LogMessage } from '../../source/format-message';
import { isAfter, releases } from '../../source/release';

export interface DeprecationOptions {
  /** Ids and versions. */
  readonly fatalDeprecations?: readonly string[];
  readonly fatalDeprecationsExcept?: readonly string[];
  readonly silenceDeprecations?: readonly string[];
  readonly futureDeprecations?: readonly string[];
}

/** Options that contradict each other: the host's mistake rather than the stylesheet's. */
export class OptionsError extends Error {}

const noIds: ReadonlySet<string> = new Set();
const userAuthored = 'user-authored';
const versionPattern = /^\d+\.\d+\.\d+(?:[-+].*)?$/;

/** Which deprecations a request makes fatal or silences, and what is wrong with how it says so. */
export class DeprecationPolicy {
  readonly fatal: ReadonlySet<string> = noIds;
  readonly silenced: ReadonlySet<string> = noIds;
  readonly complaints: LogMessage[] = [];
  private readonly release: string;

  constructor(options: DeprecationOptions, edition: Edition) {
    this.release = releases[edition];
    const { fatalDeprecations, fatalDeprecationsExcept, silenceDeprecations, futureDeprecations } = options;
    if (!(fatalDeprecations || fatalDeprecationsExcept || silenceDeprecations || futureDeprecations)) return;
    const fatal = (fatalDeprecations ?? []).flatMap((selector) => this.select(selector));
    for (const id of this.known(fatalDeprecationsExcept)) {
      if (!fatal.includes(id)) {
        throw new OptionsError(`The deprecation "${id}" is excepted from fatal deprecations that don't include it.`);
      }
      fatal.splice(fatal.indexOf(id), 1);
    }
    this.fatal = new Set(fatal);
    this.silenced = new Set(this.known(silenceDeprecations));
    this.checkCombination(new Set(this.known(futureDeprecations)));
  }

  private checkCombination(future: ReadonlySet<string>): void {
    for (const id of this.fatal) {
      if (this.isObsolete(id)) this.complain(`${id} deprecation is obsolete, so does not need to be made fatal.`);
      else if (this.silenced.has(id)) {
        this.complain(`Ignoring setting to silence ${id} deprecation, since it has also been made fatal.`);
      }
    }
    for (const id of this.silenced) {
      if (id === userAuthored) this.complain('User-authored deprecations should not be silenced.');
      else if (this.isObsolete(id)) {
        this.complain(
          `${id} deprecation is obsolete. If you were previously silencing it, your code may now behave in unexpected ways.`,
        );
      }
    }
    for (const id of future) {
      this.complain(`${id} is not a future deprecation, so it does not need to be explicitly enabled.`);
    }
  }

  private select(selector: string): string[] {
    if (this.isKnown(selector)) return [selector];
    if (!versionPattern.test(selector)) {
      this.complain(`Invalid deprecation id or version "${selector}".`);
      return [];
    }
    if (isAfter(selector, this.release)) {
      const message = `Sass ${selector} is newer than ${this.release}, so its deprecations are unknown. Name an earlier version.`;
      this.complaints.push({ type: 'deprecation', deprecation: 'deprecation-version', message });
    }
    return (Object.keys(deprecations) as DeprecationId[]).filter(
      (id) => this.isKnown(id) && !this.isObsolete(id) && !isAfter(deprecations[id].since, selector),
    );
  }

  private known(ids: readonly string[] = []): string[] {
    for (const id of ids) if (!this.isKnown(id)) this.complain(`Invalid deprecation id "${id}".`);
    return ids.filter((id) => this.isKnown(id));
  }

  private isKnown(id: string): boolean {
    const since = entryFor(id)?.since;
    return id === userAuthored || (since !== undefined && !isAfter(since, this.release));
  }

  private isObsolete(id: string): boolean {
    const obsoleteIn = entryFor(id)?.obsoleteIn;
    return obsoleteIn !== undefined && !isAfter(obsoleteIn, this.release);
  }

  private complain(message: string): void {
    this.complaints.push({ type: 'warning', message });
  }
}

function entryFor(id: string): Deprecation | undefined {
  return Object.hasOwn(deprecations, id) ? deprecations[id as DeprecationId] : undefined;
}
