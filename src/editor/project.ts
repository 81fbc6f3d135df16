import { setImmediate as nextTurn } from 'node:timers/promises';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Location, Position, Range, TextDocumentPositionParams } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { covers, type Definition, type Extent, type Occurrence, sigilOf } from '../analysis/file/outline';
import type { Sheet } from '../analysis/file/sheet';
import { Names } from '../analysis/names';
import { isPath, Workspace } from '../analysis/project/workspace';
import { hasStylesheetExtension } from '../load/resolve-file';
import { nodePlatform } from '../node/platform';
import type { ClientSettings } from './client-settings';
import { describeBuiltin } from './reference/builtins';

export interface Cursor {
  readonly sheet: Sheet;
  readonly offset: number;
}

/** A small project is read in one go, and a large one in slices between which requests are answered. */
const firstScanSteps = 600;
const scanSteps = 60;
const parseSliceMs = 5;
/** Not every editor reports changes on the disk. Looking for them takes at most this share of the time. */
const pollingShare = 1 / 100;

/** The workspace in the editor's terms: URIs, open documents, lines and columns. */
export class Project {
  readonly workspace: Workspace;
  /** Settles when it is known what loads each file. */
  readonly indexed: Promise<void>;
  private readonly documents = new Map<string, TextDocument>();
  private readonly openFiles = new Map<string, string>();
  private knownNames: Names | undefined = undefined;
  private nextPollAt = 0;

  constructor(
    public settings: ClientSettings,
    allowRead: readonly string[] | undefined,
  ) {
    this.workspace = new Workspace(nodePlatform, settings, { allowRead, describeBuiltin });
    this.indexed = this.index();
  }

  get names(): Names {
    if (this.knownNames?.version !== this.workspace.version) this.knownNames = new Names(this.workspace);
    return this.knownNames;
  }

  /** Says whether anything has changed. */
  configure(settings: ClientSettings): boolean {
    if (JSON.stringify(settings) === JSON.stringify(this.settings)) return false;
    this.settings = settings;
    this.workspace.configure(settings);
    return true;
  }

  /** Takes in changes on the disk, and says whether there were any. Unless `isDue`, only if that is cheap enough. */
  refresh(isDue: boolean): boolean {
    const start = performance.now();
    if (!isDue && (start < this.nextPollAt || !this.workspace.isComplete)) return false;
    const hasChanged = this.workspace.refresh();
    if (!hasChanged) this.nextPollAt = start + (performance.now() - start) / pollingShare;
    return hasChanged;
  }

  /** Settles when every file has been parsed. */
  async outlined(): Promise<void> {
    await this.indexed;
    let pauseAt = performance.now() + parseSliceMs;
    for (const sheet of this.workspace.graph.sheets) {
      if (sheet.outline.occurrences.length === 0 || performance.now() < pauseAt) continue;
      await nextTurn();
      pauseAt = performance.now() + parseSliceMs;
    }
  }

  /** After it was opened or edited. Gives its identity. */
  update(document: TextDocument): string {
    const path = pathOf(document.uri);
    const file = this.fileOf(document.uri);
    this.openFiles.set(document.uri, file);
    this.documents.set(file, document);
    const isIndented = document.languageId === 'sass' && !hasStylesheetExtension(path);
    this.workspace.setBuffer(path, document.getText(), isIndented ? 'indented' : undefined);
    return file;
  }

  close(uri: string): string {
    const file = this.fileOf(uri);
    this.openFiles.delete(uri);
    if (![...this.openFiles.values()].includes(file)) {
      this.documents.delete(file);
      this.workspace.closeBuffer(file);
    }
    return file;
  }

  /** The identity of the file at a URI. Editors and the compiler escape URIs differently. */
  fileOf(uri: string): string {
    return this.openFiles.get(uri) ?? this.workspace.identityOf(pathOf(uri));
  }

  /** As the editor would spell it. */
  uriOf(file: string): string {
    return (
      this.documents.get(file)?.uri ?? (isPath(file) ? pathToFileURL(this.workspace.spellingsOf(file)[0]).href : file)
    );
  }

  versionOf(file: string): number | undefined {
    return this.documents.get(file)?.version;
  }

  sheetsAt(uri: string): readonly Sheet[] {
    return this.workspace.sheetsOf(this.fileOf(uri));
  }

  cursorAt({ textDocument, position }: TextDocumentPositionParams): Cursor | undefined {
    return this.sheetsAt(textDocument.uri)
      .map((sheet) => ({ sheet, offset: offsetAt(sheet, position) }))
      .find(({ sheet, offset }) => covers(sheet.extent, offset));
  }

  locationOf(name: Occurrence | Definition): Location {
    return { uri: this.uriOf(name.sheet.path), range: rangeOfName(name) };
  }

  private async index(): Promise<void> {
    this.workspace.advance(firstScanSteps);
    while (!this.workspace.isComplete) {
      await nextTurn();
      this.workspace.advance(scanSteps);
    }
  }
}

/** The absolute path of a `file:` URI, and any other URI as it is. */
export function pathOf(uri: string): string {
  try {
    return nodePlatform.paths.absolute(fileURLToPath(uri));
  } catch {
    return uri;
  }
}

/** A position past the end of its line means that end. */
export function offsetAt({ lines }: Sheet, { line, character }: Position): number {
  const start = lines.lineStart(line);
  return start + Math.min(character, lines.text.slice(start, lines.lineStart(line + 1)).replace(/[\r\n]+$/, '').length);
}

export function positionAt({ lines }: Sheet, offset: number): Position {
  const within = Math.min(offset, lines.text.length);
  return { line: lines.lineAt(within), character: lines.columnAt(within) };
}

export function rangeOf(sheet: Sheet, { start, end }: Extent): Range {
  return { start: positionAt(sheet, start), end: positionAt(sheet, end) };
}

/** With its `$` or `%`, unless it is written in a string. */
export function rangeOfName({ sheet, kind, start, end }: Occurrence | Definition): Range {
  return rangeOf(sheet, { start: sheet.text[start - 1] === sigilOf(kind) ? start - 1 : start, end });
}
