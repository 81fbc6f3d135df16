import type { Frame } from '../evaluate/frame';
import type { Cell } from '../evaluate/modules/members';
import type { LoadedStylesheet } from '../load/loaded-stylesheet';
import type { CellEvent } from './events';
import type { ModuleRun } from './module-run';
import { modeOf } from './offer';
import type { Recording } from './recording';
import { type CssMark, cssSince, markCss } from './segment';
import type { Shelf } from './shelf';
import { bytesPer, sizeOfLargeValues } from './size';

/** Each holds nearly all the CSS of its entry file, and an edit inside it makes another. */
const maxPerUrl = 3;

/**
 * The statements of an entry file from its header to its last `@import`, as one segment. That is a short cut for an
 * edit below them, or for another entry file that begins alike: it spares replaying each imported file.
 */
export class Opening {
  private before: CellEvent = undefined as never;
  private mark: CssMark = undefined as never;

  constructor(
    private readonly recording: Recording,
    private readonly module: ModuleRun,
    private readonly shelf: Shelf,
    private readonly source: LoadedStylesheet,
    private readonly frame: Frame,
    private readonly start: number,
    private readonly end: number,
  ) {}

  /** If it cannot be replayed, starts to record it. */
  replay(): boolean {
    const { recording, shelf, frame, start, end } = this;
    const { defined } = frame.env.globals;
    recording.closePassage();
    for (const kept of shelf.startingAt(start) ?? []) {
      const { segment } = kept;
      if (segment.env !== frame.env || segment.end - segment.start !== end - start) continue;
      if (!shelf.covers(kept, start) || !recording.versions.readAlike(segment.source, this.source)) continue;
      // It has read every variable of its header. With as many now, none is new.
      const hasSameHeader = (segment.events[0] as CellEvent).cells.length === 3 * defined.length;
      if (hasSameHeader && recording.mayReplay && recording.replay.segment(segment, frame)) {
        kept.usedIn = recording.compilation;
        frame.env.globals.imported = segment.imported?.table;
        if (segment.imported !== undefined) frame.env.forwards.adopt(segment.imported.forwards);
        return true;
      }
      kept.drop();
    }
    this.before = contentsOf('read', defined);
    this.mark = markCss(frame.run.css);
    this.module.events = [];
    return false;
  }

  /** To be called when its statements have run. */
  keep(): void {
    const { recording, module, source, start, end } = this;
    const { run, env } = this.frame;
    recording.closePassage();
    const outside = module.events;
    module.events = undefined;
    const { defined, imports, imported: table } = env.globals;
    // A variable of the header that a forwarded one has hidden could not be taken out again.
    const keepsHeader = this.before.cells.every((cell, i) => i % 3 !== 0 || cell === defined[i / 3]);
    if (outside === undefined || !keepsHeader) return;
    const css = cssSince(run.css, this.mark);
    const cssBytes = module.sizeOfCss(css.nodes, css.nodeCount);
    // It keeps alive what the segments of the imported files hold, also after those are gone.
    const bytes =
      bytesPer.keptCodeUnit * source.stylesheet.file.text.length +
      cssBytes +
      bytesPer.cell * defined.length +
      sizeOfLargeValues(defined) +
      module.eventBytes;
    if (bytes > module.home.budget.room) return;
    const events = [
      this.before,
      ...outside,
      contentsOf('write', table === undefined ? defined : [...defined, imports]),
    ];
    const segment = {
      source,
      start,
      end,
      env,
      mode: modeOf(run),
      events,
      outsideBytes: 0,
      defaults: [],
      taken: undefined,
      imported: table && { table, forwards: env.forwards },
      css,
      cssBytes,
    };
    this.shelf.makeRoom(source.url, maxPerUrl);
    this.shelf.add(segment, bytes).usedIn = recording.compilation;
    recording.hasRecorded = true;
  }
}

function contentsOf(kind: CellEvent['kind'], defined: readonly Cell<unknown>[]): CellEvent {
  const cells: unknown[] = [];
  for (let i = 0; i < defined.length; i++) cells.push(defined[i], defined[i].value, defined[i].origin);
  return { kind, isOwn: true, cells };
}
