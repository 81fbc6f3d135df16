import type { Stylesheet } from '../syntax/tree/stylesheet';

/** Where a load is written. It is plain data, and means the same in later compilations. */
export interface Origin {
  /** The canonical URL. */
  readonly url: string | undefined;
  /** Names the importer that is asked first for relative loads. */
  readonly importerKey: string | undefined;
  /** Whether it came, directly or not, through another importer than the entry's. `quiet_deps` silences these. */
  readonly isDependency: boolean;
}

/** With a `LoadCache`, the same object for as long as nothing about it changes. */
export interface LoadedStylesheet extends Origin {
  readonly stylesheet: Stylesheet;
}
