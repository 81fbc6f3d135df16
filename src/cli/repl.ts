// The interactive shell. Each line is compiled after those accepted so far, and a host function reports its value.
import { createInterface } from 'node:readline';
import type { Handlers } from '../engine/handlers';
import { compileOnPool } from '../pool/client';
import type { WorkerPool } from '../pool/pool';
import { type SourceSpan, Syntax, type Value } from '../protocol/generated/embedded_sass_pb';
import { exitCodes } from './exit-codes';
import { FileError } from './file-error';
import { typedInput } from './input';
import type { CompileOptions } from './options';
import { LineError, parseLine, type ReplLine } from './repl-line';
import { Terminal } from './terminal';

const prompt = '>> ';
const signatures = ['repl-report($value, $inspected)', 'repl-recall($index)', 'repl-begin()'];

export async function runRepl(pool: WorkerPool, options: CompileOptions): Promise<number> {
  const terminal = new Terminal(options.color, options.invocation);
  const session = new ReplSession(pool, options, terminal);
  const isTyped = process.stdin.isTTY === true && process.stdout.isTTY === true;
  const lines = createInterface({ input: process.stdin, output: isTyped ? process.stdout : undefined, prompt });
  let running: AbortController | undefined;
  let isOpen = true;
  lines.on('SIGINT', () => (running ? running.abort() : lines.close()));
  lines.on('close', () => {
    isOpen = false;
  });
  lines.prompt();
  try {
    for await (const line of lines) {
      if (!isTyped) await terminal.deliver(prompt + line);
      running = new AbortController();
      if (line.trim() !== '') await session.evaluate(line, running.signal);
      running = undefined;
      if (isOpen) lines.prompt();
    }
    return exitCodes.success;
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    process.stdin.destroy();
    terminal.error(error.textIn(options.invocation.folder));
    return exitCodes.file;
  }
}

class ReplSession {
  /** The accepted lines, as a stylesheet. */
  private history = '';
  private readonly kept: Value[] = [];

  constructor(
    private readonly pool: WorkerPool,
    private readonly options: CompileOptions,
    private readonly terminal: Terminal,
  ) {}

  async evaluate(text: string, signal: AbortSignal): Promise<void> {
    try {
      await this.run(parseLine(text, this.options.settings.edition ?? 1), signal);
    } catch (error) {
      if (!(error instanceof LineError)) throw error;
      const carets = ' '.repeat(prompt.length + error.start) + '^'.repeat(Math.max(1, error.end - error.start));
      this.terminal.print(`${this.options.color ? `\x1b[31m${carets}\x1b[0m` : carets}\nError: ${error.message}`);
    }
  }

  private async run(line: ReplLine, signal: AbortSignal): Promise<void> {
    const before = `${this.history}$repl-begin: repl-begin();${line.prefix}\n`;
    const statement = `${line.prefix}\n${line.text}\n${line.suffix};\n`;
    const report = line.variable ? `$repl-report: repl-report(${line.variable}, inspect(${line.variable}));` : '';
    const lineNumber = before.split('\n').length - 1;
    const isTyped = (span: SourceSpan | undefined): boolean => span?.url === '' && span.start?.line === lineNumber;

    let hasBegun = false;
    let reported: readonly Value[] = [];
    const handlers: Handlers = {
      functionCall: ({ identifier, arguments: args }) => {
        if (identifier.value === 'repl-begin') hasBegun = true;
        if (identifier.value === 'repl-report') reported = args;
        const index =
          identifier.value === 'repl-recall' && args[0].value.case === 'number' ? args[0].value.value.value : -1;
        return { result: { case: 'success', value: this.kept[index] ?? { value: { case: 'string', value: {} } } } };
      },
      log: ({ type, span, formatted }) => {
        // What earlier lines have to say was shown when they were typed.
        if (span?.url === '' ? isTyped(span) : hasBegun)
          this.terminal.log({ type, formatted: asFirstLine(formatted, lineNumber) });
      },
    };
    const { request } = this.options;
    const source = `${before}${line.text}\n${line.suffix};\n${report}`;
    const input = typedInput(source, Syntax.SCSS, this.options);
    const { result } = await compileOnPool(
      this.pool,
      { ...request, input, verbose: true, globalFunctions: signatures },
      handlers,
      signal,
    );

    if (result.case === 'failure') {
      const { message, span, formatted } = result.value;
      if (!isTyped(span)) return this.terminal.print(asFirstLine(formatted, lineNumber));
      throw new LineError(
        message,
        span?.start?.column ?? 0,
        span?.end?.line === lineNumber ? span.end.column : line.text.length,
      );
    }
    this.history += statement;
    const [value, inspected] = reported;
    if (inspected?.value.case !== 'string') return;
    await this.terminal.deliver(display(value, inspected.value.value.text, line));
    // Running the line again must not give the variable another random number or unique id.
    if (isPlainData(value)) this.history += `${line.variable}: repl-recall(${this.kept.push(value) - 1});\n`;
  }
}

function display({ value }: Value, inspected: string, line: ReplLine): string {
  if (line.isWrapped) return inspected.slice(1, -1);
  const isList = value.case === 'list' || value.case === 'argumentList';
  if (!isList || (value.case === 'list' && value.value.hasBrackets)) return inspected;
  const count = value.value.contents.length;
  return count === 0 || (count === 1 && inspected.endsWith(',)')) ? inspected : `(${inspected})`;
}

/** Whether `value` comes back from the host unchanged, also in a later compilation. */
function isPlainData({ value }: Value): boolean {
  if (value.case === 'list') return value.value.contents.every(isPlainData);
  if (value.case === 'map')
    return value.value.entries.every((entry) => isPlainData(entry.key as Value) && isPlainData(entry.value as Value));
  return value.case === 'string' || value.case === 'number' || value.case === 'singleton';
}

/** Renumbers the typed line in a message, since the user does not see the lines before it. */
function asFirstLine(formatted: string, lineNumber: number): string {
  const shown = String(lineNumber + 1);
  return formatted
    .replace(new RegExp(`^(\\S*?)${shown}(?= [│|])`, 'gm'), `$1${'1'.padEnd(shown.length)}`)
    .replace(
      new RegExp(`^( +- )${shown}(:\\d+)`, 'gm'),
      (_all, start, column) => `${start}1${column}${' '.repeat(shown.length - 1)}`,
    );
}
