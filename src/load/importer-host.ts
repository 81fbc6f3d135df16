import type { Syntax } from '../source/source-file';

interface HostImporterSpec {
  readonly id: number;
  /** Whether it tells a watcher where it has looked, which a kept answer would not. */
  readonly watchesFiles?: boolean;
}

/** An importer as a request describes it. */
export type ImporterSpec =
  | { readonly kind: 'path'; readonly path: string }
  | (HostImporterSpec & { readonly kind: 'custom'; readonly nonCanonicalSchemes: readonly string[] })
  | (HostImporterSpec & { readonly kind: 'file' })
  | { readonly kind: 'package'; readonly entryPointDirectory: string };

export interface UrlQuestion {
  readonly importerId: number;
  readonly url: string;
  readonly fromImport: boolean;
  readonly containingUrl: string | undefined;
}

export interface UrlAnswer {
  /** Undefined means "not mine". Passed on as the host wrote it: the loader checks it. */
  readonly url: string | undefined;
  readonly containingUrlUnused: boolean;
}

export interface ImportedText {
  readonly contents: string;
  readonly syntax: Syntax;
  readonly sourceMapUrl: string | undefined;
}

/** The importers that live in the host. A method reports the importer's failure by throwing `ScriptError`. */
export interface ImporterHost {
  canonicalize(question: UrlQuestion): UrlAnswer;
  load(importerId: number, canonicalUrl: string): ImportedText | undefined;
  findFile(question: UrlQuestion): UrlAnswer;
}
