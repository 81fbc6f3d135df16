import type { Scope, Shortcut } from './scope';
import type { Snapshot } from './snapshot';
import type { Source } from './source';

/** Many loads that the files alone decided, as one. A library has far more loads than files. */
export class Route {
  /** What all of them rest on. */
  readonly evidence = new Set<Snapshot>();
  /** For each file in the order of loading, the first shortcut to it. */
  readonly stops: Shortcut[] = [];
  readonly urls = new Set<string | undefined>();
  /** The files that some load makes dependencies. */
  readonly dependencies = new Set<Source>();

  /** It holds only in the scope with this `identity`, and must not keep the scope alive. */
  constructor(readonly scope: Scope['identity']) {}

  add(shortcut: Shortcut): void {
    const { source, evidence, loaded } = shortcut;
    for (let i = 0; i < evidence.length; i++) this.evidence.add(evidence[i]);
    if (loaded.isDependency) this.dependencies.add(source);
    if (this.urls.has(source.url)) return;
    this.urls.add(source.url);
    this.stops.push(shortcut);
  }
}
