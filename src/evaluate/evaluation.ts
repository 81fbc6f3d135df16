import type { LoadedStylesheet } from '../load/loaded-stylesheet';
import type { Loader } from '../load/loader';
import type { DeprecationId } from '../source/deprecations';
import { type ErrorDetails, SassError } from '../source/errors';
import type { Syntax } from '../source/source-file';
import type { Span } from '../source/span';
import type { ParseWarning } from '../syntax/tree/stylesheet';
import type { Value } from '../value/value';
import { BuiltinCall } from './calls/builtin-call';
import type { Memo } from './calls/memo';
import type { Frame } from './frame';
import type { Host } from './host';
import type { Library } from './library';
import type { Locator } from './locator';
import type { Message, Reporter } from './messages/reporter';
import { Configuration, type ConfigurationSource } from './modules/configuration';
import type { Cell } from './modules/members';
import type { Module } from './modules/module';
import { CssBuilder } from './output/css-builder';
import type { Program } from './program';
import type { Journal } from './reuse/journal';

export interface LoadedModule {
  readonly module: Module;
  readonly configuredBy: ConfigurationSource | undefined;
  /** The rule that first loaded it. */
  readonly span: Span;
}

export interface EvaluationServices {
  readonly entry: LoadedStylesheet;
  readonly entrySyntax: Syntax;
  readonly host: Host;
  readonly loader: Loader;
  readonly library: Library;
  readonly reporter: Reporter;
  readonly locator: Locator;
  readonly programs: WeakMap<LoadedStylesheet, Program>;
  /** Absent when nothing is kept between compilations. */
  readonly journal: Journal | undefined;
  readonly tracksOrigins: boolean;
}

/** Calls and loop iterations between two looks at whether the host wants the compilation to stop. */
const fuelPerPoll = 256;

/** The state of one compilation's evaluation. */
export class Evaluation {
  readonly journal: Journal | undefined;
  readonly tracksOrigins: boolean;
  readonly ignoresGlobalBuiltins: boolean;
  readonly builtinCall = new BuiltinCall();
  /** By canonical URL. */
  readonly modules = new Map<string, LoadedModule>();
  /** The stylesheets that are running, by canonical URL, with the rule that loaded each. */
  readonly active = new Map<string | undefined, Span | undefined>();
  /** Of the module that is loading. */
  css = new CssBuilder();
  configuration = Configuration.empty;
  /** Calculations are left as written in a `@supports` declaration. */
  inSupportsDeclaration = false;
  /** Comments write nothing while a function runs, and `meta.load()` is a function that runs whole modules. */
  dropsComments = false;

  /** Stands for the time in which one record is being written. What is said once must be said again in the next. */
  stretch: object = {};
  /** Counts what a remembered function result could not repeat. */
  effects = 0;
  /** Counts what the journal was told, which it must be told again for another record. */
  observations = 0;
  /** Grows when something changes that a remembered function result may depend on. */
  memoEpoch = 0;
  readonly memos: Memo[] = [];

  fuel = fuelPerPoll;
  private burnt = 0;

  constructor(readonly services: EvaluationServices) {
    this.journal = services.journal;
    this.tracksOrigins = services.tracksOrigins;
    this.ignoresGlobalBuiltins = !services.reporter.wants('global-builtin', false);
  }

  /** A measure of the evaluation so far. */
  get work(): number {
    return this.burnt + fuelPerPoll - this.fuel;
  }

  /** To be called when `fuel` has gone below zero. */
  refuel(span: Span): void {
    this.burnt = this.work;
    this.fuel = fuelPerPoll;
    const reason = this.services.host.interruption?.();
    if (reason !== undefined) throw new SassError(reason, span);
  }

  read(cell: Cell): Value {
    if (cell.volatileSince !== 0) {
      this.observations++;
      this.journal?.noteRead(cell, this.stretch);
    }
    return cell.value;
  }

  assign(cell: Cell, value: Value, origin: Span): void {
    this.effects++;
    if (cell.isReadByFunction) this.memoEpoch++;
    if (cell.owner.isSealed) this.journal?.noteWrite(cell, value, origin);
    cell.value = value;
    cell.origin = origin;
  }

  /** Keeps everything that is running from being reused. */
  markUnrepeatable(): void {
    this.effects++;
    this.journal?.markUnrepeatable();
  }

  /** Reports a deprecation, or with no id a plain warning, about code in `source`. */
  warn(
    frame: Frame,
    source: LoadedStylesheet,
    deprecation: DeprecationId | undefined,
    text: string | (() => string),
    span: Span,
    details?: ErrorDetails,
  ): void {
    if (!this.services.reporter.wants(deprecation, source.isDependency)) return;
    this.observations++;
    this.report(
      { kind: 'compiler', text: typeof text === 'string' ? text : text(), span, deprecation, details },
      frame,
    );
  }

  /** Reports a deprecation in the selector of a rule, each time that the rule runs. */
  warnAboutSelector(frame: Frame, source: LoadedStylesheet, warning: ParseWarning): void {
    const { deprecation, message: text, span, details } = warning;
    if (!this.services.reporter.wants(deprecation, source.isDependency)) return;
    this.report({ kind: 'selector', text, span, deprecation, details }, frame);
  }

  report(message: Message, frame: Frame): void {
    this.journal?.noteMessage(message, frame);
    this.services.reporter.report(message, frame);
  }
}
