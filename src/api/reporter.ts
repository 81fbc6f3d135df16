import { LogEventType, type OutboundMessage_LogEvent } from '../protocol/generated/embedded_sass_pb';
import type { DeprecationId } from '../source/deprecations';
import { ScriptError } from '../source/errors';
import { DeprecationSelection, deprecationIds } from './deprecation-selection';
import { deprecations } from './deprecations';
import type { Logger, LoggerWarnOptions } from './logger';
import type { Options } from './options';
import { runtime } from './runtime/current';
import { spanFromWire } from './source-span';

type ReportOptions = Pick<Options<'sync'>, 'logger' | 'fatalDeprecations' | 'silenceDeprecations'>;

/** Takes the messages of one compilation to its logger, or to standard error. */
export class Reporter {
  readonly fatal: DeprecationSelection;
  readonly silenced: string[];
  private readonly logger: Logger | undefined;

  /** `rewrite` gets each text that may name stylesheets. */
  constructor(
    options: ReportOptions,
    private readonly rewrite: (text: string) => string = (text) => text,
  ) {
    this.fatal = new DeprecationSelection(options.fatalDeprecations);
    this.silenced = deprecationIds(options.silenceDeprecations);
    this.logger = options.logger;
  }

  log(event: OutboundMessage_LogEvent): void {
    const { logger } = this;
    if (event.type === LogEventType.DEBUG) {
      if (logger?.debug) logger.debug(event.message, { span: spanFromWire(event.span) });
      else runtime.printError(this.rewrite(event.formatted).replace(/\n$/, ''));
    } else if (logger?.warn) {
      logger.warn(event.message, this.warnOptions(event));
    } else {
      runtime.printError(this.rewrite(event.formatted));
    }
  }

  /** Reports a deprecation of the JavaScript API itself. Throws `ScriptError` if it is fatal. */
  deprecate(id: DeprecationId, message: string): void {
    const text = `${message}\n\nMore info: https://sass-lang.com/d/${id}`;
    if (this.fatal.has(id)) throw new ScriptError(`${text}\n\nThis is an error because ${id} is a fatal deprecation.`);
    if (this.silenced.includes(id)) return;
    if (this.logger?.warn) this.logger.warn(text, { deprecation: true, deprecationType: deprecations[id] });
    else runtime.printError(`DEPRECATION WARNING [${id}]: ${text}\n`);
  }

  private warnOptions({ type, deprecationType, span, stackTrace }: OutboundMessage_LogEvent): LoggerWarnOptions {
    const options: LoggerWarnOptions =
      type === LogEventType.DEPRECATION_WARNING
        ? { deprecation: true, deprecationType: deprecations[deprecationType as DeprecationId] }
        : { deprecation: false };
    if (span !== undefined) options.span = spanFromWire(span);
    if (stackTrace !== '') options.stack = this.rewrite(stackTrace);
    return options;
  }
}
