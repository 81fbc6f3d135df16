import { SassError, ScriptError } from '../source/errors';
import type { Span } from '../source/span';
import type { Stylesheet } from '../syntax/tree/stylesheet';
import { type Node, nodesIn } from '../syntax/tree/walk';
import type { ImporterHost } from './importer-host';
import type { LoadCache } from './load-cache';
import type { LoadedStylesheet } from './loaded-stylesheet';
import { Loader, type LoaderOptions } from './loader';
import type { Platform } from './platform';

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

/** A stylesheet, or for one that cannot be had, its URL if that is known. */
type Edge = LoadedStylesheet | string | undefined;

/**
 * Finds what entry files load without running them, so a URL that is computed at run time is not seen. Each file is
 * looked at once: after a change, make a new graph with the same `cache`.
 */
export class LoadGraph {
  private readonly loader: Loader;
  private readonly edges = new Map<LoadedStylesheet, readonly Edge[]>();

  constructor(options: LoaderOptions, platform: Platform, cache?: LoadCache) {
    this.loader = new Loader(options, noHost, cache, platform);
  }

  reach(path: string): Reach {
    const urls = new Set<string>();
    let isComplete = true;
    const pending = [attempt(() => this.loader.loadEntry({ path }))];
    for (const edge of pending) {
      const url = typeof edge === 'object' ? edge.url : edge;
      if (typeof edge !== 'object') isComplete = false;
      else if (url !== undefined && !urls.has(url)) for (const next of this.edgesFrom(edge)) pending.push(next);
      if (url !== undefined) urls.add(url);
    }
    return { urls: [...urls], isComplete };
  }

  private edgesFrom(from: LoadedStylesheet): readonly Edge[] {
    let edges = this.edges.get(from);
    if (edges === undefined) {
      edges = loadsIn(from.stylesheet).map(({ url, forImport }) =>
        attempt(() => this.loader.load(url, from, forImport)),
      );
      this.edges.set(from, edges);
    }
    return edges;
  }
}

/** The loads written in `stylesheet`, other than those of built-in modules. */
export function loadsIn(stylesheet: Stylesheet): Load[] {
  return loadsAmong(nodesIn(stylesheet, stylesheet.file.text.includes('meta.load(')));
}

function loadsAmong(nodes: readonly Node[]): Load[] {
  return nodes.flatMap((node) => {
    const url = urlLoadedBy(node);
    return url === undefined || url.startsWith('sass:') ? [] : [{ url, forImport: node.kind === 'sass-import' }];
  });
}

/** The statements whose bodies may never run. */
const conditional = new Set(['if', 'each', 'for', 'while', 'function', 'mixin', 'include']);

export interface LoadPlan {
  /** The loads that running the stylesheet is sure to make unless it fails first, in order. */
  readonly certain: readonly Load[];
  /** Whether it makes no others. It errs towards no. */
  readonly isComplete: boolean;
}

export function planLoads(stylesheet: Stylesheet): LoadPlan {
  const nodes = nodesIn(stylesheet, false);
  let skipped: Span | undefined;
  const certain = loadsAmong(
    nodes.filter((node) => {
      if (skipped !== undefined && node.span.start < skipped.end) return false;
      if (conditional.has(node.kind)) skipped = node.span;
      return true;
    }),
  );
  const mayCallLoad = /\bload(?:[-_]css|\()/.test(stylesheet.file.text);
  return { certain, isComplete: !mayCallLoad && loadsAmong(nodes).length === certain.length };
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

function attempt(load: () => Edge): Edge {
  try {
    return load();
  } catch (error) {
    if (error instanceof SassError) return error.span.file.url;
    // This may run on a main thread, whose stack is too small for the deepest nesting.
    if (error instanceof ScriptError || error instanceof RangeError) return undefined;
    throw error;
  }
}
