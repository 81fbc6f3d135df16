import type { Evaluation } from '../evaluate/evaluation';
import { type Call, type Frame, traceOf } from '../evaluate/frame';
import type { Message } from '../evaluate/messages/message-log';
import type { Configuration, ConfiguredValue } from '../evaluate/modules/configuration';
import type { Globals } from '../evaluate/modules/globals';
import type { Cell } from '../evaluate/modules/members';
import type { Module } from '../evaluate/modules/module';
import type { Program } from '../evaluate/program';
import type { Load, ModuleLoad, Recorder } from '../evaluate/tracking';
import type { LoadedStylesheet } from '../load/loaded-stylesheet';
import type { Span } from '../source/span';
import type { Cache } from './cache';
import type { Event } from './events';
import { FileRun } from './file-run';
import { Home, type Homes } from './home';
import { ModuleRun } from './module-run';
import { Offer } from './offer';
import { Passage, type Weight } from './passage';
import { Replay } from './replay';
import { Sameness } from './sameness';
import { bytesPer, sizeOfLargeValues } from './size';
import { Trail } from './trail';
import { Versions } from './versions';

/** A passage that says more than this is a loop over `@debug` or the like, and is quicker to run than to keep. */
const maxPassageBytes = 4 * 2 ** 20;

/** Writes the records of one compilation, and finds earlier ones that can serve it. */
export class Recording implements Recorder {
  readonly compilation: number;
  readonly versions: Versions;
  readonly replay: Replay;
  hasRecorded = false;
  /** Off once a finished module has gained a variable, which nothing recorded about it allows for. */
  mayReplay = true;
  /** How much more may be kept that the work on it does not pay for. */
  private creditBytes = 16 * 2 ** 20;
  private readonly trail = new Trail();
  private hasRunModule = false;
  /** Of the module whose load has last been started. */
  private offer: Offer;
  private readonly offeredValues = new Set<Offer['values']>();
  private module: ModuleRun = undefined as never;
  /** Undefined between segments, when nothing runs. */
  private passage: Passage | undefined = undefined;

  constructor(
    private readonly run: Evaluation,
    private readonly cache: Cache,
    private readonly homes: Homes,
  ) {
    const { entry, loader, locator } = run.services;
    this.compilation = cache.compilation;
    this.versions = new Versions(cache.outlines, entry, loader);
    this.replay = new Replay(run, homes, new Sameness(run, this.versions), this.trail, this.compilation);
    this.offer = Offer.of(run.configuration, run);
    locator.relocation = this.versions;
    run.recorder = this;
    run.clock = cache.clock;
  }

  /** Whether any CSS of this compilation may come again. */
  get sharesCss(): boolean {
    return this.hasRecorded || this.replay.hasSucceeded;
  }

  /** A measure of the evaluation so far. */
  get work(): number {
    return this.run.work + this.run.css.nodeCount;
  }

  /** To be called however the compilation ends. */
  finish(): void {
    const { cache } = this;
    cache.clock = this.run.clock;
    this.trail.undo();
    if (this.hasRecorded || this.hasRunModule) this.versions.keepEntry();
    // The entry file, and any module that an error cut short.
    for (let each: ModuleRun | undefined = this.module; each !== undefined; each = each.outer) {
      const { home } = each;
      const { bytes } = home;
      home.reset();
      cache.budget.set(home, bytes);
      // Entry files share their cells, and ever new names would pile up.
      if (home.isEntry && bytes > cache.maxBytes / 4) home.drop();
    }
    if (!this.mayReplay) for (const home of this.homes.values()) home.drop();
  }

  read(cell: Cell<unknown>): void {
    const { passage } = this;
    if (passage?.isWanted && this.follows(cell)) passage.read(cell, cell.owner === this.module.home.globals);
  }

  write(cell: Cell<unknown>): void {
    const { passage } = this;
    const { owner } = cell;
    if (typeof owner === 'object' && owner.isSealed) {
      if (cell.value === undefined) this.mayReplay = false;
      this.trail.save(cell, owner);
    }
    if (passage?.isWanted && this.follows(cell)) passage.write(cell, owner === this.module.home.globals);
  }

  readNames(): void {
    if (this.passage !== undefined) this.passage.isSegment = false;
  }

  take(cell: Cell, configured: ConfiguredValue | undefined): void {
    if (this.passage?.isSegment) this.passage.take(cell, configured);
  }

  message(message: Message, call: Call): void {
    const { passage } = this;
    if (!passage?.isWanted) return;
    const path = traceOf(call, message.span, passage.frame.depth);
    this.say({ kind: 'message', message, path }, message.text.length + bytesPer.traceEntry * path.length);
  }

  unrepeatable(): void {
    this.passage?.abandon();
    this.module.events = undefined;
  }

  imported(load: Load): void {
    this.versions.outlineOf(load.source);
    if (this.passage?.isWanted) this.say({ kind: 'import', load }, 0);
  }

  startLoad(configuration: Configuration): void {
    this.endStretch();
    this.offer = Offer.of(configuration, this.run);
  }

