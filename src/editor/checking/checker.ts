import { DiagnosticSeverity, type PublishDiagnosticsParams } from 'vscode-languageserver/node';
import type { Sheet } from '../../analysis/file/sheet';
import { baseNameOf } from '../../analysis/project/files';
import type { Compiler } from '../compiler';
import { entriesOf } from '../entries';
import type { Project } from '../project';
import { DeadCode } from './dead-code';
import { type Message, type PlacedDiagnostic, Placer, placed } from './diagnostics';
import { isBesideTemplateTag, templateDoubt } from './doubts';

/** An entry file that is kept compiled. */
interface Check {
  readonly entry: Sheet;
  /** The open sheets that it was chosen for. */
  buffers: readonly Sheet[];
  loaded: ReadonlySet<string>;
  diagnostics: readonly PlacedDiagnostic[];
  failure: PlacedDiagnostic | undefined;
  running: AbortController | undefined;
  /** Settles when the latest run has ended. */
  ended: Promise<void>;
}

/** A loop may warn without end. The limit holds for the open files, and once more for all others. */
const maxMessages = 500;
/** The parser finds these in the open files, and a large project has thousands in the others. */
const parsedDeprecations = ['import', 'if-function'];

/** Keeps the diagnostics of the open buffers up to date. */
export class Checker {
  private readonly checks = new Map<Sheet, Check>();
  private readonly deadCode: DeadCode;
  /** What was last sent for each closed file. */
  private readonly sent = new Map<string, string>();
  private plannedFor = '';

  constructor(
    private readonly project: Project,
    private readonly compiler: Compiler,
    private readonly send: (params: PublishDiagnosticsParams) => void,
    private readonly onError: (error: unknown) => void,
  ) {
    const quietFiles = (files: readonly string[]): string[] =>
      files.filter((file) => this.checksOf(file).every((check) => !check.running));
    this.deadCode = new DeadCode(project, (files) => this.publish(quietFiles(files)), onError);
    if (!project.workspace.isComplete) project.indexed.then(() => this.checkAll()).catch(onError);
  }

  /** After a change to the settings or to the files on disk. */
  checkAll(): void {
    this.plan();
    for (const check of this.checks.values()) this.restart(check);
    this.deadCode.schedule();
  }

  /** After `file` was opened, edited or closed. */
  changed(file: string): void {
    const affected = new Set([
      ...this.checksOf(file),
      ...(this.plannedFor === this.planKey() ? [] : this.plan()),
      ...this.checksOf(file),
    ]);
    for (const check of affected) if (this.checks.has(check.entry)) this.restart(check);
    if (!this.project.workspace.isOpen(file) || this.checksOf(file).length === 0) this.publish([file]);
    this.deadCode.schedule();
  }

  stop(): void {
    for (const check of this.checks.values()) check.running?.abort();
    this.checks.clear();
    this.deadCode.stop();
  }

  /** Those of the current text, once they are known. */
  async diagnosticsOf(sheet: Sheet): Promise<PlacedDiagnostic[]> {
    await this.project.indexed;
    const running = (): Check | undefined => this.checksOf(sheet.path).find((check) => check.running);
    for (let check = running(); check !== undefined; check = running()) await check.ended;
    return this.currentIn(sheet.path).filter((each) => each.sheet === sheet);
  }

  private checksOf(file: string): Check[] {
    return [...this.checks.values()].filter(
      ({ loaded, buffers }) => loaded.has(file) || buffers.some(({ path }) => path === file),
    );
  }

  private planKey(): string {
    const { workspace } = this.project;
    return [workspace.graph.version, ...workspace.openSheets().map((sheet) => sheet.path)].join('\n');
  }

  /** Chooses the entry files for the open buffers. Gives the checks that are new. */
  private plan(): Check[] {
    const { workspace } = this.project;
    const wanted = new Map<Sheet, Sheet[]>();
    for (const buffer of workspace.openSheets()) {
      for (const entry of entriesOf(buffer, workspace)) wanted.set(entry, [...(wanted.get(entry) ?? []), buffer]);
    }
    this.plannedFor = this.planKey();
    const dropped = [...this.checks.values()].filter(({ entry }) => !wanted.has(entry));
    for (const check of dropped) {
      check.running?.abort();
      this.checks.delete(check.entry);
    }
    const added: Check[] = [];
    for (const [entry, buffers] of wanted) {
      let check = this.checks.get(entry);
      if (check === undefined) {
        check = {
          entry,
          buffers,
          loaded: new Set(),
          diagnostics: [],
          failure: undefined,
          running: undefined,
          ended: Promise.resolve(),
        };
        this.checks.set(entry, check);
        added.push(check);
      }
      check.buffers = buffers;
    }
    const isCheckedAnew = (file: string): boolean =>
      added.some(({ buffers }) => buffers.some(({ path }) => path === file));
    this.publish(
      dropped
        .flatMap((check) => check.diagnostics.map(({ sheet }) => sheet.path))
        .filter((file) => !isCheckedAnew(file)),
    );
    return added;
  }

  /** The new run waits for the cancelled one to stop, so that it gets the worker that holds its libraries. */
  private restart(check: Check): void {
    check.running?.abort();
    const running = new AbortController();
    check.running = running;
    check.ended = check.ended
      .then(() => this.run(check, running.signal))
      .catch(this.onError)
      .finally(() => {
        if (check.running === running) check.running = undefined;
      });
  }

