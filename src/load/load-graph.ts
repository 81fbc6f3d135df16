import { SassError, ScriptError } from '../source/errors';
import type { Stylesheet } from '../syntax/tree/stylesheet';
import { type Node, nodesIn } from '../syntax/tree/walk';
import type { ImporterHost } from './importer-host';
import { LoadCache } from './load-cache';
import type { LoadedStylesheet } from './loaded-stylesheet';
import { Loader, type LoaderOptions } from './loader';

export interface Load {
  readonly url: string;
  readonly forImport: boolean;
}

export interface Reach {
  /** Canonical URLs, the entry's first. */
  readonly urls: readonly string[];
  /** False if a file was missing or could not be parsed, so that there may be more. */
  readonly isComplete: boolean;
}

const noHost: ImporterHost = {
  canonicalize: () => ({ url: undefined, containingUrlUnused: true }),
  findFile: () => ({ url: undefined, containingUrlUnused: true }),
  load: () => undefined,
};

/** Finds what an entry file loads without running it. A URL that is computed at run time is not seen. */
export class LoadGraph {
  private readonly cache = new LoadCache();
  private readonly loads = new WeakMap<Stylesheet, readonly Load[]>();

  reach(path: string, options: LoaderOptions): Reach {
    const loader = new Loader(options, noHost, this.cache);
    const visited = new Map<string | undefined, LoadedStylesheet>();
    let isComplete = true;
    const visit = (load: () => LoadedStylesheet | undefined): void => {
      const loaded = orUndefined(load);
      if (loaded === undefined) isComplete = false;
      else if (!visited.has(loaded.url)) visited.set(loaded.url, loaded);
    };
    visit(() => loader.loadEntry({ path }));
    for (const from of visited.values()) {
      const loads = this.loads.get(from.stylesheet) ?? loadsIn(from.stylesheet);
      this.loads.set(from.stylesheet, loads);
      for (const { url, forImport } of loads) visit(() => loader.load(url, from, forImport));
    }
    return { urls: loader.loadedUrls, isComplete };
  }

  trim(maxBytes: number): void {
    this.cache.trim(maxBytes);
  }
}

/** The loads written in `stylesheet`, other than those of built-in modules. */
export function loadsIn(stylesheet: Stylesheet): Load[] {
  return nodesIn(stylesheet).flatMap((node) => {
    const url = urlLoadedBy(node);
    return url === undefined || url.startsWith('sass:') ? [] : [{ url, forImport: node.kind === 'sass-import' }];
  });
}

function urlLoadedBy(node: Node): string | undefined {
  if (node.kind === 'use' || node.kind === 'forward' || node.kind === 'sass-import') return node.url;
  const isMetaLoad =
    (node.kind === 'include' && node.name === 'load-css') ||
    (node.kind === 'function' && node.name === 'load' && 'namespace' in node && node.namespace === 'meta');
  if (!isMetaLoad || !('arguments' in node)) return undefined;
  const { positional, named } = node.arguments;
  const url = positional[0] ?? named.find((each) => each.name === 'url')?.value;
  return url?.kind === 'string' ? url.text.plain : undefined;
}

function orUndefined<T>(load: () => T): T | undefined {
  try {
    return load();
  } catch (error) {
    // This may run on a main thread, whose stack is too small for the deepest nesting.
    if (error instanceof SassError || error instanceof ScriptError || error instanceof RangeError) return undefined;
    throw error;
  }
}
