import { type Frame, traceOf } from '../evaluate/frame';
import type { Configuration, ConfiguredValue } from '../evaluate/modules/configuration';
import type { LoadedStylesheet } from '../load/loaded-stylesheet';
import { type Event, reachesOutside } from './events';
import type { Home } from './home';
import type { Passage } from './passage';

/** A module, or the entry file, that is running. */
export class ModuleRun {
  /** For its record. Undefined once it cannot have one, which an entry file never can. */
  events: Event[] | undefined;
  eventBytes = 0;
  /** How many of its CSS nodes belong to segments, which answer for them. */
  shelvedNodes = 0;
  readonly offered: readonly [string, ConfiguredValue][];

  constructor(
    readonly home: Home,
    readonly source: LoadedStylesheet,
    readonly configuration: Configuration,
    /** Of the frame of its top level. */
    private readonly depth: number,
    /** What is waiting for it to load. */
    readonly outer: ModuleRun | undefined,
    readonly outerPassage: Passage | undefined,
  ) {
    this.events = home.isEntry ? undefined : [];
    this.offered = configuration.unused();
  }

  /** Adds to its record what top-level code in `frame` did outside the module. */
  add(events: readonly Event[], bytes: number, frame: Frame): void {
    if (this.events === undefined || events.length === 0) return;
    this.eventBytes += bytes;
    if (this.eventBytes > this.home.budget.limit) this.events = undefined;
    else if (frame.depth === this.depth) {
      for (let i = 0; i < events.length; i++) if (reachesOutside(events[i])) this.events.push(events[i]);
    } else if (events.some(reachesOutside)) {
      const path = traceOf(frame, frame.span, this.depth);
      this.events.push({ kind: 'inside', events: events.filter(reachesOutside), path });
    }
  }
}
