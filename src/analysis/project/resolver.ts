// Which file a URL means, as Sass finds it and then as the usual bundlers and site generators do.
import { resolvePackageUrl } from '../../load/node-package';
import { hasStylesheetExtension, resolveFile } from '../../load/resolve-file';
import { normalizeUrl, schemeOf, unescapeUrlPath } from '../../source/url';
import { Configurations } from './configuration';
import { ancestorsOf, type Files, isBelow, unlessFaulty } from './files';

export interface Resolution {
  readonly path: string;
  /** Whether it lies where the URL says, seen from the file that loads it. Sass counts any other as a dependency. */
  readonly isRelative: boolean;
}

/** Where tools look without being told: Jekyll, Hugo, Rails, and the sources of bundled projects and monorepos. */
const customaryFolders = ['_sass', 'assets', 'app/assets/stylesheets', 'scss', 'src', 'packages'];
/** The aliases that Vue, Nuxt and SvelteKit set up by themselves. */
const customaryAliases: readonly [RegExp, readonly string[]][] = [
  [/^(?:@|~|@@|~~)\//, ['src', 'app', '.']],
  [/^\$lib\//, ['src/lib']],
];

export class Resolver {
  readonly configurations: Configurations;
  private readonly known = new Map<string, Resolution | undefined>();

  constructor(
    private readonly files: Files,
    private readonly roots: readonly string[],
    private readonly loadPaths: readonly string[],
  ) {
    this.configurations = new Configurations(
      files,
      (folder) => this.isInWorkspace(folder) || folder.includes('/node_modules/'),
    );
  }

  /** `folder` is that of the file in which `url` is written. */
  resolve(url: string, folder: string, forImport: boolean): Resolution | undefined {
    const key = `${folder}\n${url}\n${forImport}`;
    if (!this.known.has(key))
      this.known.set(
        key,
        unlessFaulty(() => this.find(url, folder, forImport)),
      );
    return this.known.get(key);
  }

  /** Where the path of `url` may be, other than beside the file that loads it. The likeliest comes first. */
  *placesOf(url: string, folder: string): Generator<string> {
    const at = (base: string, rest: string): string => `${base}/${rest}`;
    for (const base of this.loadPaths) yield at(base, url);
    for (const base of this.configurations.loadPathsOf(folder)) yield at(base, url);
    if (url.startsWith('.')) return;

    // webpack's `~` asks for a package or an alias.
    const bare = url.replace(/^~(?![~/])/, '');
    for (const { pattern, targets } of this.configurations.of(folder).aliases) {
      const [prefix, suffix] = pattern.split('*');
      const fits = suffix === undefined ? bare === prefix : bare.startsWith(prefix) && bare.endsWith(suffix);
      if (!fits) continue;
      const rest = bare.slice(prefix.length, bare.length - (suffix?.length ?? 0));
      for (const target of targets) yield target.replace('*', () => rest);
    }
    const projects = this.projectsOf(folder);
    for (const [pattern, bases] of customaryAliases) {
      if (!pattern.test(bare)) continue;
      for (const project of projects)
        for (const base of bases) yield at(`${project}/${base}`, bare.replace(pattern, ''));
    }
    if (url.startsWith('/')) for (const project of projects) yield project + url;
    else for (const base of this.packageFoldersOf(folder)) yield at(base, bare);
  }

  /** Each `node_modules` up the tree. */
  private packageFoldersOf(folder: string): string[] {
    const { disk } = this.files;
    return ancestorsOf(folder)
      .map((each) => `${each}/node_modules`)
      .filter((each) => disk.isFolder(each));
  }

  private find(written: string, folder: string, forImport: boolean): Resolution | undefined {
    const { disk, paths } = this.files;
    const fileAt = (path: string): string | undefined => resolveFile(disk, paths.absolute(path), forImport);
    const scheme = schemeOf(written);
    if (scheme === 'pkg') return elsewhere(resolvePackageUrl(disk, written, `${folder}/`, forImport));
    if (scheme === 'file') return elsewhere(fileAt(paths.ofUrl(normalizeUrl(written))));
    if (scheme !== '') return undefined;

    const url = written.includes('%') ? unescapeUrlPath(written) : written;
    const beside = fileAt(paths.absolute(url, `${folder}/`));
    if (beside !== undefined) return { path: beside, isRelative: true };
    for (const place of this.placesOf(url, folder)) {
      const path = fileAt(place);
      if (path !== undefined) return elsewhere(path);
    }
    if (/^[./]/.test(url)) return undefined;
    const bare = url.replace(/^~/, '');
    return elsewhere(this.exportOfPackage(bare, folder, forImport) ?? this.guess(bare, folder, fileAt));
  }

  /** By its manifest: `exports`, `sass`, `main` or `style`. */
  private exportOfPackage(url: string, folder: string, forImport: boolean): string | undefined {
    const { disk, paths } = this.files;
    const exported = unlessFaulty(() => resolvePackageUrl(disk, `pkg:${url}`, `${folder}/`, forImport));
    if (exported !== undefined && !exported.endsWith('.css')) return exported;
    for (const base of this.packageFoldersOf(folder)) {
      const main = /"main"\s*:\s*"([^"]+)"/.exec(this.files.read(`${base}/${url}/package.json`) ?? '')?.[1];
      if (main !== undefined && hasStylesheetExtension(main)) return paths.absolute(main, `${base}/${url}`);
    }
    return exported;
  }

  /** A load path that no file names is most often a folder above the stylesheet, or a customary one. */
  private guess(url: string, folder: string, fileAt: (path: string) => string | undefined): string | undefined {
    const projects = this.projectsOf(folder);
    const above = ancestorsOf(folder).filter(
      (each) => this.isInWorkspace(each) || isBelow(projects[0] ?? folder, `${each}/`),
    );
    for (const base of [
      ...above,
      ...projects.flatMap((project) => customaryFolders.map((each) => `${project}/${each}`)),
    ]) {
      const path = fileAt(`${base}/${url}`);
      if (path !== undefined) return path;
    }
    return undefined;
  }

  private projectsOf(folder: string): string[] {
    const roots = this.roots.filter((root) => isBelow(root, `${folder}/`));
    const all = new Set([...this.configurations.of(folder).projects, ...roots]);
    return [...all].sort((a, b) => b.length - a.length);
  }

  private isInWorkspace(folder: string): boolean {
    return this.roots.some((root) => isBelow(root, `${folder}/`));
  }
}

function elsewhere(path: string | undefined): Resolution | undefined {
  return path === undefined ? undefined : { path, isRelative: false };
}
