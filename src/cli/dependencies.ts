import { basename, dirname, join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { BuildResult } from './builder';
import type { Change, Watched } from './file-watcher';
import { isStylesheet } from './targets';

/** What one build of a target rested on. */
export class Dependencies implements Watched {
  readonly files: readonly string[];
  readonly wanted: readonly string[];
  readonly trees: readonly string[];
  readonly hasFailed: boolean;
  private readonly paths: ReadonlySet<string>;

  /** `source` is absolute. */
  constructor(
    source: string,
    { files, failure }: BuildResult,
    private readonly loadPaths: readonly string[],
  ) {
    const span = failure?.span;
    const failedIn = span?.url.startsWith('file:') ? fileURLToPath(span.url) : undefined;
    // If a load failed, this is its URL. If not, a few needless paths are watched.
    const url = /["']([^"'\n]+)["']/.exec(span?.text ?? '')?.[1];
    const folder = dirname(failedIn ?? source);
    const packageName = /^pkg:((?:@[^/]+\/)?[^./][^/]*)/.exec(url ?? '')?.[1];
    this.hasFailed = failure !== undefined;
    this.files = [...new Set([source, failedIn ?? source, ...files])];
    this.trees = packageName === undefined ? [] : placesOfPackage(packageName, folder);
    this.wanted = [
      ...new Set([...this.files, ...this.trees.map((root) => root + sep)].flatMap(manifestOf)),
      ...(url === undefined || packageName ? [] : [folder, ...loadPaths].flatMap((base) => filesMeantBy(url, base))),
    ];
    this.paths = new Set([...this.files, ...this.wanted]);
  }

  includes(path: string): boolean {
    return this.paths.has(path);
  }

  /** Whether the change can make the build come out otherwise. */
  isAffectedBy(path: string, change: Change): boolean {
    if (this.includes(path)) return true;
    if (basename(path) === 'package.json')
      return this.hasFailed || this.files.some((file) => file.startsWith(dirname(path)));
    if (change === 'edited') return false;
    if (this.hasFailed || this.loadPaths.includes(path)) return true;
    // A file or folder can shadow only one that is loaded by the same name.
    if (!isStylesheet(path)) return this.files.some((file) => file.includes(sep + basename(path) + sep));
    const names = loadNames(path);
    return this.files.some((file) => loadNames(file).some((name) => names.includes(name)));
  }
}

function placesOfPackage(name: string, folder: string): string[] {
  const above = dirname(folder) === folder ? [] : placesOfPackage(name, dirname(folder));
  return [join(folder, 'node_modules', name), ...above];
}

/** The package.json that says what a `pkg:` URL means, for a path inside an installed package. */
function manifestOf(path: string): string[] {
  const root = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+[\\/]/.exec(path)?.[0];
  return root === undefined ? [] : [`${root}package.json`];
}

function filesMeantBy(url: string, base: string): string[] {
  const path = resolve(base, url);
  const files = isStylesheet(path)
    ? [path]
    : [path, join(path, 'index')].flatMap((stem) => ['.scss', '.sass', '.css'].map((extension) => stem + extension));
  return files.flatMap((file) => [file, join(dirname(file), `_${basename(file)}`)]);
}

/** The last segments of the URLs that can resolve to `file`. */
function loadNames(file: string): string[] {
  const name = basename(file).replace(/^_|(\.import)?\.\w+$/g, '');
  return name === 'index' ? [name, basename(dirname(file)).replace(/^_/, '')] : [name];
}
