import { basename } from 'node:path';
import { type Diagnostic, DiagnosticSeverity, type PublishDiagnosticsParams } from 'vscode-languageserver/node';
import { type Message, type PlacedDiagnostic, placeMessage, rangeOfSpan } from './diagnostics';
import type { EntryFinder } from './entry-finder';
import { type FileKey, keyOf } from './file-key';
import type { Project } from './project';

/** An entry file that is kept compiled. */
interface Check {
  readonly entry: FileKey;
  /** The open files that it was chosen for. */
  buffers: readonly FileKey[];
  loaded: ReadonlySet<FileKey>;
  diagnostics: readonly PlacedDiagnostic[];
  running: AbortController | undefined;
  /** Settles when the latest run has ended. */
  ended: Promise<void>;
}

/** A loop may warn without end. */
const maxMessages = 500;

/** Keeps the diagnostics of the open buffers up to date. */
export class Checker {
  private readonly checks = new Map<FileKey, Check>();

  constructor(
    private readonly project: Project,
    private readonly finder: EntryFinder,
    private readonly send: (params: PublishDiagnosticsParams) => void,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** After a change to the settings, to the files on disk or to the set of open ones. */
  checkAll(): void {
    this.plan();
    for (const check of this.checks.values()) this.restart(check);
  }

  edited(file: FileKey): void {
    const affected = [...this.checks.values()].filter((check) => this.reads(check, file));
    for (const check of affected) this.restart(check);
    // The workers start first, so that parsing here runs beside them.
    setImmediate(() => {
      if (this.finder.haveLoadsChanged(file)) for (const check of this.plan()) this.restart(check);
    });
  }

  closed(file: FileKey): void {
    this.checkAll();
    this.publish([file]);
  }

  /** The entry files through which the open `file` is checked, or those that would be for a closed one. */
  entriesOf(file: FileKey): readonly FileKey[] {
    const entries = [...this.checks.values()]
      .filter((check) => check.buffers.includes(file))
      .map((check) => check.entry);
    return entries.length > 0 ? entries : (this.finder.find([file]).get(file) as FileKey[]);
  }

  private reads(check: Check, file: FileKey): boolean {
    return check.buffers.includes(file) || check.loaded.has(file);
  }

  /** Chooses the entry files for the open buffers. Gives the checks that are new. */
  private plan(): Check[] {
    const wanted = new Map<FileKey, FileKey[]>();
    for (const [buffer, entries] of this.finder.find(this.project.openFiles())) {
      for (const entry of entries) wanted.set(entry, [...(wanted.get(entry) ?? []), buffer]);
    }
    for (const [entry, check] of this.checks) {
      if (wanted.has(entry)) continue;
      check.running?.abort();
      this.checks.delete(entry);
      this.publish(check.diagnostics.map((each) => each.file));
    }
    const added: Check[] = [];
    for (const [entry, buffers] of wanted) {
      let check = this.checks.get(entry);
      if (check === undefined) {
        check = { entry, buffers, loaded: new Set(), diagnostics: [], running: undefined, ended: Promise.resolve() };
        this.checks.set(entry, check);
        added.push(check);
      }
      check.buffers = buffers;
    }
    return added;
  }

  /** The new run waits for the cancelled one to stop, so that it gets the worker that holds its libraries. */
  private restart(check: Check): void {
    check.running?.abort();
    const running = new AbortController();
    check.running = running;
    check.ended = check.ended.then(() => this.run(check, running.signal)).catch(this.onError);
  }

  private async run(check: Check, signal: AbortSignal): Promise<void> {
    if (signal.aborted) return;
    const messages = new Map<string, Message>();
    const log = (event: Message): void => {
      if (messages.size < maxMessages)
        messages.set(`${event.message}\n${event.span?.start?.offset}\n${event.stackTrace}`, event);
    };
    const { result, loadedUrls } = await this.project.compile(check.entry, {}, { log }, signal);
    if (signal.aborted) return;

    const before = check.diagnostics;
    const all = result.case === 'failure' ? [result.value, ...messages.values()] : [...messages.values()];
    check.running = undefined;
    check.loaded = new Set(loadedUrls.map(keyOf));
    check.diagnostics = all.flatMap((message) => placeMessage(message, check.entry, this.project));
    if (result.case === 'failure')
      check.diagnostics = [...check.diagnostics, ...this.notesOnUnreached(check, result.value)];
    this.publish([...check.buffers, ...[...before, ...check.diagnostics].map((each) => each.file)]);
  }

  /** Without a note, a buffer that the failed compilation never got to would look clean. */
  private notesOnUnreached({ entry, buffers, loaded }: Check, failure: Message): PlacedDiagnostic[] {
    const origin = { line: 0, character: 0 };
    const diagnostic: Diagnostic = {
      range: { start: origin, end: origin },
      severity: DiagnosticSeverity.Warning,
      source: 'sassd',
      message: `Not checked, because ${basename(entry)} fails before it loads this file: ${failure.message}`,
    };
    return buffers.filter((file) => file !== entry && !loaded.has(file)).map((file) => ({ file, diagnostic }));
  }

  private publish(files: readonly FileKey[]): void {
    for (const file of new Set(files)) {
      // Diagnostics of a run that is being redone belong to older text.
      const compiled = [...this.checks.values()].flatMap((check) => (check.running ? [] : check.diagnostics));
      const all = [
        ...this.syntaxErrors(file),
        ...compiled.filter((each) => each.file === file).map((each) => each.diagnostic),
      ];
      const distinct = new Map(all.map((each) => [JSON.stringify([each.range.start, each.message]), each]));
      const version = this.project.versionOf(file);
      this.send({ uri: this.project.clientUri(file), version, diagnostics: [...distinct.values()] });
    }
  }

  /** A compilation stops at the first syntax error, so open buffers are also parsed with recovery. */
  private syntaxErrors(file: FileKey): Diagnostic[] {
    const errors = this.project.isOpen(file) ? (this.project.parse(file)?.errors ?? []) : [];
    return errors.map(({ span, message }) => ({
      range: rangeOfSpan(span),
      severity: DiagnosticSeverity.Error,
      source: 'sassd',
      message,
    }));
  }
}
