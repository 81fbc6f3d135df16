import type { LoadedStylesheet } from '../../load/loaded-stylesheet';
import type { Span } from '../../source/span';
import type { Value } from '../../value/value';
import type { Evaluation } from '../evaluation';
import { type Call, type Frame, traceOf } from '../frame';
import type { Message } from '../messages/reporter';
import type { Configuration, ConfiguredValue } from '../modules/configuration';
import type { Globals } from '../modules/globals';
import type { Cell } from '../modules/members';
import type { Module } from '../modules/module';
import type { RecordStore } from './record-store';
import type { Event, ModuleLoad, ModuleRecord } from './records';
import { fitsConfiguration, Replay } from './replay';
import { bytesPerCodeUnit, sizeOfEvents, sizeOfNodes, sizeOfVariables } from './size';
import { Trail } from './trail';

/** A module, or the entry file, that is being evaluated. */
export interface Recording {
  readonly source: LoadedStylesheet;
  readonly frame: Frame;
  readonly configuration: Configuration;
  readonly offered: readonly [string, ConfiguredValue][];
  readonly clock: number;
  readonly outer: Recording | undefined;
  events: Event[];
  isRepeatable: boolean;
  importedLength: number;
}

/** Writes the records of one compilation, and finds earlier ones that can serve it. */
export class Journal {
  readonly trail: Trail;
  /** Whether anything of this compilation is kept, and whether it took anything over. */
  hasRecorded = false;
  hasReplayed = false;
  private current: Recording = undefined as never;

  constructor(
    readonly store: RecordStore,
    readonly compilation: number,
  ) {
    this.trail = new Trail(store);
  }

  /** Starts the record of the top level that is about to run in `frame`. */
  begin(source: LoadedStylesheet, configuration: Configuration, frame: Frame): Recording {
    const offered = configuration.unused();
    const { clock } = this.store;
    const outer = this.current;
    this.current = {
      source,
      frame,
      configuration,
      offered,
      clock,
      outer,
      events: [],
      isRepeatable: true,
      importedLength: 0,
    };
    frame.run.stretch = {};
    return this.current;
  }

  endModule(module: Module): void {
    const { source, frame, configuration, offered, clock, outer, events, isRepeatable, importedLength } = this.current;
    this.current = outer as Recording;
    frame.run.stretch = {};
    if (!isRepeatable) return;
    const bytes =
      bytesPerCodeUnit * (source.stylesheet.file.text.length + importedLength) +
      sizeOfEvents(events) +
      sizeOfVariables(frame.env.globals.own.variable.values()) +
      sizeOfNodes(module.css?.nodes ?? []);
    module.record = {
      kind: 'module',
      source,
      module,
      configuration: offered.map(([name, { value, origin, isUsed }]) => ({ name, value, origin, wasUsed: isUsed })),
      isExplicitlyConfigured: configuration.source !== undefined,
      dropsComments: frame.run.dropsComments,
      clock,
      events,
      bytes,
      usedIn: this.compilation,
    };
    this.store.addModule(module.record);
    this.hasRecorded = true;
  }

  /** Takes over a module that an earlier compilation evaluated, if evaluating it again would come out the same. */
  reuseModule(source: LoadedStylesheet, configuration: Configuration, call: Call, run: Evaluation): Module | undefined {
    for (const record of this.store.modules.get(source.url as string) ?? noRecords) {
      if (record.source !== source || record.dropsComments !== run.dropsComments) continue;
      if (!fitsConfiguration(record, configuration, run)) continue;
      if (!new Replay(run, this).attempt((replay) => replay.module(record, configuration.source, call))) continue;
      for (const { name, wasUsed } of record.configuration) if (wasUsed) configuration.take(name);
      return record.module;
    }
    return undefined;
  }

  markUnrepeatable(): void {
    for (let each: Recording | undefined = this.current; each?.isRepeatable; each = each.outer)
      each.isRepeatable = false;
  }

  /** Code of another module that is still loading reads variables that no record can follow. */
  noteCallInto(globals: Globals): void {
    if (!globals.isSealed && globals !== this.current.frame.env.globals) this.markUnrepeatable();
  }

  noteImport(url: string, from: LoadedStylesheet, source: LoadedStylesheet): void {
    this.current.importedLength += source.stylesheet.file.text.length;
    this.note({ kind: 'import', load: { url, from, source } });
  }

  noteModule(load: ModuleLoad, frame: Frame, span: Span): void {
    if (load.module.record === undefined) this.markUnrepeatable();
    const { configuration, frame: top } = this.current;
    const inheritsConfiguration = load.configuredBy !== undefined && load.configuredBy === configuration.source;
    this.note({
      kind: 'module',
      load,
      inheritsConfiguration,
      path: traceOf(frame, span, top),
      clock: this.store.clock,
    });
  }

  noteMessage(message: Message, frame: Frame): void {
    // What the parser says of the entry file comes before recording starts.
    if (this.current === undefined) return;
    this.note({ kind: 'message', message, path: traceOf(frame, message.span, this.current.frame) });
  }

  noteRead(cell: Cell, stretch: object): void {
    if (cell.readIn === stretch) return;
    cell.readIn = stretch;
    // What the entry file reads follows from what came before, all of which is checked.
    if (this.current.outer !== undefined) this.note({ kind: 'read', cell, value: cell.value, origin: cell.origin });
  }

  /** To be called before a variable of a finished module is assigned. */
  noteWrite(cell: Cell, value: Value, origin: Span): void {
    this.trail.save(cell);
    const { events } = this.current;
    const last = events[events.length - 1];
    if (last?.kind === 'write' && last.cell === cell) events.pop();
    this.note({ kind: 'write', cell, value, origin });
  }

  private note(event: Event): void {
    const { current } = this;
    if (!current.isRepeatable) return;
    if (current.events.push(event) > maxEvents) this.markUnrepeatable();
  }
}

const maxEvents = 200_000;
const noRecords: readonly ModuleRecord[] = [];
