import type { ImporterSpec } from '../load/importer-host';
import type { Edition } from '../source/edition';
import type { SassError } from '../source/errors';
import type { Syntax } from '../source/source-file';

export type CompileInput =
  | { readonly path: string }
  | { readonly source: string; readonly url?: string; readonly syntax?: Syntax; readonly importer?: ImporterSpec };

/** One compilation, as plain data. Flags are off and lists empty unless given. */
export interface CompileRequest {
  readonly input: CompileInput;
  readonly style?: 'expanded' | 'compressed';
  readonly charset?: boolean;
  readonly sourceMap?: boolean;
  readonly sourceMapIncludeSources?: boolean;
  readonly importers?: readonly ImporterSpec[];
  /** Signatures of the host's functions and mixins. */
  readonly functions?: readonly string[];
  readonly mixins?: readonly string[];
  readonly silent?: boolean;
  readonly verbose?: boolean;
  readonly quietDeps?: boolean;
  /** Deprecation ids; the fatal ones may also be versions. */
  readonly fatalDeprecations?: readonly string[];
  readonly fatalDeprecationsExcept?: readonly string[];
  readonly silenceDeprecations?: readonly string[];
  readonly futureDeprecations?: readonly string[];
  readonly edition?: Edition;
  /** Follows `edition` unless given. */
  readonly dependencyEdition?: Edition;
  /** Contents that stand in for files, by `file:` URL. */
  readonly overlays?: ReadonlyMap<string, string>;
  /** Folders outside which no file is read or revealed. Absent means no restriction. */
  readonly allowRead?: readonly string[];
  /** When the request arrived, by `process.hrtime.bigint()`. What was seen on disk since then is not checked again. */
  readonly receivedAt?: bigint;
}

export interface CompileSuccess {
  readonly css: string;
  /** `css` in parts, which are cheaper to encode than the whole. */
  readonly cssParts: readonly string[];
  /** As JSON. */
  readonly sourceMap: string | undefined;
  readonly error?: undefined;
  readonly loadedUrls: readonly string[];
}

export interface CompileFailure {
  readonly error: SassError;
  readonly loadedUrls: readonly string[];
}

export type CompileResult = CompileSuccess | CompileFailure;
