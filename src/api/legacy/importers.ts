import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { resolveFile, syntaxOfPath } from '../../load/resolve-file';
import { nodePlatform } from '../../node/platform';
import { ScriptError } from '../../source/errors';
import type { Paths } from '../../source/paths';
import { type Awaitable, andThen } from '../awaitable';
import { checkContents } from '../importer-table';
import type { CanonicalizeContext, FileImporter, Importer, ImporterResult } from '../importers';
import type { LegacyImporter } from './options';
import type { PluginCaller } from './plugins';
import { VirtualFiles } from './virtual-files';

const disk = {
  get paths(): Paths {
    return nodePlatform.paths;
  },
  filesAmong: (folder: string, names: readonly string[]): string[] => names.map((name) => folder + name).filter(isFile),
};

/**
 * Legacy importers as a pair of modern ones. Only a file importer always learns which stylesheet holds a load, so
 * it asks them. If they answer with contents it declines, and the importer that comes next hands those over.
 */
export class LegacyImporters {
  /** The file importer's latest question and answer. */
  private latest: { url: string; found: URL | null } | undefined = undefined;

  constructor(
    private readonly importers: readonly LegacyImporter<'async'>[],
    private readonly plugins: PluginCaller,
    private readonly files: VirtualFiles,
    private readonly loadPaths: readonly string[],
    /** The name of the stylesheet that most recently had a load. */
    private previous: string,
  ) {}

  get pair(): [FileImporter<'async'>, Importer<'async'>] {
    return [
      { findFileUrl: (url, context) => this.findFileUrl(url, context) },
      { canonicalize: (url, context) => this.canonicalize(url, context), load: (url) => this.load(url) },
    ];
  }

  private findFileUrl(url: string, { containingUrl, fromImport }: CanonicalizeContext): Awaitable<URL | null> {
    if (containingUrl !== null) this.previous = this.files.nameOf(containingUrl);
    // Contents that came with an absolute path load their neighbours as that file would.
    const hasPath = containingUrl?.protocol !== 'file:' && path.isAbsolute(this.previous);
    const neighbour = hasPath ? findFile(asWritten(url), [path.dirname(this.previous)], fromImport) : undefined;
    return andThen(neighbour ?? this.ask(asWritten(url), fromImport, 0), (found) => {
      this.latest = { url, found };
      return found?.protocol === 'file:' ? found : null;
    });
  }

  private canonicalize(url: string, { containingUrl, fromImport }: CanonicalizeContext): Awaitable<URL | null> {
    // A load relative to a virtual file comes again as it was written.
    if (VirtualFiles.isVirtual(url)) return null;
    // Reading `containingUrl` keeps the answer from being reused for loads in other files.
    if (containingUrl !== null || this.latest?.url === url) return this.latest?.found ?? null;
    // A file importer is not asked about `file:` URLs.
    return this.ask(url, fromImport, 0);
  }

  private load(url: URL): ImporterResult {
    if (url.protocol !== 'file:') return { ...this.files.get(url), sourceMapUrl: url };
    return { contents: readFileSync(url, 'utf8'), syntax: syntaxOfPath(url.pathname), sourceMapUrl: url };
  }

  /** Asks the importers from `index` on, until one knows `url`. */
  private ask(url: string, fromImport: boolean, index: number): Awaitable<URL | null> {
    if (index === this.importers.length) return null;
    return andThen(this.plugins.call(this.importers[index], [url, this.previous], { fromImport }), (result) => {
      if (result === null || result === undefined) return this.ask(url, fromImport, index + 1);
      if (result instanceof Error) throw new ScriptError(result.message);
      return typeof result === 'object' ? this.urlOfResult(result, url, fromImport) : null;
    });
  }

  private urlOfResult(
    { file, contents }: { file?: string; contents?: unknown },
    url: string,
    fromImport: boolean,
  ): URL {
    if (contents !== undefined || !file) {
      const syntax = file && path.isAbsolute(file) ? syntaxOfPath(file) : 'scss';
      return this.files.add({ name: file || url, contents: checkContents(contents ?? ''), syntax });
    }
    const folders = path.isAbsolute(this.previous) ? [path.dirname(this.previous), ...this.loadPaths] : this.loadPaths;
    const found = findFile(file.startsWith('file:') ? this.files.nameOf(new URL(file)) : file, folders, fromImport);
    if (found === undefined) throw new ScriptError("Can't find stylesheet to import.");
    return found;
  }
}

function findFile(name: string, folders: readonly string[], fromImport: boolean): URL | undefined {
  for (const folder of folders) {
    const found = resolveFile(disk, disk.paths.absolute(name, folder), fromImport);
    if (found !== undefined) return pathToFileURL(found);
  }
  return undefined;
}

function isFile(file: string): boolean {
  try {
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/** Undoes the escaping that made a URL of the text in the stylesheet. */
function asWritten(url: string): string {
  try {
    return decodeURI(url);
  } catch {
    return url;
  }
}
