import type { CssNode } from '../css/nodes';
import type { Configuration } from '../evaluate/modules/configuration';
import type { LoadedStylesheet } from '../load/loaded-stylesheet';
import type { Span } from '../source/span';
import { type Event, type ImportedEvents, reachesOutside } from './events';
import type { Home } from './home';
import type { Offer } from './offer';
import type { Passage } from './passage';
import { sizeOfNodes } from './size';

/** A module, or the entry file, that is running. */
export class ModuleRun {
  /** For its record, or for the opening of an entry file. Undefined while there is none to write. */
  events: Event[] | undefined;
  eventBytes = 0;
  /** The files that it is importing, the innermost last. */
  private readonly imports: ImportedEvents[] = [];
  /** How many of its CSS nodes belong to segments, and what those take up. */
  shelvedNodes = 0;
  shelvedBytes = 0;

  constructor(
    readonly home: Home,
    readonly source: LoadedStylesheet,
    readonly configuration: Configuration,
    readonly offer: Offer,
    /** What is waiting for it to load. */
    readonly outer: ModuleRun | undefined,
    readonly outerPassage: Passage | undefined,
  ) {
    this.events = home.isEntry ? undefined : [];
  }

  /** Adds to its record what top-level code of the running file did outside the module. */
  add(events: readonly Event[], bytes: number): void {
    const target = this.target();
    if (target === undefined) return;
    this.eventBytes += bytes;
    if (this.eventBytes > this.home.budget.limit) this.events = undefined;
    for (let i = 0; i < events.length; i++) if (reachesOutside(events[i])) target.push(events[i]);
  }

  /** What its CSS takes up, given all of it since the header. */
  sizeOfCss(nodes: readonly CssNode[], nodeCount: number): number {
    return nodeCount === this.shelvedNodes ? this.shelvedBytes : sizeOfNodes(nodes);
  }

  enterImport(url: string | undefined, span: Span): void {
    this.imports.push({ kind: 'inside', url, span, events: [] });
  }

  leaveImport(): void {
    const imported = this.imports.pop() as ImportedEvents;
    if (imported.events.length > 0) this.target()?.push(imported);
  }

  private target(): Event[] | undefined {
    return this.events && (this.imports.at(-1)?.events ?? this.events);
  }
}
