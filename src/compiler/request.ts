import type { Profile } from '../extras/profile/profiler';
import type { ImporterSpec } from '../load/importer-host';
import type { OptionValues } from '../options/table';
import type { SassError } from '../source/errors';
import type { Syntax } from '../source/source-file';

export type CompileInput =
  | { readonly path: string }
  | { readonly source: string; readonly url?: string; readonly syntax?: Syntax; readonly importer?: ImporterSpec };

/** One compilation, as plain data. Flags are off and lists empty unless given. */
export interface CompileRequest extends OptionValues {
  readonly input: CompileInput;
  readonly importers?: readonly ImporterSpec[];
  /** Contents that stand in for files, by `file:` URL. */
  readonly overlays?: ReadonlyMap<string, string>;
  /** When the request arrived, on the platform's clock. What was seen on disk since then is not checked again. */
  readonly receivedAt?: bigint;
}

export interface CompileSuccess {
  readonly css: string;
  /** `css` in parts, which are cheaper to encode than the whole. */
  readonly cssParts: readonly string[];
  /** As JSON. */
  readonly sourceMap: string | undefined;
  readonly variablesJson?: string;
  readonly error?: undefined;
  readonly loadedUrls: readonly string[];
}

export interface CompileFailure {
  readonly error: SassError;
  readonly loadedUrls: readonly string[];
}

export type CompileResult = (CompileSuccess | CompileFailure) & { readonly profile?: Profile };