  private async run(check: Check, signal: AbortSignal): Promise<void> {
    if (signal.aborted) return;
    const { entry } = check;
    const { workspace, settings } = this.project;
    const inOpenFiles = new Map<string, Message>();
    const elsewhere = new Map<string, Message>();
    const log = (event: Message): void => {
      const messages =
        !event.span?.url || workspace.isOpen(this.compiler.identityOf(event.span.url)) ? inOpenFiles : elsewhere;
      if (messages.size < maxMessages)
        messages.set(`${event.message}\n${event.span?.start?.offset}\n${event.stackTrace}`, event);
    };
    const silenceDeprecation = [...settings.silenceDeprecations, ...parsedDeprecations];
    // A library's warnings are not shown, and are cheapest to drop at their source.
    const request = {
      verbose: true,
      silenceDeprecation,
      quietDeps: !check.buffers.some((sheet) => this.passesForDependency(sheet)),
    };
    const outcome = await this.compiler.compile({ entry, request, log, signal });
    if (signal.aborted) return;

    const failure = outcome.result.case === 'failure' ? outcome.result.value : undefined;
    // Until every file has been read, it may yet turn out that another one loads this and gives it what it lacks.
    if (failure && !workspace.isComplete) return;
    const placer = new Placer(entry, outcome, this.project);
    const before = check.diagnostics;
    check.running = undefined;
    check.loaded = outcome.loaded;
    const failures = failure ? placer.place(failure) : [];
    const messages = [...inOpenFiles.values(), ...elsewhere.values()];
    check.failure = failures[0];
    check.diagnostics = [...failures, ...messages.flatMap((message) => placer.place(message))];
    this.publish(
      [...check.buffers, ...[...before, ...check.diagnostics].map((each) => each.sheet)].map((sheet) => sheet.path),
    );
  }

  /** To the compiler, all that is reached through an alias or a load path is a dependency. */
  private passesForDependency(sheet: Sheet): boolean {
    const { workspace } = this.project;
    const { graph } = workspace;
    return (
      !workspace.isLibrary(sheet.path) &&
      [...graph.loadersOf(sheet)].some((each) => graph.edgesTo(each).some(({ to }) => !to?.isRelative))
    );
  }

  private publish(files: readonly string[]): void {
    for (const file of new Set(files)) {
      const diagnostics = this.currentIn(file).map((each) => each.diagnostic);
      const version = this.project.versionOf(file);
      const digest = version === undefined ? JSON.stringify(diagnostics) : '';
      if (version === undefined && this.sent.get(file) === digest) continue;
      this.sent.set(file, digest);
      this.send({ uri: this.project.uriOf(file), version, diagnostics });
    }
  }

  private currentIn(file: string): PlacedDiagnostic[] {
    const { workspace } = this.project;
    const buffers = workspace.isOpen(file) ? workspace.sheetsOf(file) : [];
    // Diagnostics of a run that is being redone belong to older text.
    const finished = [...this.checks.values()].filter((check) => !check.running);
    const all = [
      ...buffers.flatMap(syntaxErrorsIn),
      ...finished.flatMap((check) => check.diagnostics.filter(({ sheet }) => sheet.path === file)),
      ...buffers.flatMap((sheet) => [
        ...this.parserWarningsIn(sheet),
        ...this.noteIfUnreached(sheet),
        ...this.deadCode.hintsIn(sheet),
      ]),
    ];
    const distinct = new Map<string, PlacedDiagnostic>();
    for (const each of all) {
      const key = `${each.start} ${each.diagnostic.code} ${each.diagnostic.code ? each.end : each.diagnostic.message}`;
      if (!distinct.has(key)) distinct.set(key, each);
    }
    return [...distinct.values()];
  }

  private parserWarningsIn(sheet: Sheet): PlacedDiagnostic[] {
    const { workspace, settings } = this.project;
    const warnings = workspace.isLibrary(sheet.path) ? [] : (sheet.parsed.stylesheet?.warnings ?? []);
    return warnings
      .filter(({ deprecation }) => deprecation && !settings.silenceDeprecations.includes(deprecation))
      .slice(0, maxMessages)
      .map(({ span: { start, end }, message, deprecation }) =>
        placed({ sheet, start, end }, DiagnosticSeverity.Warning, message, deprecation),
      );
  }

  /** Without a note, a buffer that no compilation got to would look clean. */
  private noteIfUnreached(sheet: Sheet): PlacedDiagnostic[] {
    const checks = [...this.checks.values()].filter(({ buffers }) => buffers.includes(sheet));
    const hasFailedBefore = ({ entry, running, failure, loaded }: Check): boolean =>
      entry !== sheet && !running && failure !== undefined && !loaded.has(sheet.path);
    if (checks.length === 0 || !checks.every(hasFailedBefore)) return [];
    const { entry, failure } = checks[0];
    const { message, severity } = (failure as PlacedDiagnostic).diagnostic;
    const note = `Not checked, because ${baseNameOf(entry.path)} fails before it loads this file: ${message}`;
    const isCertain = severity === DiagnosticSeverity.Error;
    return [
      placed(
        { sheet, start: 0, end: 0 },
        isCertain ? DiagnosticSeverity.Warning : DiagnosticSeverity.Information,
        note,
      ),
    ];
  }
}

/** A compilation stops at the first syntax error, so those of an open buffer come from parsing it with recovery. */
function syntaxErrorsIn(sheet: Sheet): PlacedDiagnostic[] {
  return sheet.parsed.errors.map(({ span: { start, end }, message }) => {
    const place = { sheet, start, end };
    return isBesideTemplateTag(place)
      ? placed(place, DiagnosticSeverity.Warning, `${message}\n${templateDoubt}`)
      : placed(place, DiagnosticSeverity.Error, message);
  });
}
