import type { DeprecationOrId } from '../deprecations';
import type { NodePackageImporter } from '../importers';
import type { Logger } from '../logger';
import type { Version } from '../version';
import type * as types from './types';

/** A value that a legacy function takes or returns. */
export type LegacyValue =
  types.Null | types.Boolean | types.Number | types.String | types.Color | types.List | types.Map;

/** The `this` of legacy importers and functions. */
export interface LegacyPluginThis {
  options: {
    context: LegacyPluginThis;
    file?: string;
    data?: string;
    /** The working directory and `includePaths`, joined as in `PATH`. */
    includePaths: string;
    precision: 10;
    style: 1;
    /** 1 for tabs. */
    indentType: 0 | 1;
    indentWidth: number;
    linefeed: '\n' | '\r' | '\r\n' | '\n\r';
    result: { stats: { start: number; entry: string } };
  };
}

export interface LegacyImporterThis extends LegacyPluginThis {
  fromImport: boolean;
}

/** A file to load instead, the contents themselves, a failure, or `null` for "not mine". */
export type LegacyImporterResult = { file: string } | { contents: string } | Error | null;

/** `prev` is the path of the file that holds the load, the URL that an importer gave contents for, or `stdin`. */
export type LegacySyncImporter = (this: LegacyImporterThis, url: string, prev: string) => LegacyImporterResult;

export type LegacyAsyncImporter = (
  this: LegacyImporterThis,
  url: string,
  prev: string,
  done: (result: LegacyImporterResult) => void,
) => void;

export type LegacyImporter<Mode = 'sync' | 'async'> = Mode extends 'async'
  ? LegacySyncImporter | LegacyAsyncImporter
  : LegacySyncImporter;

export type LegacySyncFunction = (this: LegacyPluginThis, ...args: LegacyValue[]) => LegacyValue;

export type LegacyAsyncFunctionDone = (result: LegacyValue | types.Error) => void;

type FunctionWithDone<Args extends LegacyValue[]> = (
  this: LegacyPluginThis,
  ...args: [...Args, LegacyAsyncFunctionDone]
) => void;

/** One signature for each number of arguments, since a rest parameter ahead of `done` fits no fixed list. */
type FunctionsWithDone<Args extends LegacyValue[]> = Args['length'] extends 7
  ? FunctionWithDone<LegacyValue[]>
  : FunctionWithDone<Args> | FunctionsWithDone<[...Args, LegacyValue]>;

/** Gets a callback for its result after its arguments. */
export type LegacyAsyncFunction = FunctionsWithDone<[]>;

export type LegacyFunction<Mode extends 'sync' | 'async'> = Mode extends 'async'
  ? LegacySyncFunction | LegacyAsyncFunction
  : LegacySyncFunction;

export interface LegacySharedOptions<Mode extends 'sync' | 'async'> {
  /** Searched after the importers and the working directory, and before `SASS_PATH`. */
  includePaths?: string[];
  importer?: LegacyImporter<Mode> | LegacyImporter<Mode>[];
  /** Only in sassd: promises that the importers' answers depend only on `url`, `prev`, `fromImport` and the files. */
  stableImporters?: boolean;
  pkgImporter?: NodePackageImporter;
  /** By signature, or by name alone for a function without parameters. */
  functions?: Record<string, LegacyFunction<Mode>>;

  /** `nested` and `compact` are errors, as in Dart Sass. */
  outputStyle?: 'expanded' | 'compressed' | 'nested' | 'compact';
  indentType?: 'space' | 'tab';
  indentWidth?: number;
  linefeed?: 'lf' | 'cr' | 'crlf' | 'lfcr';
  charset?: boolean;

  /** Where the CSS is going to be written, for the paths in the source map. Nothing is written. */
  outFile?: string;
  /** The path of the source map, or true for `outFile` with `.map`. */
  sourceMap?: boolean | string;
  sourceMapContents?: boolean;
  sourceMapEmbed?: boolean;
  sourceMapRoot?: string;
  omitSourceMapUrl?: boolean;

  logger?: Logger;
  quietDeps?: boolean;
  verbose?: boolean;
  fatalDeprecations?: (DeprecationOrId | Version)[];
  futureDeprecations?: DeprecationOrId[];
  silenceDeprecations?: DeprecationOrId[];
}

export interface LegacyFileOptions<Mode extends 'sync' | 'async'> extends LegacySharedOptions<Mode> {
  file: string;
  data?: never;
}

export interface LegacyStringOptions<Mode extends 'sync' | 'async'> extends LegacySharedOptions<Mode> {
  data: string;
  /** Where `data` came from, for relative loads and messages. */
  file?: string;
  indentedSyntax?: boolean;
}

export type LegacyOptions<Mode extends 'sync' | 'async'> = LegacyFileOptions<Mode> | LegacyStringOptions<Mode>;

export interface LegacyResult {
  css: Buffer;
  map?: Buffer;
  stats: {
    /** `file`, or else `data`. */
    entry: string;
    start: number;
    end: number;
    duration: number;
    includedFiles: string[];
  };
}

export interface LegacyException extends Error {
  formatted: string;
  /** 1 for a fault in a stylesheet, 3 for any other. */
  status: number;
  file?: string;
  /** From 1. */
  line?: number;
  /** From 1. */
  column?: number;
}
