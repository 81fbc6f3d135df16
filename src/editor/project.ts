import { readFileSync } from 'node:fs';
import { dirname, extname, isAbsolute } from 'node:path';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { type DiskImporter, diskImporters, importersForRequest } from '../engine/disk-importers';
import type { Handlers, RequestInit } from '../engine/handlers';
import { decodeStylesheet } from '../load/decode';
import type { LoaderOptions } from '../load/loader';
import { syntaxOfPath } from '../load/resolve-file';
import { compileOnPool } from '../pool/client';
import type { WorkerPool } from '../pool/pool';
import * as wire from '../protocol/generated/embedded_sass_pb';
import type { Edition } from '../source/edition';
import { SassError } from '../source/errors';
import { SourceFile, type Syntax } from '../source/source-file';
import { parseStylesheet, parseStylesheetWithRecovery } from '../syntax/parse';
import type { Stylesheet } from '../syntax/tree/stylesheet';
import type { ClientSettings } from './client-settings';
import { type FileKey, isBelow, isInPackage, uriOf } from './file-key';

export interface Parsed {
  readonly stylesheet: Stylesheet | undefined;
  readonly errors: readonly SassError[];
}

const wireSyntaxes = { scss: wire.Syntax.SCSS, indented: wire.Syntax.INDENTED, css: wire.Syntax.CSS };
const maxParsedFiles = 64;

/** The files as the editor has them, unsaved buffers included, and how they are compiled. */
export class Project {
  private readonly buffers = new Map<FileKey, TextDocument>();
  private readonly parsed = new Map<FileKey, Parsed & { readonly text: string; readonly settings: ClientSettings }>();

  constructor(
    private readonly pool: WorkerPool,
    readonly roots: readonly string[],
    public settings: ClientSettings,
    private readonly allowRead: readonly string[] | undefined,
  ) {
    pool.warmUp();
  }

  open(file: FileKey, document: TextDocument): void {
    this.buffers.set(file, document);
  }

  close(file: FileKey): void {
    this.buffers.delete(file);
  }

  isOpen(file: FileKey): boolean {
    return this.buffers.has(file);
  }

  openFiles(): FileKey[] {
    return [...this.buffers.keys()];
  }

  versionOf(file: FileKey): number | undefined {
    return this.buffers.get(file)?.version;
  }

  /** The URI as the editor spells it. */
  clientUri(file: FileKey): string {
    return this.buffers.get(file)?.uri ?? uriOf(file);
  }

  syntaxOf(file: FileKey): Syntax {
    return extname(file) === '' && this.buffers.get(file)?.languageId === 'sass' ? 'indented' : syntaxOfPath(file);
  }

  /** Whether `file` is the user's code rather than a library's, in a compilation of `entry`. */
  isOwn(file: FileKey, entry: FileKey): boolean {
    if (file === entry) return true;
    if (isInPackage(file)) return false;
    if (this.isOpen(file)) return true;
    return !this.isOnLoadPath(file, entry) && [...this.roots, dirname(entry)].some((root) => isBelow(root, file));
  }

  /** Undefined for a file that cannot be read. */
  parse(file: FileKey): Parsed | undefined {
    const text = this.buffers.get(file)?.getText() ?? readText(file);
    if (text === undefined) return undefined;
    const { settings } = this;
    const known = this.parsed.get(file);
    if (known?.text === text && known.settings === settings) return known;

    const edition = isInPackage(file) ? settings.dependencyEdition : settings.edition;
    const parsed = {
      ...parseLeniently(new SourceFile(text, uriOf(file)), this.syntaxOf(file), edition),
      text,
      settings,
    };
    if (this.parsed.size >= maxParsedFiles) this.parsed.clear();
    this.parsed.set(file, parsed);
    return parsed;
  }

  loaderOptions(): LoaderOptions {
    const { edition, dependencyEdition } = this.settings;
    const overlays = new Map([...this.buffers].map(([file, document]) => [uriOf(file), document.getText()]));
    return { edition, dependencyEdition, overlays, importers: this.importers(), allowRead: this.allowRead };
  }

  /** Compiles `entry` with the open buffers, or with `rewritten` in place of some of them. */
  compile(
    entry: FileKey,
    request: RequestInit,
    handlers: Handlers,
    signal?: AbortSignal,
    rewritten: ReadonlyMap<FileKey, string> = new Map(),
  ): Promise<wire.OutboundMessage_CompileResponse> {
    const texts = new Map([
      ...[...this.buffers].map(([file, document]) => [file, document.getText()] as const),
      ...rewritten,
    ]);
    const source = texts.get(entry);
    const others = [...texts].filter(([file]) => file !== entry && isAbsolute(file));
    const { edition, dependencyEdition, silenceDeprecations, timeoutMs } = this.settings;
    const full: RequestInit = {
      input:
        source === undefined
          ? { case: 'path', value: entry }
          : { case: 'string', value: { source, url: uriOf(entry), syntax: wireSyntaxes[this.syntaxOf(entry)] } },
      overlays: others.map(([file, contents]) => ({ url: uriOf(file), contents })),
      importers: importersForRequest(this.importers()),
      edition,
      dependencyEdition,
      timeoutMs,
      verbose: true,
      // A library's warnings are not shown, and are cheapest to drop at their source.
      quietDeps: !others.some(
        ([file]) => !isInPackage(file) && this.settings.loadPaths.some((path) => isBelow(path, file)),
      ),
      silenceDeprecation: [...silenceDeprecations],
      ...(request as object),
    };
    return compileOnPool(this.pool, full, handlers, signal);
  }

  private importers(): DiskImporter[] {
    const { loadPaths, usesNodePackages } = this.settings;
    return diskImporters(loadPaths, usesNodePackages ? (this.roots[0] ?? process.cwd()) : undefined);
  }

  private isOnLoadPath(file: FileKey, entry: FileKey): boolean {
    return this.settings.loadPaths.some((path) => isBelow(path, file) && !isBelow(path, entry));
  }
}

function readText(file: FileKey): string | undefined {
  try {
    return decodeStylesheet(readFileSync(file), uriOf(file));
  } catch {
    return undefined;
  }
}

function parseLeniently(file: SourceFile, syntax: Syntax, edition: Edition): Parsed {
  try {
    return { stylesheet: parseStylesheet(file, syntax, edition), errors: [] };
  } catch (error) {
    if (error instanceof SassError) return { stylesheet: undefined, errors: allErrorsIn(file, syntax, edition, error) };
    // This thread's stack is too small for the deepest nesting. The compilation still reports on such a file.
    if (error instanceof RangeError) return { stylesheet: undefined, errors: [] };
    throw error;
  }
}

function allErrorsIn(file: SourceFile, syntax: Syntax, edition: Edition, first: SassError): SassError[] {
  try {
    return [...parseStylesheetWithRecovery(file, syntax, edition).errors];
  } catch (error) {
    if (error instanceof RangeError) return [first];
    throw error;
  }
}
