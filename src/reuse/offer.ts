import type { Evaluation } from '../evaluate/evaluation';
import type { Configuration, ConfiguredValue } from '../evaluate/modules/configuration';

/** The flags that code inherits from whatever loaded its module, as one number. */
export function modeOf(run: Evaluation): number {
  return (run.dropsComments ? 1 : 0) | (run.inSupportsDeclaration ? 2 : 0);
}

/**
 * All that the run of a module depends on before it has read anything. An import offers every variable in sight to
 * each module that it forwards, so the values are shared with the configuration and not copied.
 */
export class Offer {
  private static readonly plain = [0, 1, 2, 3].map((mode) => new Offer(new Map(), 0, false, mode));

  /** The names that the module used up. */
  used: readonly string[] = [];

  private constructor(
    readonly values: ReadonlyMap<string, ConfiguredValue>,
    /** `Evaluation.takes` before the module ran. */
    readonly start: number,
    readonly isExplicit: boolean,
    readonly mode: number,
  ) {}

  /** To be made before the module runs. */
  static of({ values, source, hasUnused }: Configuration, run: Evaluation): Offer {
    return hasUnused ? new Offer(values, run.takes, source !== undefined, modeOf(run)) : Offer.plain[modeOf(run)];
  }

  /** To be called when the module has run. */
  close({ takes }: Evaluation): void {
    if (this.values.size === 0 || takes === this.start) return;
    this.used = this.unused().flatMap(([name, { isUsed }]) => (isUsed ? [name] : []));
  }

  /** What was left of the configuration before the module ran. */
  unused(): [string, ConfiguredValue][] {
    return [...this.values].filter(([, value]) => this.has(value));
  }

  has({ usedAt }: ConfiguredValue): boolean {
    return usedAt === 0 || usedAt > this.start;
  }

  usedSameAs({ used }: Offer): boolean {
    return used === this.used || (used.length === this.used.length && used.every((name, i) => name === this.used[i]));
  }
}
