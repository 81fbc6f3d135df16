import { SassError, ScriptError, type TraceEntry } from '../../source/errors';
import type { Span } from '../../source/span';
import type { Value } from '../../value/value';
import type { Evaluation } from '../evaluation';
import type { Call } from '../frame';
import type { Configuration, ConfigurationSource } from '../modules/configuration';
import { isReconfigured, originOf } from '../modules/load-module';
import { isSameValue } from '../same-value';
import type { Journal } from './journal';
import type { Event, Load, ModuleEvent, ModuleRecord } from './records';

/**
 * Goes through a record in order, checking what it read and doing what it did. Up to the first difference that is
 * exactly what running the code would do, so the host sees the same; after it, all is taken back.
 */
export class Replay {
  private readonly added: string[] = [];

  constructor(
    private readonly run: Evaluation,
    private readonly journal: Journal,
  ) {}

  /** Keeps the effects of `play` if it says that everything matched. */
  attempt(play: (replay: Replay) => boolean): boolean {
    const { run } = this;
    const { loader, reporter } = run.services;
    const loads = loader.mark();
    const assignments = this.journal.trail.mark();
    const { position } = reporter;
    run.stretch = {};
    if (play(this)) {
      loader.commit(loads);
      this.journal.hasReplayed = true;
      return true;
    }
    loader.rewind(loads);
    this.journal.trail.undo(assignments);
    reporter.position = position;
    for (const url of this.added) run.modules.delete(url);
    return false;
  }

  module(record: ModuleRecord, configuredBy: ConfigurationSource | undefined, call: Call): boolean {
    if (this.journal.trail.newestChanged > record.clock || !this.events(record.events, configuredBy, call))
      return false;
    record.usedIn = this.journal.compilation;
    return true;
  }

  /** `top` is the top level that the events belong to. */
  events(events: readonly Event[], configuredBy: ConfigurationSource | undefined, top: Call): boolean {
    const { run } = this;
    for (let i = 0; i < events.length; i++) {
      const event = events[i];
      switch (event.kind) {
        case 'module':
          if (!this.loadsSame(event.load, false) || !this.require(event, configuredBy, top)) return false;
          if (this.journal.trail.newestChanged > event.clock) return false;
          break;
        case 'import':
          if (!this.loadsSame(event.load, true)) return false;
          break;
        case 'message':
          run.services.reporter.report(event.message, innermost(event.path, top));
          break;
        case 'read':
          if (!isSame(event, event.cell, run)) return false;
          break;
        case 'write':
          this.journal.trail.save(event.cell);
          event.cell.value = event.value;
          event.cell.origin = event.origin;
          if (event.cell.isReadByFunction) run.memoEpoch++;
          break;
      }
    }
    return true;
  }

  private loadsSame({ url, from, source }: Load, forImport: boolean): boolean {
    const { run } = this;
    try {
      return run.services.loader.load(url, originOf(from, run), forImport) === source && !run.active.has(source.url);
    } catch (error) {
      // Running the code meets the same error, and knows its place.
      if (error instanceof ScriptError || error instanceof SassError) return false;
      throw error;
    }
  }

  private require(event: ModuleEvent, inherited: ConfigurationSource | undefined, top: Call): boolean {
    const { module, member, configured, wasFirst, orderMatters } = event.load;
    const record = module.record as ModuleRecord;
    const configuredBy = event.inheritsConfiguration ? inherited : event.load.configuredBy;
    const known = this.run.modules.get(module.url);
    if ((known === undefined) !== wasFirst) {
      const isConfigured = wasFirst
        ? record.configuration.some(({ wasUsed }) => wasUsed)
        : configured.length + record.configuration.length > 0;
      if (orderMatters || isConfigured) return false;
    }
    if (known !== undefined) return known.module === module && !isReconfigured(known, configuredBy, configured);

    if (record.dropsComments !== event.load.dropsComments) return false;
    const { span } = event.path[0];
    if (!this.module(record, configuredBy, { member, span, caller: innermost(event.path, top) })) return false;
    this.run.modules.set(module.url, { module, configuredBy, span });
    this.added.push(module.url);
    return true;
  }
}

/** Whether `configuration` offers exactly what the recorded module was offered. */
export function fitsConfiguration(record: ModuleRecord, configuration: Configuration, run: Evaluation): boolean {
  if (record.configuration.length !== configuration.unused().length) return false;
  if (record.configuration.length === 0) return true;
  if (record.isExplicitlyConfigured !== (configuration.source !== undefined)) return false;
  return record.configuration.every((recorded) => {
    const offered = configuration.values.get(recorded.name);
    return offered !== undefined && !offered.isUsed && isSame(recorded, offered, run);
  });
}

interface PlacedValue {
  readonly value: Value;
  readonly origin: Span;
}

function isSame(then: PlacedValue, now: PlacedValue, run: Evaluation): boolean {
  if (!isSameValue(then.value, now.value)) return false;
  const { locator } = run.services;
  return !run.tracksOrigins || locator.locate(then.origin).equals(locator.locate(now.origin));
}

/** The call that was running at the start of `path`, on the stack that now lies beneath it. */
function innermost(path: readonly TraceEntry[], top: Call): Call {
  let call = top;
  for (let i = path.length - 1; i > 0; i--) call = { member: path[i - 1].member, span: path[i].span, caller: call };
  return call;
}
