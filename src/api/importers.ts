import { describe } from './describe';
import type { PromiseOr, Syntax } from './options';
import { runtime } from './runtime/current';

export interface CanonicalizeContext {
  /** Whether the load is an `@import`, which prefers import-only files. */
  fromImport: boolean;
  /**
   * The stylesheet that holds the load. An `Importer` is told only for a relative URL or a `nonCanonicalScheme`.
   * An answer that was given without reading this is reused for the same URL throughout the compilation.
   */
  containingUrl: URL | null;
}

/** Finds and reads stylesheets itself. */
export interface Importer<Mode extends 'sync' | 'async' = 'sync' | 'async'> {
  /** The one URL of the stylesheet that `url` means, or `null` for one that is not this importer's. */
  canonicalize(url: string, context: CanonicalizeContext): PromiseOr<URL | null, Mode>;
  load(canonicalUrl: URL): PromiseOr<ImporterResult | null, Mode>;
  /** Schemes that `canonicalize` takes but never returns. */
  nonCanonicalScheme?: string | string[];
  findFileUrl?: never;
}

export interface ImporterResult {
  contents: string;
  syntax: Syntax;
  /** How a source map names the stylesheet. By default it holds the contents in a `data:` URL. */
  sourceMapUrl?: URL;
}

/** Redirects loads to files. */
export interface FileImporter<Mode extends 'sync' | 'async' = 'sync' | 'async'> {
  /** A `file:` URL, on which partials, extensions and index files are then tried, or `null`. */
  findFileUrl(url: string, context: CanonicalizeContext): PromiseOr<URL | null, Mode>;
  canonicalize?: never;
}

/** Resolves `pkg:` URLs as Node resolves packages. */
export class NodePackageImporter {
  private readonly directory: string;

  /** A load outside any file starts from `entryPointDirectory`, by default the folder of Node's main script. */
  constructor(entryPointDirectory?: string) {
    runtime.expectFiles('The NodePackageImporter');
    const directory = entryPointDirectory ?? mainScriptDirectory();
    if (typeof directory !== 'string') {
      throw new TypeError(`The entryPointDirectory must be a string, was ${describe(directory)}.`);
    }
    this.directory = runtime.paths.absolute(directory);
  }

  /** @internal */
  get entryPointDirectory(): string {
    return this.directory;
  }
}

function mainScriptDirectory(): string {
  const folder = runtime.mainScriptFolder();
  if (folder !== undefined) return folder;
  throw new Error(
    'The Node package importer cannot determine an entry point because `require.main.filename` is not defined. ' +
      'Please provide an `entryPointDirectory` to the `NodePackageImporter`.',
  );
}
