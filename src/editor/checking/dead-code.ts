import { DiagnosticSeverity, DiagnosticTag } from 'vscode-languageserver/node';
import { type Definition, sigilOf } from '../../analysis/file/outline';
import type { Sheet } from '../../analysis/file/sheet';
import { findUnused } from '../../analysis/unused';
import type { Project } from '../project';
import { type PlacedDiagnostic, placed } from './diagnostics';

/** The search takes in the whole workspace, so it waits for a pause in the typing. */
const pauseMs = 300;
const wholeFile = '';

/** Greys out what `--unused` lists. */
export class DeadCode {
  /** The messages by `keysOf`, so that the grey stays in place between an edit and the next search. */
  private found = new Map<Sheet, Map<string, string>>();
  private timer: NodeJS.Timeout | undefined = undefined;

  constructor(
    private readonly project: Project,
    private readonly onChange: (files: readonly string[]) => void,
    private readonly onError: (error: unknown) => void,
  ) {}

  schedule(): void {
    this.stop();
    const timer = setTimeout(async () => {
      try {
        if (this.project.settings.showsUnused) await this.project.outlined();
        if (this.timer === timer) this.search();
      } catch (error) {
        this.onError(error);
      }
    }, pauseMs);
    this.timer = timer;
  }

  stop(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  hintsIn(sheet: Sheet): PlacedDiagnostic[] {
    const messages = this.found.get(sheet);
    if (messages === undefined) return [];
    const firstLine = { start: 0, end: /^.*/.exec(sheet.text)?.[0].length ?? 0 };
    const places = [...keysOf(sheet)].map(([{ kind, start, end }, key]) => ({
      key,
      start: start - sigilOf(kind).length,
      end,
    }));
    return [{ key: wholeFile, ...firstLine }, ...places].flatMap(({ key, start, end }) => {
      const message = messages.get(key);
      const hint = message && placed({ sheet, start, end }, DiagnosticSeverity.Hint, message);
      if (hint) hint.diagnostic.tags = [DiagnosticTag.Unnecessary];
      return hint || [];
    });
  }

  private search(): void {
    const { workspace, names, settings } = this.project;
    const sheets = workspace.openSheets().filter(({ path }) => !workspace.isLibrary(path));
    const keys = new Map(sheets.flatMap((sheet) => [...keysOf(sheet)]));
    const before = this.found;
    this.found = new Map();
    for (const { sheet, definition, message } of settings.showsUnused && sheets.length > 0
      ? findUnused(names, sheets)
      : []) {
      const key = definition ? (keys.get(definition) as string) : wholeFile;
      this.found.set(sheet, (this.found.get(sheet) ?? new Map<string, string>()).set(key, message));
    }
    const digestOf = (found: DeadCode['found'], sheet: Sheet): string => [...(found.get(sheet) ?? [])].join();
    this.onChange(
      sheets.filter((sheet) => digestOf(before, sheet) !== digestOf(this.found, sheet)).map(({ path }) => path),
    );
  }
}

/** Names each definition in a way that an edit elsewhere leaves alone. */
function keysOf(sheet: Sheet): Map<Definition, string> {
  const counts = new Map<string, number>();
  return new Map(
    sheet.outline.definitions.map((definition) => {
      const name = `${definition.level} ${definition.kind} ${definition.name}`;
      counts.set(name, (counts.get(name) ?? 0) + 1);
      return [definition, `${name} ${counts.get(name)}`];
    }),
  );
}
