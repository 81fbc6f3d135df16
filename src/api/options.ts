import type { DeprecationOrId, DeprecationSelector } from './deprecations';
import type { FileImporter, Importer, NodePackageImporter } from './importers';
import type { Logger } from './logger';
import type { PlainOptions } from './plain-options';
import type { Block } from './statements';
import type { SassMixin } from './value/first-class';
import type { Value } from './value/value';

/** What a callback may return: in an asynchronous compilation, also a promise. */
export type PromiseOr<T, Mode extends 'sync' | 'async'> = Mode extends 'async' ? T | Promise<T> : T;

export type Syntax = 'scss' | 'indented' | 'css';
export type OutputStyle = 'expanded' | 'compressed';

/** The language that a file is written in: 1 is that of Dart Sass 1.109, 2 that of Dart Sass 2.1. */
export type Edition = 1 | 2;

/** Gets one value for each parameter of its signature. A rest parameter is a `SassArgumentList`. */
export type CustomFunction<Mode extends 'sync' | 'async'> = (args: Value[]) => PromiseOr<Value, Mode>;

/** Gets its arguments as a `CustomFunction` does, and returns what runs in place of the `@include`. */
export type CustomMixin<Mode extends 'sync' | 'async'> = (
  args: Value[],
  context: MixinContext,
) => PromiseOr<Block, Mode>;

export interface MixinContext {
  /** The caller's content block, which `statements.include` places. */
  content: SassMixin | undefined;
  /** The enclosing selector list, as `&` prints. */
  selector: string | undefined;
}

/** Gives what to write for a relative `url()`, without quotes or escapes, or null to leave it. */
export type UrlRewriter<Mode extends 'sync' | 'async'> = (
  url: string,
  /** `containingUrl` is the canonical URL of the stylesheet in which the `url()` is written, if it has one. */
  context: { containingUrl: URL | null },
) => PromiseOr<string | null, Mode>;

export interface Options<Mode extends 'sync' | 'async'> extends PlainOptions {
  /** Deprecations that fail the compilation. */
  fatalDeprecations?: DeprecationSelector;
  /** Global functions, by their signatures as after `@function`. */
  functions?: Record<string, CustomFunction<Mode>>;
  /** Deprecations to report before they are active. */
  futureDeprecations?: DeprecationOrId | DeprecationOrId[];
  /** Tried in order for a load that is not found relative to its file. */
  importers?: (Importer<Mode> | FileImporter<Mode> | NodePackageImporter)[];
  /** Folders that are searched after `importers`. */
  loadPaths?: string[];
  logger?: Logger;
  silenceDeprecations?: DeprecationOrId | DeprecationOrId[];

  /** Only in sassd: global mixins, by their signatures as after `@mixin`. */
  mixins?: Record<string, CustomMixin<Mode>>;
  /** Only in sassd: contents that stand in for files, by path or `file:` URL. The files need not exist. */
  overlays?: Record<string, string> | ReadonlyMap<string | URL, string>;
  /** Only in sassd: the path or URL that the CSS will have. Each relative `url()` is made right for that place. */
  rebaseUrlsTo?: string | URL;
  /** Only in sassd: asked about each relative `url()` of the CSS in every compilation, ahead of `rebaseUrlsTo`. */
  rewriteUrl?: UrlRewriter<Mode>;
  /** Only in sassd: aborting it ends the compilation, which fails with the signal's reason. */
  signal?: AbortSignal;
}

export interface StringOptions<Mode extends 'sync' | 'async'> extends Options<Mode> {
  /** `scss` by default. */
  syntax?: Syntax;
  /** Handles loads relative to the source. By default those relative to a `file:` URL are read from disk. */
  importer?: Importer<Mode> | FileImporter<Mode>;
  /** The canonical URL of the source. */
  url?: URL;
}

/** @deprecated Use `StringOptions`. */
export type StringOptionsWithImporter<Mode extends 'sync' | 'async'> = StringOptions<Mode>;
/** @deprecated Use `StringOptions`. */
export type StringOptionsWithoutImporter<Mode extends 'sync' | 'async'> = StringOptions<Mode>;

/** A source map of revision 3. */
export interface RawSourceMap {
  /** The number 3. It is typed as a string to fit the `source-map-js` package. */
  version: string;
  file?: string;
  sourceRoot?: string;
  sources: string[];
  sourcesContent?: string[];
  names: string[];
  mappings: string;
}

export interface CompileResult {
  css: string;
  /** The canonical URL of each stylesheet that was loaded, the entry's first. */
  loadedUrls: URL[];
  sourceMap?: RawSourceMap;
  /** Only in sassd, with `variables`: the entry file's public variables, forwarded ones included, without `$`. */
  variables?: Map<string, Value>;
  /** Only in sassd, with `profile`: the text of a `.cpuprofile` file, and tables of the costliest code. */
  profile?: { cpuProfile: string; summary: string };
}
