import type { LoadedStylesheet } from '../load/loaded-stylesheet';
import type { Loader } from '../load/loader';
import type { DeprecationId } from '../source/deprecations';
import { type ErrorDetails, SassError } from '../source/errors';
import type { Span } from '../source/span';
import type { ParseWarning } from '../syntax/tree/stylesheet';
import { BuiltinCall } from './calls/builtin-call';
import type { Memo } from './calls/memo';
import type { Frame } from './frame';
import type { Host } from './host';
import type { Instruments } from './instruments';
import type { Library } from './library';
import type { Locator } from './locator';
import type { MessageLog } from './messages/message-log';
import { Configuration, type ConfigurationSource, type ConfiguredValue } from './modules/configuration';
import type { Globals } from './modules/globals';
import type { Module } from './modules/module';
import { CssBuilder } from './output/css-builder';
import type { Program } from './program';
import { Tracker } from './tracking';

export interface LoadedModule {
  readonly module: Module;
  readonly configuredBy: ConfigurationSource | undefined;
  /** The rule that first loaded it. */
  readonly span: Span;
}

export interface EvaluationServices {
  readonly entry: LoadedStylesheet;
  readonly host: Host;
  readonly loader: Loader;
  readonly library: Library;
  readonly log: MessageLog;
  readonly locator: Locator;
  readonly programs: Pick<WeakMap<LoadedStylesheet, Program>, 'get' | 'set'>;
  readonly tracksOrigins: boolean;
  readonly remembersCalls: boolean;
  readonly instruments?: Instruments;
}

/** Calls and loop iterations between two looks at whether the host wants the compilation to stop. */
const fuelPerPoll = 256;

/** The state of one compilation's evaluation. A new field needs its line in reuse/accounted.ts. */
export class Evaluation extends Tracker {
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
  /** How many configured values have been used up. */
  takes = 0;
  /** Calculations are left as written in a `@supports` declaration. */
  inSupportsDeclaration = false;
  /** Comments write nothing while a function runs, and `meta.load()` is a function that runs whole modules. */
  dropsComments = false;

  readonly memos: Memo[] = [];

  fuel = fuelPerPoll;
  burnt = 0;

  constructor(readonly services: EvaluationServices) {
    super(services.log);
    this.tracksOrigins = services.tracksOrigins;
    this.ignoresGlobalBuiltins = !services.log.wants('global-builtin', false);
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

  /** Declares a variable configurable, and uses up the value that the configuration has for it. */
  takeConfigured(globals: Globals, name: string): ConfiguredValue | undefined {
    const cell = globals.cell('variable', name);
    cell.configurableIn = globals.generation;
    const configured = this.configuration.take(name, this);
    this.recorder?.take(cell, configured);
    return configured;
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
    if (!this.log.wants(deprecation, source.isDependency)) return;
    const worded = typeof text === 'string' ? text : text();
    this.raise(this.log.warningFor({ kind: 'compiler', text: worded, span, deprecation, details }), frame);
  }

  /** Reports a deprecation in the selector of a rule, each time that the rule runs. */
  warnAboutSelector(frame: Frame, source: LoadedStylesheet, warning: ParseWarning): void {
    const { deprecation, message: text, span, details } = warning;
    if (!this.log.wants(deprecation, source.isDependency)) return;
    this.report({ kind: 'selector', text, span, deprecation, details }, frame);
  }
}
