import type { DeprecationId } from '../../source/deprecations';
import { type ErrorDetails, SassError } from '../../source/errors';
import type { LogMessage } from '../../source/format-message';
import type { Span } from '../../source/span';
import { type Call, traceOf } from '../frame';
import type { Host } from '../host';
import type { Locator } from '../locator';
import type { DeprecationPolicy } from './deprecation-policy';

/** Something to tell the user, not yet tied to a stack. */
export interface Message {
  /** `warn` and `debug` are the stylesheet's own rules. Only `compiler` is said just once for each place. */
  readonly kind: 'warn' | 'debug' | 'selector' | 'compiler';
  readonly text: string;
  readonly span: Span;
  readonly deprecation: DeprecationId | undefined;
  readonly details: ErrorDetails | undefined;
}

/** A `compiler` message, with the numbers by which `Tracker` knows that it has come before. */
export class Warning {
  seenIn = 0;
  notedIn = 0;

  constructor(
    readonly message: Message,
    readonly isInDependency = false,
  ) {}
}

export interface MessageOptions {
  readonly silent?: boolean;
  readonly verbose?: boolean;
  readonly quietDeps?: boolean;
}

const maxRepetitions = 5;

/** Decides which messages the host sees, and sends them. */
export class MessageLog {
  /** How many messages have come that are said each time. A replay that fails sets it back, and the rerun stays quiet. */
  position = 0;
  private sent = 0;
  /** By URL, place and text. */
  private readonly warnings = new Map<string | undefined, Map<number, Map<string, Warning>>>();
  private readonly said = new Set<Warning>();
  private readonly repetitions = new Map<DeprecationId, number>();

  constructor(
    private readonly host: Host,
    private readonly options: MessageOptions,
    private readonly policy: DeprecationPolicy,
    private readonly locator: Locator,
  ) {}

  get isSilent(): boolean {
    return this.options.silent === true;
  }

  /** Whether a compiler warning would have any effect, so that one that has none need not be worded. */
  wants(deprecation: DeprecationId | undefined, isDependency: boolean): boolean {
    if (isDependency && this.options.quietDeps) return false;
    if (deprecation === undefined) return !this.options.silent;
    if (this.policy.fatal.size > 0 && this.policy.fatal.has(deprecation)) return true;
    return !this.options.silent && !this.policy.silenced.has(deprecation);
  }

  /** Reports something about the request itself. */
  reportUnplaced(event: LogMessage): void {
    if (this.wants(event.deprecation, false) && !this.isSilent) this.host.log(event);
  }

  report(message: Message, call: Call): void {
    const { kind, text, deprecation } = message;
    if (kind !== 'compiler') {
      if (++this.position <= this.sent) return;
      this.sent = this.position;
    } else if (!this.isNew(message)) return;

    if (deprecation !== undefined) {
      if (this.policy.fatal.has(deprecation)) throw fatalError(message, call);
      const count = (this.repetitions.get(deprecation) ?? 0) + 1;
      this.repetitions.set(deprecation, count);
      if (count > maxRepetitions && !this.options.verbose) return;
    }
    const { locator } = this;
    this.host.log({
      type: kind === 'debug' ? 'debug' : deprecation === undefined ? 'warning' : 'deprecation',
      message: text,
      deprecation,
      span: kind === 'warn' ? undefined : locator.locate(message.span),
      label: message.details?.label,
      secondary: locator.locateAll(message.details?.secondary),
      // Dart Sass gives no stack with what its selector parser reports.
      trace:
        kind === 'debug' || deprecation === 'adjacent-compounds'
          ? undefined
          : locator.locateAll(traceOf(call, message.span)),
    });
  }

  /** Says how many deprecations were left out as repetitions. */
  summarize(): void {
    if (this.options.verbose) return;
    let omitted = 0;
    for (const count of this.repetitions.values()) omitted += Math.max(0, count - maxRepetitions);
    if (omitted === 0) return;
    const message = `${omitted} repetitive deprecation warnings omitted.\nRun in verbose mode to see all warnings.`;
    this.reportUnplaced({ type: 'warning', message });
  }

  /** The same object for all messages with one place and text. */
  warningFor(message: Message): Warning {
    const span = this.locator.locate(message.span);
    let inFile = this.warnings.get(span.file.url);
    if (inFile === undefined) {
      inFile = new Map();
      this.warnings.set(span.file.url, inFile);
    }
    const place = span.start + span.end * span.file.text.length;
    let byText = inFile.get(place);
    if (byText === undefined) {
      byText = new Map();
      inFile.set(place, byText);
    }
    let warning = byText.get(message.text);
    if (warning === undefined) {
      warning = new Warning(message);
      byText.set(message.text, warning);
    }
    return warning;
  }

  private isNew(message: Message): boolean {
    const count = this.said.size;
    return this.said.add(this.warningFor(message)).size > count;
  }
}

function fatalError({ text, span, deprecation, details }: Message, call: Call): SassError {
  const error = new SassError(
    `${text}\n\nThis is only an error because you've set the ${deprecation} deprecation to be fatal.\n` +
      'Remove this setting if you need to keep using this feature.',
    span,
    details,
  );
  error.trace = traceOf(call, span);
  return error;
}
