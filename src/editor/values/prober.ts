// Values, found by compiling a copy of the buffer in which they are reported.
import type { Color } from 'vscode-languageserver/node';
import type { Sheet } from '../../analysis/file/sheet';
import { LogEventType } from '../../protocol/generated/embedded_sass_pb';
import { type Compiler, type Job, type Outcome, unknownValueMark } from '../compiler';
import { applyEdits, type Edit } from '../edits';
import { entriesOf } from '../entries';
import type { Project } from '../project';
import { fieldEnd, maxValueLength, maxValues, probeNamespace, probeUrl } from './probe-module';
import { runnableTextOf, statementAt, statementBefore } from './rewriting';

export interface Report {
  /** As `meta.inspect()` writes it. */
  readonly text: string;
  readonly color: Color | undefined;
  /** For `keys`: each key, and then the start of its value. */
  readonly fields: readonly string[];
}

type Reporter = 'value' | 'swatch' | 'keys';

/** The text of a call up to its second argument. Sites count from 0. */
export function callOf(reporter: Reporter, site: number): string {
  return `${probeNamespace}.${reporter}(${site}, `;
}

/** A statement that is allowed everywhere, and only makes such a call. */
export function reportOf(reporter: Reporter, site: number, args: string): string {
  return `$-${probeNamespace}: ${callOf(reporter, site)}${args})`;
}

export class Prober {
  constructor(
    private readonly project: Project,
    private readonly compiler: Compiler,
  ) {}

  /** The distinct reports of each site, from the first entry file that gives any. `limit` ends the compilation. */
  async reports(
    sheet: Sheet,
    edits: readonly Edit[],
    signal: AbortSignal,
    limit = Number.POSITIVE_INFINITY,
  ): Promise<Report[][]> {
    const sites: Report[][] = [];
    const enough = new AbortController();
    let count = 0;
    const log: Job['log'] = ({ type, message }) => {
      if (type !== LogEventType.DEBUG || !message.startsWith(fieldEnd) || message.includes(unknownValueMark)) return;
      const [, site, channels, ...fields] = message.split(fieldEnd);
      const [red, green, blue, alpha] = channels.trim().split(' ').map(Number);
      const text = fields[0].length > maxValueLength ? `${fields[0].slice(0, maxValueLength)}…` : fields[0];
      sites[Number(site)] ??= [];
      sites[Number(site)].push({ text, color: channels ? { red, green, blue, alpha } : undefined, fields });
      if (++count >= limit) enough.abort();
    };
    const heading = { sheet, line: `@use "${probeUrl}" as ${probeNamespace};` };
    const job = { log, heading, request: { quietDeps: true }, signal: AbortSignal.any([signal, enough.signal]) };
    for await (const _outcome of this.compilations(sheet, edits, job)) if (count > 0) break;
    return sites;
  }

  /**
   * What `args` give just before the statement at `offset`. If that never runs and `areGlobal`, what they give at the
   * end of the file.
   */
  async reportsBefore(
    sheet: Sheet,
    offset: number,
    reporter: Reporter,
    args: string,
    areGlobal: boolean,
    signal: AbortSignal,
  ): Promise<Report[]> {
    const statement = statementAt(sheet, offset);
    const report = reportOf(reporter, 0, args);
    const [there] = statement
      ? await this.reports(sheet, [statementBefore(sheet, statement.span, report)], signal, maxValues + 1)
      : [];
    return there ?? (areGlobal ? this.reportsAtEnd(sheet, report, signal) : []);
  }

  async reportsAtEnd(sheet: Sheet, report: string, signal: AbortSignal): Promise<Report[]> {
    const end = runnableTextOf(sheet).length;
    const text = `\n${sheet.syntax === 'indented' ? '' : ';'}${report}\n`;
    return (await this.reports(sheet, [{ start: end, end, text }], signal, 1))[0] ?? [];
  }

  /** Compiles each entry file of `sheet` with `edits` made to it. No open file has syntax errors in these. */
  async *compilations(sheet: Sheet, edits: readonly Edit[], job: Omit<Job, 'entry'>): AsyncGenerator<Outcome> {
    const { workspace } = this.project;
    const rewritten = new Map(workspace.openSheets().map((each) => [each, runnableTextOf(each)]));
    rewritten.set(sheet, applyEdits(runnableTextOf(sheet), edits));
    if (sheet.isPartial) await this.project.indexed;
    for (const entry of sheet.syntax === 'css' ? [] : entriesOf(sheet, workspace)) {
      if (job.signal?.aborted) return;
      yield await this.compiler.compile({ ...job, entry, rewritten });
    }
  }
}
