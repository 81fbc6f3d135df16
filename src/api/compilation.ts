import type { Handlers, RequestInit } from '../engine/handlers';
import type { OutboundMessage_CompileResponse } from '../protocol/generated/embedded_sass_pb';
import { optionsToWire } from '../protocol/options';
import { fileUrl } from '../source/file-url';
import { parseUrl } from '../source/url';
import type { Mode } from './awaitable';
import { CallableTable } from './callable-table';
import { deprecationIds } from './deprecation-selection';
import { describe } from './describe';
import { Exception } from './exception';
import { ImporterTable, syntaxToWire } from './importer-table';
import { Logger } from './logger';
import type { CompileResult, Options, StringOptions, UrlRewriter } from './options';
import { readPlainOptions } from './plain-options';
import { Reporter } from './reporter';
import { runtime } from './runtime/current';
import { askForUrl, isUrlRewriter } from './url-rewriting';
import type { ValueCodec } from './value-codec';

export type Input = { readonly path: string } | { readonly source: string };

interface Caller {
  readonly reporter?: Reporter;
  /** Whom the answers of stable importers belong to. */
  readonly owners?: readonly object[];
}

/** One call of the API in the protocol's terms: a request, what answers its callbacks, and its result. */
export class Compilation {
  readonly request: RequestInit;
  readonly handlers: Handlers;
  readonly signal: AbortSignal | undefined;
  /** Present if the result is to have variables. */
  private readonly variableCodec: ValueCodec | undefined;
  /** Kept because the compiler takes some exceptions, such as a `RangeError`, for a limit that it has met. */
  private loggerFault: { error: unknown } | undefined = undefined;

  /** Throws if the options make no sense. Relative paths are resolved now, since the working directory may change. */
  constructor(input: Input, given: StringOptions<Mode> | undefined, mode: Mode, caller: Caller = {}) {
    const options = given ?? {};
    const { reporter = new Reporter(options), owners } = caller;
    const importers = new ImporterTable(mode);
    const callables = new CallableTable(options, mode, reporter);
    this.signal = options.signal;
    this.variableCodec = options.variables ? callables.codec : undefined;
    this.request = {
      importers: [
        ...listOption(options.importers, 'importers').map((importer) => importers.add(importer)),
        ...loadPathsOf(options).map((folder) => ({ importer: { case: 'path' as const, value: folder } })),
      ],
      input: inputToWire(input, options, importers),
      ...optionsToWire({
        ...readPlainOptions(options),
        alertColor: Boolean(options.alertColor ?? runtime.hasColors()),
        functions: Object.keys(options.functions ?? {}),
        importerScope: importers.scope(owners),
        // Without a compiler to belong to, its answers would be checked and kept for nobody.
        ...(owners === undefined && importers.hasWatcher ? { stableImporters: false } : {}),
        mixins: Object.keys(options.mixins ?? {}),
        rebaseUrlsTo: outputUrlOf(options),
        rewriteUrls: isUrlRewriter(options.rewriteUrl),
        silent: options.logger === Logger.silent,
        fatalDeprecations: reporter.fatal.included,
        fatalDeprecationsExcept: reporter.fatal.excluded,
        silenceDeprecations: reporter.silenced,
        futureDeprecations: deprecationIds(options.futureDeprecations),
      }),
      overlays: overlaysToWire(options.overlays),
    };
    this.handlers = {
      canonicalize: (request) => importers.canonicalize(request),
      import: (request) => importers.load(request),
      fileImport: (request) => importers.findFile(request),
      functionCall: (request) => callables.callFunction(request),
      mixinCall: (request) => callables.callMixin(request),
      urlRewrite: (request) => askForUrl(options.rewriteUrl as UrlRewriter<Mode>, request, mode),
      log: (event) => {
        try {
          reporter.log(event);
        } catch (error) {
          this.loggerFault = { error };
          throw error;
        }
      },
    };
    this.signal?.throwIfAborted();
  }

  /** Throws `Exception` for a failure. */
  resultOf({ result, loadedUrls, profile }: OutboundMessage_CompileResponse): CompileResult {
    this.signal?.throwIfAborted();
    if (this.loggerFault !== undefined) throw this.loggerFault.error;
    if (result.case === undefined) throw new Error('The compiler sent no result.');
    if (result.case === 'failure') throw new Exception(result.value);
    const { css, sourceMap, variables } = result.value;
    const { variableCodec: codec } = this;
    const compiled: CompileResult = { css, loadedUrls: loadedUrls.flatMap((url) => parseUrl(url) ?? []) };
    if (sourceMap !== '') compiled.sourceMap = JSON.parse(sourceMap);
    if (codec) compiled.variables = new Map(variables.map(({ name, value }) => [name, codec.fromWire(value)]));
    if (profile) compiled.profile = { cpuProfile: profile.cpuProfile, summary: profile.summary };
    return compiled;
  }
}

function loadPathsOf(options: Options<Mode>): string[] {
  const folders = [...listOption(options.loadPaths, 'loadPaths'), ...runtime.sassPath()];
  return [...new Set(folders.map((folder) => runtime.paths.absolute(checkString(folder, 'A load path'))))];
}

function inputToWire(input: Input, options: StringOptions<Mode>, importers: ImporterTable): RequestInit['input'] {
  if ('path' in input) {
    runtime.expectFiles('Compiling a path');
    return { case: 'path', value: runtime.paths.absolute(checkString(input.path, 'The path')) };
  }
  const value = {
    source: checkString(input.source, 'The source'),
    url: String(options.url ?? ''),
    syntax: syntaxToWire(options.syntax ?? 'scss'),
    importer: options.importer ? importers.add(options.importer) : undefined,
  };
  return { case: 'string', value };
}

function overlaysToWire(overlays: Options<Mode>['overlays']): RequestInit['overlays'] {
  if (!overlays) return undefined;
  return Array.from(Symbol.iterator in overlays ? overlays : Object.entries(overlays), ([file, contents]) => {
    const url = urlOf(file);
    if (url.protocol !== 'file:') throw new Error(`An overlay must have a path or a file: URL, not "${url}".`);
    return { url: url.href, contents: checkString(contents, `The overlay for ${url}`) };
  });
}

function outputUrlOf({ rebaseUrlsTo: output }: Options<Mode>): string | undefined {
  if (output === undefined || output === null) return undefined;
  return urlOf(output instanceof URL ? output : checkString(output, 'options.rebaseUrlsTo')).href;
}

function urlOf(pathOrUrl: string | URL): URL {
  const text = String(pathOrUrl);
  // A single letter before the colon is a Windows drive.
  return new URL(/^[a-z][a-z\d+.-]+:/i.test(text) ? text : fileUrl(runtime.paths.absolute(text)));
}

function listOption<Item>(list: readonly Item[] | undefined, name: string): readonly Item[] {
  if (Array.isArray(list ?? [])) return list ?? [];
  throw new TypeError(`options.${name} must be an array, was ${describe(list)}.`);
}

function checkString(text: unknown, what: string): string {
  if (typeof text === 'string') return text;
  throw new TypeError(`${what} must be a string, was ${describe(text)}.`);
}