  finishLoad(load: ModuleLoad, frame: Frame, span: Span): void {
    const { passage, run } = this;
    const { url, from, source, module, member, wasFirst, followsComments } = load;
    const offer = wasFirst ? this.homes.get(module.url)?.record?.offer : this.offer;
    if (offer === undefined || (!wasFirst && passage?.isWanted && !this.affordsOffer(offer))) this.unrepeatable();
    else if (passage?.isWanted) {
      const isInherited = load.configuredBy !== undefined && load.configuredBy === this.module.configuration.source;
      const configuredBy = isInherited ? 'inherited' : load.configuredBy;
      const path = traceOf(frame, span, passage.frame.depth);
      this.say(
        { kind: 'module', url, from, source, module, member, offer, configuredBy, wasFirst, followsComments, path },
        bytesPer.traceEntry * path.length,
      );
      passage.endStretch();
    }
    run.beginStretch();
  }

  reuseModule(source: LoadedStylesheet, configuration: Configuration, call: Call): Module | undefined {
    return this.mayReplay ? this.replay.module(source, configuration, this.offer, call) : undefined;
  }

  startModule(source: LoadedStylesheet): Globals {
    const url = source === this.run.services.entry ? undefined : source.url;
    this.hasRunModule ||= url !== undefined;
    let home = this.homes.get(url);
    if (home === undefined) {
      home = new Home(url, this.homes, this.cache.budget);
      this.homes.set(url, home);
    } else home.reset();
    home.usedIn = this.compilation;
    this.module = new ModuleRun(home, source, this.run.configuration, this.offer, this.module, this.passage);
    this.passage = undefined;
    return home.globals;
  }

  finishModule(module: Module): Module {
    this.closePassage();
    const { run, cache } = this;
    const { home, source, offer, events, shelvedBytes } = this.module;
    offer.close(run);
    const isKept = events !== undefined && this.affordsOffer(offer) && cache.budget.admits(this.module.eventBytes);
    if (isKept) {
      home.record = { source, offer, events, failedIn: 0 };
      this.hasRecorded = true;
    }
    const cssBytes = this.module.sizeOfCss(home.globals.css.value?.nodes ?? [], run.css.nodeCount);
    const stateBytes =
      Math.max(0, cssBytes - shelvedBytes) + sizeOfLargeValues(home.globals.defined, cache.countedValues);
    cache.budget.set(home, home.bytes + stateBytes + (isKept ? this.module.eventBytes : 0));
    this.passage = this.module.outerPassage;
    this.module = this.module.outer as ModuleRun;
    return home.intern(module);
  }

  runFile(program: Program, frame: Frame): void {
    const importer = this.passage?.frame;
    const { module } = this;
    if (importer !== undefined) {
      this.closePassage();
      module.enterImport(program.source.url, frame.span);
    }
    new FileRun(this, module, program, frame).run();
    if (importer === undefined) return;
    this.openPassage(importer, false);
    module.leaveImport();
  }

  /** Starts to note what top-level code in `frame` does. */
  openPassage(frame: Frame, isSegment: boolean): Passage {
    this.closePassage();
    this.passage = new Passage(frame, isSegment, this.work, this.cache.countedValues);
    this.passage.servesModule = this.module.events !== undefined;
    this.run.beginStretch();
    return this.passage;
  }

  /** For code that is always run. */
  ensurePassage(frame: Frame): void {
    if (this.passage === undefined) this.openPassage(frame, false);
  }

  closePassage(): void {
    const { passage } = this;
    if (passage === undefined) return;
    this.endStretch();
    this.passage = undefined;
    if (!passage.servesModule) return;
    passage.answerFor(passage.outside);
    this.module.add(passage.events, passage.outside.bytes);
  }

  private endStretch(): void {
    const { passage } = this;
    if (!passage?.isWanted) return;
    passage.endStretch();
    if (!this.affords(passage, passage.outside)) this.unrepeatable();
    else if (!this.affords(passage, passage.own)) passage.isSegment = false;
  }

  /** Code that does little but replace a large value would keep every version of it. A few such values do no harm. */
  private affords(passage: Passage, weight: Weight): boolean {
    if (weight.largeBytes === 0) return true;
    const excess = weight.largeBytes - weight.creditedBytes - passage.worthBytes(this.work);
    if (excess <= 0) return true;
    if (!this.draw(excess)) return false;
    weight.creditedBytes += excess;
    return true;
  }

  /** Charges it to the running module. Many offers share their values. */
  private affordsOffer({ values, used }: Offer): boolean {
    if (values.size === 0) return true;
    const bytes = bytesPer.offeredValue * (this.offeredValues.has(values) ? 0 : values.size) + 8 * used.length;
    if (!this.draw(bytes)) return false;
    this.offeredValues.add(values);
    this.module.eventBytes += bytes;
    return true;
  }

  private draw(bytes: number): boolean {
    if (bytes > this.creditBytes) return false;
    this.creditBytes -= bytes;
    return true;
  }

  /** Whether a record should tell of the cell. Those of a module that is waiting for this one are beyond any record. */
  private follows({ owner }: Cell<unknown>): boolean {
    if (typeof owner === 'string') return false;
    if (owner.isSealed || owner === this.module.home.globals) return true;
    this.unrepeatable();
    return false;
  }

  private say(event: Event, bytes: number): void {
    const passage = this.passage as Passage;
    passage.say(event, bytesPer.event + bytes);
    if (passage.outside.bytes - passage.outside.largeBytes > Math.min(maxPassageBytes, this.cache.maxBytes)) {
      this.unrepeatable();
    }
  }
}
