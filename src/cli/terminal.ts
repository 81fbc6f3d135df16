import type { Invocation } from '../daemon/invocation';
import { type OutboundMessage_LogEvent as LogEvent, LogEventType } from '../protocol/generated/embedded_sass_pb';
import { FileError } from './file-error';

const progressDelayMs = 500;
const progressIntervalMs = 100;
const eraseLine = '\r\x1b[K';

/** Everything that the command line prints, and a line of progress that stays below it on a terminal. */
export class Terminal {
  private progressShown = false;
  private hasPrintedError = false;
  private drawProgress: (() => void) | undefined = undefined;

  constructor(
    readonly color: boolean,
    private readonly invocation: Invocation,
  ) {}

  /** Prints a remark, which nobody has to read. */
  print(text: string): void {
    this.deliver(text).catch(() => {});
  }

  /** Prints what the command was run for. Throws `FileError` if any of it is lost. */
  async deliver(text: string): Promise<void> {
    this.eraseProgress();
    const error = await this.invocation.stdout.write(`${text}\n`);
    if (error !== undefined) throw new FileError('writing', undefined, error);
  }

  /** A warning is followed by an empty line, and a debug message is not. */
  log({ type, formatted }: Pick<LogEvent, 'type' | 'formatted'>): void {
    this.writeError(type === LogEventType.DEBUG ? formatted : `${formatted}\n`);
  }

  /** Keeps an empty line between errors. */
  error(text: string): void {
    this.writeError(`${this.hasPrintedError ? '\n' : ''}${text}\n`);
    this.hasPrintedError = true;
  }

  /** Reports something that was done to an output file. */
  event(text: string, color: 'green' | 'yellow'): void {
    const now = new Date();
    const local = new Date(now.getTime() - now.getTimezoneOffset() * 60_000);
    const stamp = `[${local.toISOString().slice(0, 19).replace('T', ' ')}] `;
    this.print(this.color ? `\x1b[90m${stamp}\x1b[${color === 'green' ? 32 : 33}m${text}\x1b[0m` : stamp + text);
  }

  /** Shows `describe()` while `work` runs, once it has taken long enough to be noticed. */
  async showProgress<T>(work: Promise<T>, describe: () => string): Promise<T> {
    const { stderr, variables } = this.invocation;
    if (stderr.columns === undefined || variables.TERM === 'dumb') return work;
    const start = Date.now();
    let due = progressDelayMs;
    this.drawProgress = (): void => {
      const elapsed = Date.now() - start;
      if (elapsed < due) return;
      due = elapsed + progressIntervalMs / 2;
      const line = `${(elapsed / 1000).toFixed(1)} s  ${describe()}`;
      void stderr.write(eraseLine + line.slice(0, (stderr.columns ?? 80) - 1));
      this.progressShown = true;
    };
    const timer = setInterval(this.drawProgress, progressIntervalMs);
    try {
      return await work;
    } finally {
      clearInterval(timer);
      this.drawProgress = undefined;
      this.eraseProgress();
    }
  }

  /** For work that keeps timers from running. */
  updateProgress(): void {
    this.drawProgress?.();
  }

  private writeError(text: string): void {
    this.eraseProgress();
    void this.invocation.stderr.write(text);
  }

  private eraseProgress(): void {
    if (this.progressShown) void this.invocation.stderr.write(eraseLine);
    this.progressShown = false;
  }
}
