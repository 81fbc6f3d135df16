import type { Span } from '../../source/span';
import type { ForwardRule } from '../../syntax/tree/statements';
import type { Value } from '../../value/value';
import { isShown } from './forwards';
import { normalizeName } from './members';

/** One variable of a configuration. The views of it through `@forward` share it, so using it up shows in all. */
export class ConfiguredValue {
  isUsed = false;

  constructor(
    readonly value: Value,
    readonly origin: Span,
    /** Where it is configured; undefined for a variable that an `@import` passes along. */
    readonly span: Span | undefined,
  ) {}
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

  unused(): [string, ConfiguredValue][] {
    const entries: [string, ConfiguredValue][] = [];
    if (this.values.size > 0) for (const entry of this.values) if (!entry[1].isUsed) entries.push(entry);
    return entries;
  }

  /** Uses up the value for `name`, if there is one. */
  take(name: string): ConfiguredValue | undefined {
    const configured = this.values.get(name);
    if (configured === undefined || configured.isUsed) return undefined;
    configured.isUsed = true;
    return configured;
  }

  /** What is left of it, under the names that the forwarded module has. */
  through(rule: ForwardRule): Configuration {
    const unused = this.unused();
    if (unused.length === 0) return Configuration.empty;
    const prefix = normalizeName(rule.prefix ?? '');
    const values = new Map<string, ConfiguredValue>();
    for (const [name, configured] of unused) {
      if (name.startsWith(prefix) && isShown(rule, 'variable', name)) values.set(name.slice(prefix.length), configured);
    }
    return new Configuration(values, this.source);
  }
}
