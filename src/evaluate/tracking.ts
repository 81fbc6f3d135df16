import type { LoadedStylesheet } from '../load/loaded-stylesheet';
import type { Span } from '../source/span';
import type { Call, Frame } from './frame';
import type { Message, MessageLog, Warning } from './messages/message-log';
import type { Configuration, ConfigurationSource, ConfiguredValue } from './modules/configuration';
import type { Globals } from './modules/globals';
import type { Cell } from './modules/members';
import type { Module } from './modules/module';
import type { Program } from './program';

// Whatever outlives a call is read and changed through `Tracker`, or is CSS. Remembered function results and the
// records of reuse/ both follow from that, so a rule does no bookkeeping of its own. See reuse/README.md.

/** A URL led to a stylesheet. */
export interface Load {
  readonly url: string;
  readonly from: LoadedStylesheet;
  readonly source: LoadedStylesheet;
}

/** A URL led to a module. */
export interface ModuleLoad extends Load {
  readonly module: Module;
  readonly member: string;
  readonly configuredBy: ConfigurationSource | undefined;
  /** Whether nothing had loaded the module before. */
  readonly wasFirst: boolean;
  /** Whether comments stood before the rule, which go ahead of the module's CSS if it is loaded here. */
  readonly followsComments: boolean;
}

/** What keeps work for later compilations. It hears of each cell and warning once in a stretch of evaluation. */
export interface Recorder {
  read(cell: Cell<unknown>): void;
  /** Before the cell changes. */
  write(cell: Cell<unknown>): void;
  /** The names of all of a module's variables were looked at. */
  readNames(): void;
  /** A top-level `!default` asked the configuration for its variable. */
  take(cell: Cell, configured: ConfiguredValue | undefined): void;
  message(message: Message, call: Call): void;
  unrepeatable(): void;
  imported(load: Load): void;
  /** These two stand around each load of a module, whether or not it has to run. */
  startLoad(configuration: Configuration): void;
  finishLoad(load: ModuleLoad, frame: Frame, span: Span): void;
  /** The module as an earlier compilation left it, if running it again would come out the same. */
  reuseModule(source: LoadedStylesheet, configuration: Configuration, call: Call): Module | undefined;
  /** Empty members for the entry file, or for the module that is being loaded. */
  startModule(source: LoadedStylesheet): Globals;
  /** Gives `module`, or an earlier one that no code could tell from it. */
  finishModule(module: Module): Module;
  /** Runs the top level of a file, but for the parts that it can replay. */
  runFile(program: Program, frame: Frame): void;
}

/** Part of a stack, from the outside in. It holds no frames, which would keep their locals alive. */
interface Descent {
  readonly member: string;
  readonly span: Span;
  readonly inner: Descent | undefined;
}

/** What one call of a function depended on, beside its arguments. */
export class Dependencies {
  seenIn = 0;
  notedIn = 0;
  /** The cells that it read, and the dependencies of the calls that it made. */
  reads: (Cell<unknown> | Dependencies)[] | undefined = undefined;
  /** Each with the stack at which it was raised, from this call inwards. */
  warnings: Map<Warning, Descent> | undefined = undefined;

  constructor(
    /** While it runs: where it was called, the call that was being watched then, and the stamp then. */
    public caller: Call | undefined,
    public outer: Dependencies | undefined,
    readonly outerStamp: number,
  ) {}
}

/** The way to the state of an evaluation. */
export class Tracker {
  /** Counts what a remembered function result could not repeat. */
  effects = 0;
  /** Grows when a cell changes that a remembered function result may depend on. */
  epoch = 0;
  /** Set before anything runs, if work is kept between compilations. */
  recorder: Recorder | undefined = undefined;
  /** The last number given to a stretch or a watched call. Without a recorder, all calls share one. */
  clock = 2;
  /** The number of the time since the recorder last started to listen afresh. */
  stretch = 1;
  /** The number of the innermost watched call, or else of the stretch. What was seen since needs no second look. */
  stamp = 1;
  watched: Dependencies | undefined = undefined;

  constructor(readonly log: MessageLog) {}

  /** Undefined for a member that does not exist, which is as much a dependency as any value. */
  read<Content>(cell: Cell<Content>): Content | undefined {
    if (cell.seenIn < this.stamp) see(this, cell);
    return cell.value;
  }

  write<Content>(cell: Cell<Content>, value: Content | undefined, origin: Span): void {
    this.effects++;
    if (cell.writtenIn !== this.stretch) {
      // From here on, a read finds what the stretch itself wrote.
      cell.writtenIn = cell.notedIn = this.stretch;
      this.recorder?.write(cell);
    }
    this.restore(cell, value, origin);
  }

  /** For a replay: a write that the recorder already knows of. */
  restore<Content>(cell: Cell<Content>, value: Content | undefined, origin: Span): void {
    if (cell.isReadByFunction) this.epoch++;
    cell.set(value, origin);
  }

