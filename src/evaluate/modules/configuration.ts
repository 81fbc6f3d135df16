import type { Span } from '../../source/span';
import type { ForwardRule } from '../../syntax/tree/statements';
import type { Value } from '../../value/value';
import { forwardsEverything, isShown } from './forwards';
import { normalizeName } from './members';

/** One variable of a configuration. The views of it through `@forward` share it, so using it up shows in all. */
export class ConfiguredValue {
  /** By `Evaluation.takes`; 0 until it is used up. */
  usedAt = 0;

  constructor(
    readonly value: Value,
    readonly origin: Span,
    /** Where it is configured; undefined for a variable that an `@import` passes along. */
    readonly span: Span | undefined,
  ) {}

  get isUsed(): boolean {
    return this.usedAt > 0;
  }
}

/** The `with` that a configuration comes from. Its identity tells a second route to a module from a second `with`. */
export interface ConfigurationSource {
  readonly span: Span;
}

/** Values for the `!default` variables of a module. */
export class Configuration {
  constructor(
    readonly values: ReadonlyMap<string, ConfiguredValue>,
    /** Undefined if nobody wrote it, so that it may go unused. */
    readonly source: ConfigurationSource | undefined,
  ) {}

  static readonly empty = new Configuration(new Map(), undefined);

  get hasUnused(): boolean {
    if (this.values.size > 0) for (const { isUsed } of this.values.values()) if (!isUsed) return true;
    return false;
  }

  unused(): [string, ConfiguredValue][] {
    const entries: [string, ConfiguredValue][] = [];
    if (this.values.size > 0) for (const entry of this.values) if (!entry[1].isUsed) entries.push(entry);
    return entries;
  }

  /** Uses up the value for `name`, if there is one. */
  take(name: string, run: { takes: number }): ConfiguredValue | undefined {
    const configured = this.values.get(name);
    if (configured === undefined || configured.isUsed) return undefined;
    configured.usedAt = ++run.takes;
    return configured;
  }

  /** What is left of it, under the names that the forwarded module has. */
  through(rule: ForwardRule): Configuration {
    if (!this.hasUnused) return Configuration.empty;
    if (forwardsEverything(rule)) return this;
    const prefix = normalizeName(rule.prefix ?? '');
    const values = new Map<string, ConfiguredValue>();
    for (const [name, configured] of this.unused()) {
      if (name.startsWith(prefix) && isShown(rule, 'variable', name)) values.set(name.slice(prefix.length), configured);
    }
    return new Configuration(values, this.source);
  }
}
