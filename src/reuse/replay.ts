import type { Evaluation } from '../evaluate/evaluation';
import type { Call, Frame } from '../evaluate/frame';
import type { Configuration, ConfigurationSource } from '../evaluate/modules/configuration';
import type { Globals } from '../evaluate/modules/globals';
import { isReconfigured } from '../evaluate/modules/load-module';
import type { Cell } from '../evaluate/modules/members';
import type { Module } from '../evaluate/modules/module';
import type { Load } from '../evaluate/tracking';
import type { LoadedStylesheet } from '../load/loaded-stylesheet';
import { SassError, ScriptError, type TraceEntry } from '../source/errors';
import { limits } from '../source/limits';
import type { Span } from '../source/span';
import { Digest } from './digest';
import type { CellEvent, Event, ImportedEvents, ModuleEvent, Path } from './events';
import type { Home, Homes, ModuleRecord } from './home';
import { modeOf, type Offer } from './offer';
import type { Sameness } from './sameness';
import { addCss, type Segment } from './segment';
import type { Trail } from './trail';

/**
 * Goes through a record in order, checking what it read and doing what it did. Up to the first difference that is
 * exactly what running the code would do, so the host sees the same; after it, all is taken back.
 */
export class Replay {
  hasSucceeded = false;
  /** What the attempt under way has changed: cells, each with its earlier value and origin, and loaded modules. */
  private changed: unknown[] = [];
  private added: string[] = [];
  /** Of the module that is being replayed, for as long as nothing has come up that a digest cannot hold. */
  private draft: Digest | undefined = undefined;

  constructor(
    private readonly run: Evaluation,
    private readonly homes: Homes,
    private readonly sameness: Sameness,
    private readonly trail: Trail,
    private readonly compilation: number,
  ) {}

  /** Does in `frame` what the statements of `segment` would do, if that is what they did. */
  segment(segment: Segment, frame: Frame): boolean {
    const { run } = this;
    const { css, configuration } = run;
    if (segment.env !== frame.env || segment.mode !== modeOf(run) || !this.takesSame(segment, configuration))
      return false;
    if (css.nodeCount + segment.css.nodeCount > limits.outputNodes) return false;
    const { events } = segment;
    const last = events.at(-1);
    // Most segments end in writes, which nothing can take back.
    const end = last?.kind === 'write' ? events.length - 1 : events.length;
    if (!this.attempt(() => this.events(events, undefined, frame, end))) return false;
    if (last?.kind === 'write') this.write(last);
    const { defaults, taken } = segment;
    const { generation } = frame.env.globals;
    for (let i = 0; i < defaults.length; i++) defaults[i].configurableIn = generation;
    if (taken !== undefined) for (const { name } of taken.keys()) configuration.take(name, this.run);
    addCss(css, segment.css);
    return true;
  }

  /** The module as its home holds it, if loading it by `call` would leave it so. */
  module(source: LoadedStylesheet, configuration: Configuration, offer: Offer, call: Call): Module | undefined {
    const home = this.homes.get(source.url);
    const record = home?.record;
    if (home === undefined || record?.source !== source || record.failedIn === this.compilation) return undefined;
    if (!this.sameness.offers(record.offer, offer)) return undefined;
    const { source: configuredBy } = configuration;
    if (!this.digested(home, configuredBy) && !this.digesting(home, record, configuredBy, call)) return undefined;
    for (const name of record.offer.used) configuration.take(name, this.run);
    return home.module;
  }

  private digested(home: Home, configuredBy: ConfigurationSource | undefined): boolean {
    const { digest } = home;
    if (!digest?.load(this.run, configuredBy, this.compilation)) return false;
    for (const event of digest.writes) this.write(event);
    home.usedIn = this.compilation;
    this.hasSucceeded = true;
    return true;
  }