  /** Every variable that a module has declared so far. */
  variablesOf(globals: Globals): Cell[] {
    this.recorder?.readNames();
    return globals.defined.filter((cell): cell is Cell => cell.kind === 'variable');
  }

  /** Sends a message that is said each time. */
  report(message: Message, call: Call): void {
    if (message.kind !== 'selector') this.effects++;
    this.recorder?.message(message, call);
    this.log.report(message, call);
  }

  /** Sends a warning that is said once for each place. */
  raise(warning: Warning, call: Call): void {
    if (warning.seenIn >= this.stamp) return;
    warning.seenIn = this.stamp;
    if (!this.log.wants(warning.message.deprecation, warning.isInDependency)) return;
    if (this.watched !== undefined && this.recorder !== undefined) addWarning(this.watched, warning, call, undefined);
    if (warning.notedIn === this.stretch) return;
    warning.notedIn = this.stretch;
    this.recorder?.message(warning.message, call);
    this.log.report(warning.message, call);
  }

  /** Says that the running code depends on where it was called from, or loads a file. Its result is not remembered. */
  markContextual(): void {
    this.effects++;
  }

  /** Says that the running code may do something else another time. Nothing around it is remembered or replayed. */
  markUnrepeatable(): void {
    this.effects++;
    this.recorder?.unrepeatable();
  }

  /** For the recorder: it hears again of everything that is touched from now on. */
  beginStretch(): void {
    this.stamp = this.stretch = ++this.clock;
  }

  /** Starts to collect what a call depends on, so that its result can be remembered. */
  watch(caller: Frame): Dependencies {
    this.watched = new Dependencies(caller, this.watched, this.stamp);
    this.stamp = this.recorder === undefined ? this.clock : ++this.clock;
    return this.watched;
  }

  /** Gives undefined if there is nothing to pass to `repeat`. */
  unwatch(call: Dependencies): Dependencies | undefined {
    const { caller, outer, warnings } = call;
    this.watched = outer;
    call.caller = call.outer = undefined;
    call.seenIn = this.stamp;
    call.notedIn = this.stretch;
    this.stamp = Math.max(call.outerStamp, this.stretch);
    if (this.recorder === undefined || (call.reads === undefined && warnings === undefined)) return undefined;
    if (outer !== undefined) {
      addRead(outer, call);
      if (warnings !== undefined)
        for (const [warning, inner] of warnings) addWarning(outer, warning, caller as Call, inner);
    }
    return call;
  }

  /** A remembered result is used in place of a call at `span`, which would have read and said all this again. */
  repeat(call: Dependencies, caller: Frame, span: Span): void {
    if (call.seenIn >= this.stamp) return;
    call.seenIn = this.stamp;
    if (this.watched !== undefined) addRead(this.watched, call);
    if (call.notedIn !== this.stretch) noteReads(this, call);
    if (call.warnings === undefined) return;
    for (const [warning, descent] of call.warnings) {
      if (warning.seenIn < this.stamp) this.raise(warning, stackOf(descent, caller, span));
    }
  }
}

function see(tracker: Tracker, cell: Cell<unknown>): void {
  cell.seenIn = tracker.stamp;
  if (tracker.watched !== undefined) {
    cell.isReadByFunction = true;
    addRead(tracker.watched, cell);
  }
  if (cell.notedIn === tracker.stretch) return;
  cell.notedIn = tracker.stretch;
  tracker.recorder?.read(cell);
}

function noteReads(tracker: Tracker, call: Dependencies): void {
  const { stretch } = tracker;
  call.notedIn = stretch;
  const pending: Dependencies[] = [];
  for (let each: Dependencies | undefined = call; each !== undefined; each = pending.pop()) {
    const { reads } = each;
    if (reads === undefined) continue;
    for (let i = 0; i < reads.length; i++) {
      const read = reads[i];
      if (read.notedIn === stretch) continue;
      read.notedIn = stretch;
      if (read instanceof Dependencies) pending.push(read);
      else tracker.recorder?.read(read);
    }
  }
}

function addRead(call: Dependencies, read: Cell<unknown> | Dependencies): void {
  if (call.reads === undefined) call.reads = [read];
  else call.reads.push(read);
}

/** The warning was raised in `at`, or in `inner` below it. */
function addWarning(call: Dependencies, warning: Warning, at: Call, inner: Descent | undefined): void {
  call.warnings ??= new Map();
  if (call.warnings.has(warning)) return;
  let descent = inner;
  for (let link = at; link !== call.caller; link = link.caller as Call) {
    descent = { member: link.member, span: link.span, inner: descent };
  }
  call.warnings.set(warning, descent as Descent);
}

/** The innermost call of `descent`, had its outermost been made by `caller` at `span`. */
function stackOf(descent: Descent, caller: Call, span: Span): Call {
  let call: Call = { member: descent.member, span, caller };
  for (let link = descent.inner; link !== undefined; link = link.inner) {
    call = { member: link.member, span: link.span, caller: call };
  }
  return call;
}
