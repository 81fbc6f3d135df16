import type { CanonicalizeAnswer, FileImportAnswer, ImportAnswer, RequestInit } from '../engine/handlers';
import type * as wire from '../protocol/generated/embedded_sass_pb';
import { Syntax as WireSyntax } from '../protocol/generated/embedded_sass_pb';
import { ScriptError } from '../source/errors';
import { parseUrl } from '../source/url';
import { type Awaitable, andThen, answering, type Mode, received } from './awaitable';
import { describe } from './describe';
import { importerScope, watchesFiles } from './importer-scope';
import {
  type CanonicalizeContext,
  type FileImporter,
  type Importer,
  type ImporterResult,
  NodePackageImporter,
} from './importers';
import type { Syntax } from './options';

export type ImporterInit = NonNullable<RequestInit['importers']>[number];

type UrlRequest = wire.OutboundMessage_CanonicalizeRequest | wire.OutboundMessage_FileImportRequest;

/** The importers of one compilation, by the ids under which the compiler calls them. */
export class ImporterTable {
  private readonly importers: (Importer | FileImporter)[] = [];
  /** The source text of the method with which each finds stylesheets. */
  private readonly codes: string[] = [];

  constructor(private readonly mode: Mode) {}

  /** Throws if `importer` is none. */
  add(importer: Importer | FileImporter | NodePackageImporter): ImporterInit {
    if (importer instanceof NodePackageImporter) {
      const value = { entryPointDirectory: importer.entryPointDirectory };
      return { importer: { case: 'nodePackageImporter', value } };
    }
    const { canonicalize, load, findFileUrl, nonCanonicalScheme } = (importer ?? {}) as Partial<Importer>;
    const id = this.importers.push(importer) - 1;
    if (findFileUrl && canonicalize) {
      throw new Error('An importer may not have a findFileUrl method as well as canonicalize and load methods.');
    }
    const code = String(findFileUrl ?? canonicalize);
    this.codes.push(code);
    const traits = { watchesFiles: watchesFiles(code) };
    if (typeof findFileUrl === 'function') return { importer: { case: 'fileImporterId', value: id }, ...traits };
    if (typeof canonicalize !== 'function' || typeof load !== 'function') {
      throw new Error('An importer must have either canonicalize and load methods, or a findFileUrl method.');
    }
    const schemes = [nonCanonicalScheme ?? []].flat();
    if (schemes.some((scheme) => typeof scheme !== 'string')) {
      throw new Error(`nonCanonicalScheme must be a string or list of strings, was ${describe(nonCanonicalScheme)}.`);
    }
    return { importer: { case: 'importerId', value: id }, nonCanonicalScheme: schemes, ...traits };
  }

  /** Whether one is a bundler's. Such an importer object serves a single compilation. */
  get hasWatcher(): boolean {
    return this.codes.some(watchesFiles);
  }

  /** Names the importers that have been added. Without `owners`, they are the same only as the very same objects. */
  scope(owners: readonly object[] = this.importers): string {
    return this.importers.length === 0 ? '' : importerScope(owners, this.codes);
  }

  canonicalize(request: wire.OutboundMessage_CanonicalizeRequest): Awaitable<CanonicalizeAnswer> {
    const importer = this.importers[request.importerId] as Importer;
    return this.askForUrl('url', 'canonicalize', request, (context) => importer.canonicalize(request.url, context));
  }

  findFile(request: wire.OutboundMessage_FileImportRequest): Awaitable<FileImportAnswer> {
    const importer = this.importers[request.importerId] as FileImporter;
    return this.askForUrl('fileUrl', 'findFileUrl', request, (context) => importer.findFileUrl(request.url, context));
  }

  load(request: wire.OutboundMessage_ImportRequest): Awaitable<ImportAnswer> {
    const importer = this.importers[request.importerId] as Importer;
    return answering(() => andThen(received(importer.load(new URL(request.url)), this.mode, 'load'), importAnswer));
  }

  private askForUrl<Case extends 'url' | 'fileUrl'>(
    kind: Case,
    method: string,
    { fromImport, containingUrl }: UrlRequest,
    ask: (context: CanonicalizeContext) => Awaitable<URL | null>,
  ): Awaitable<{ result?: { case: Case | 'error'; value: string }; containingUrlUnused?: boolean }> {
    let containingUrlUnused = true;
    const context = {
      fromImport,
      get containingUrl(): URL | null {
        containingUrlUnused = false;
        return parseUrl(containingUrl ?? '') ?? null;
      },
    };
    return answering(() =>
      andThen(received(ask(context), this.mode, method), (url) => {
        if (url === null || url === undefined) return { containingUrlUnused };
        if (typeof url !== 'string' && typeof url.href !== 'string') {
          throw new ScriptError(`The ${method}() method must return a URL, was ${describe(url)}.`);
        }
        return { result: { case: kind, value: String(url) }, containingUrlUnused };
      }),
    );
  }
}

export function syntaxToWire(syntax: Syntax): WireSyntax {
  if (syntax === 'scss') return WireSyntax.SCSS;
  if (syntax === 'indented') return WireSyntax.INDENTED;
  if (syntax === 'css') return WireSyntax.CSS;
  throw new ScriptError(`Unknown syntax "${syntax}".`);
}

export function checkContents(contents: unknown): string {
  if (typeof contents === 'string') return contents;
  const kind = (contents as object | undefined)?.constructor?.name ?? contents;
  throw new ScriptError(`Invalid argument (contents): must be a string but was: ${kind}`);
}

function importAnswer(result: ImporterResult | null): ImportAnswer {
  if (result === null || result === undefined) return {};
  const contents = checkContents(result.contents);
  if (result.syntax === undefined) {
    throw new ScriptError('The load() function must return an object with contents and syntax fields.');
  }
  const sourceMapUrl = result.sourceMapUrl ? String(result.sourceMapUrl) : undefined;
  if (sourceMapUrl !== undefined && parseUrl(sourceMapUrl) === undefined) {
    throw new ScriptError(`Invalid argument (sourceMapUrl): must be absolute but was: ${sourceMapUrl}`);
  }
  return { result: { case: 'success', value: { contents, syntax: syntaxToWire(result.syntax), sourceMapUrl } } };
}