  /** Replays a module, and keeps a digest of that if there can be one. */
  private digesting(
    home: Home,
    record: ModuleRecord,
    configuredBy: ConfigurationSource | undefined,
    call: Call,
  ): boolean {
    const route = this.run.services.loader.startRoute();
    this.draft = route && new Digest(home, configuredBy, route);
    const holds = this.attempt(() => this.wholeModule(home, record, configuredBy, call));
    if (holds) this.draft?.keep();
    this.draft = undefined;
    return holds;
  }

  private takesSame({ defaults, taken }: Segment, { values }: Configuration): boolean {
    if (values.size === 0) return taken === undefined;
    return defaults.every((cell) => {
      const then = taken?.get(cell);
      const now = values.get(cell.name);
      if (now === undefined || now.isUsed) return then === undefined;
      return then !== undefined && this.sameness.values(then, now);
    });
  }

  /** Keeps the effects of `play` if it says that everything matched. */
  private attempt(play: () => boolean): boolean {
    const { run } = this;
    const { loader } = run.services;
    const loads = loader.mark();
    const { position } = run.log;
    const holds = play();
    if (holds) {
      loader.commit(loads);
      this.hasSucceeded = true;
    } else {
      loader.rewind(loads);
      run.log.position = position;
      this.takeBack();
    }
    if (this.changed.length > 0) this.changed = [];
    if (this.added.length > 0) this.added = [];
    return holds;
  }

  private takeBack(): void {
    const { changed, run } = this;
    for (let i = changed.length - 3; i >= 0; i -= 3) {
      const cell = changed[i] as Cell<unknown>;
      if (changed[i + 1] === undefined && cell.isListed) (cell.owner as Globals).defined.pop();
      cell.set(changed[i + 1], changed[i + 2] as Span);
    }
    for (const url of this.added) run.modules.delete(url);
  }

  private wholeModule(
    home: Home,
    record: ModuleRecord,
    configuredBy: ConfigurationSource | undefined,
    call: Call,
  ): boolean {
    // Code that it loads would find its cells half filled, not as they are now.
    home.globals.isSealed = false;
    this.run.active.set(record.source.url, call.span);
    const holds = this.events(record.events, configuredBy, call);
    this.run.active.delete(record.source.url);
    home.globals.isSealed = true;
    if (holds) home.usedIn = this.compilation;
    else record.failedIn = this.compilation;
    return holds;
  }

  /** `top` is the top level that the events belong to. */
  private events(
    events: readonly Event[],
    configuredBy: ConfigurationSource | undefined,
    top: Call,
    end = events.length,
  ): boolean {
    for (let i = 0; i < end; i++) {
      const event = events[i];
      switch (event.kind) {
        case 'read':
          if (!this.readsSame(event)) return false;
          break;
        case 'write':
          this.saveForTakingBack(event);
          this.write(event);
          break;
        case 'module':
          if (!this.loadsSame(event, false) || !this.require(event, configuredBy, top)) return false;
          break;
        case 'import':
          if (!this.loadsSame(event.load, true)) return false;
          break;
        case 'message':
          this.draft = undefined;
          this.run.log.report(event.message, innermost(event.path, top));
          break;
        case 'inside':
          if (!this.imported(event, configuredBy, top)) return false;
          break;
      }
    }
    return true;
  }

  private imported(
    { url, span, events }: ImportedEvents,
    configuredBy: ConfigurationSource | undefined,
    caller: Call,
  ): boolean {
    const { active } = this.run;
    active.set(url, span);
    const holds = this.events(events, configuredBy, { member: '@import', span, caller });
    active.delete(url);
    return holds;
  }

  private readsSame({ cells, isOwn }: CellEvent): boolean {
    for (let i = 0; i < cells.length; i += 3) {
      const cell = cells[i] as Cell<unknown>;
      if (!isOwn && !(cell.owner as Globals).isSealed) return false;
      if (this.draft?.owns(cell) === false) this.draft = undefined;
      if (cell.value === cells[i + 1] && cell.origin === cells[i + 2]) continue;
      // Whether an equal one will do depends on the compilation.
      this.draft = undefined;
      if (!this.sameness.holds(cell, cells[i + 1], cells[i + 2] as Span)) return false;
    }
    return true;
  }

  private saveForTakingBack(event: CellEvent): void {
    const { cells } = event;
    for (let i = 0; i < cells.length; i += 3) {
      const cell = cells[i] as Cell<unknown>;
      this.changed.push(cell, cell.value, cell.origin);
      if (this.draft?.owns(cell) === false) this.draft = undefined;
    }
    this.draft?.writes.push(event);
  }

  private write({ cells, isOwn }: CellEvent): void {
    const { run } = this;
    for (let i = 0; i < cells.length; i += 3) {
      const cell = cells[i] as Cell<unknown>;
      if (!isOwn) this.trail.save(cell, cell.owner as Globals);
      run.restore(cell, cells[i + 1], cells[i + 2] as Span);
    }
  }

  private loadsSame({ url, from, source }: Load, forImport: boolean): boolean {
    const { loader, locator } = this.run.services;
    const origin = locator.originOf(from);
    try {
      if (loader.load(url, origin, forImport) !== source) return false;
    } catch (error) {
      // Running the code meets the same error, and knows its place.
      if (error instanceof ScriptError || error instanceof SassError) return false;
      throw error;
    }
    const { draft } = this;
    if (draft && (origin !== from || !loader.extendRoute(draft.route, url, origin, forImport, source)))
      this.draft = undefined;
    return !this.run.active.has(source.url) && !loader.isImplicitLoad(url, origin, source);
  }

  private require(event: ModuleEvent, inherited: ConfigurationSource | undefined, top: Call): boolean {
    const { module, offer, wasFirst, member, path } = event;
    const configuredBy = event.configuredBy === 'inherited' ? inherited : event.configuredBy;
    const known = this.run.modules.get(module.url);
    if (known !== undefined) {
      if (this.draft?.has(module.url) === false) this.draft = undefined;
      if (known.module !== module || (wasFirst && (orderMatters(event) || offer.used.length > 0))) return false;
      return !isReconfigured(known, configuredBy, offer);
    }

    const home = this.homes.get(module.url);
    const record = home?.record;
    if (home?.module !== module || record?.source !== event.source || record.failedIn === this.compilation)
      return false;
    if (!this.sameness.offers(record.offer, offer) || !record.offer.usedSameAs(offer)) return false;
    if (!wasFirst && orderMatters(event)) return false;
    if (record.offer !== offer) this.draft = undefined;
    const { span } = path[0];
    const { active } = this.run;
    // The files of nested imports on the way here are being loaded too.
    const nested = path.length === 1 ? noPath : path.filter(isNestedImport);
    for (const each of nested) active.set(each.span.file.url, undefined);
    const holds = this.wholeModule(home, record, configuredBy, { member, span, caller: innermost(path, top) });
    for (const each of nested) active.delete(each.span.file.url);
    if (!holds) return false;
    const loaded = { module, configuredBy, span };
    this.run.modules.set(module.url, loaded);
    this.draft?.add(home, record, loaded);
    this.added.push(module.url);
    return true;
  }
}

const noPath: Path = [];

function isNestedImport({ member }: TraceEntry, index: number, path: Path): boolean {
  return member === '@import' && index < path.length - 1;
}

/** Comments go ahead of a module's CSS only where it is first loaded. */
function orderMatters({ followsComments, module }: ModuleEvent): boolean {
  return followsComments && module.css.value !== undefined;
}

/** The call that was running at the start of `path`, on the stack that now lies beneath it. */
function innermost(path: Path, top: Call): Call {
  let call = top;
  for (let i = path.length - 1; i > 0; i--) call = { member: path[i - 1].member, span: path[i].span, caller: call };
  return call;
}
