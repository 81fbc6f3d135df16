// How an importer searches is its secret. A survey looks where resolvers are known to look, so that a change there
// can stand for a change of the importer's answer.
import { schemeOf, splitUrl } from '../source/url';
import type { Disk } from './disk';
import type { Snapshot } from './snapshot';

/** A load that an importer has answered with a file. */
export interface Lookup {
  /** As the importer was given it. */
  readonly url: string;
  readonly forImport: boolean;
  /** Where a search for a URL other than a `file:` one would start, with a final slash. */
  readonly folder: string;
  readonly loadPaths: readonly string[];
  readonly found: string;
}

export interface Survey {
  /** While these hold, another survey would find the same. */
  readonly evidence: readonly Snapshot[];
  /** What the answer may depend on, to be compared one by one with those of a later survey. */
  readonly facts: readonly unknown[];
}

/** A folder with more entries than this is no place for a theme and its overrides. */
const mostNeighbours = 64;
const extensions = ['.scss', '.sass', '.css'];

/**
 * Undefined unless the file that was found is the only one that the load could mean. Resolvers rank rivals
 * differently, and one whose own cache is behind the disk may not have seen the rival yet.
 */
export function survey(disk: Disk, lookup: Lookup): Survey | undefined {
  const evidence: Snapshot[] = [];
  disk.evidence = evidence;
  try {
    const facts = new Surveyor(disk, lookup).run();
    return facts && { facts, evidence: [...new Set(evidence)] };
  } finally {
    disk.evidence = undefined;
  }
}

/** A *place* is a path as a load names it, without the underscore, the extension or `/index`. */
class Surveyor {
  private readonly facts: unknown[] = [];
  /** Where the packages that the load could mean really are. */
  private readonly packages: string[] = [];

  constructor(
    private readonly disk: Disk,
    private readonly lookup: Lookup,
  ) {}

  run(): unknown[] | undefined {
    const { disk, lookup } = this;
    const real = disk.realPath(lookup.found);
    if (real === undefined || !disk.isFile(lookup.found)) return undefined;
    // An importer may have rules of its own, such as a `.mobile.scss` that comes first.
    this.facts.push(real, disk.namesIn(folderOf(lookup.found)));
    const isRelativeLoad = schemeOf(lookup.url) === 'file';
    const candidates = isRelativeLoad ? this.besideLoad() : this.alongSearch();
    // A `file:` URL that leads elsewhere has met an alias, about which the disk says nothing.
    if (isRelativeLoad && candidates.length === 0) return undefined;
    // A package's manifest may lead out of it through a link, which we have not seen.
    const isOutside = (root: string): boolean => !disk.paths.absolute(real).startsWith(`${root}/`);
    if (this.packages.length > 0 && this.packages.every(isOutside)) return undefined;
    return candidates.every((path) => disk.realPath(path) === real) ? this.facts : undefined;
  }

  private besideLoad(): string[] {
    const { disk } = this;
    const place = withoutExtension(disk.paths.absolute(disk.paths.ofUrl(this.lookup.url)));
    this.facts.push(disk.namesIn(folderOf(place)));
    this.noteText(`${place}/package.json`);
    return this.stylesheetsAt(place);
  }

  private alongSearch(): string[] {
    const { paths } = this.disk;
    const { url, folder, found } = this.lookup;
    const name = withoutExtension(paths.ofUrl(splitUrl(url).path.replace(/^~|^\/+/, '')));
    const own = placeOf(found, name);
    const candidates = [own, paths.absolute(folder + name)].flatMap((place) => this.stylesheetsAt(place));
    for (const above of this.foldersUpFrom(folder)) {
      candidates.push(...this.inPackage(above, name));
      for (const settings of ['package.json', 'tsconfig.json']) this.noteText(above + settings);
    }
    for (const above of this.foldersUpFrom(folderOf(found))) this.noteText(`${above}package.json`);
    for (const place of [...this.inLoadPaths(own, name), ...this.inNeighbours(own, name)]) {
      for (const path of this.stylesheetsAt(place)) this.facts.push(path, this.disk.realPath(path));
    }
    return candidates;
  }

  private inPackage(above: string, name: string): string[] {
    const { disk } = this;
    const packageName = /^(?:@[^/]+\/)?[^./][^/]*/.exec(name)?.[0];
    const root = `${above}node_modules/${packageName}`;
    if (packageName === undefined || !disk.isFolder(root)) return [];
    this.packages.push(disk.paths.absolute(disk.realPath(root) ?? root));
    this.facts.push(this.packages.at(-1));
    this.noteText(`${root}/package.json`);
    return name === packageName
      ? this.named(`${root}/`, 'index')
      : this.stylesheetsAt(root + name.slice(packageName.length));
  }

  /** A legacy importer may answer with a relative path, which the load paths then decide. */
  private inLoadPaths(own: string, name: string): string[] {
    const { folder, loadPaths } = this.lookup;
    const names = loadPaths.filter((root) => own.startsWith(`${root}/`)).map((root) => own.slice(root.length + 1));
    const roots = [folder, ...loadPaths.map((root) => `${root}/`)];
    return roots.flatMap((root) => [name, ...names].map((each) => this.disk.paths.absolute(root + each)));
  }

  /** For `a/b` found in `/styles/base/`, the place `a/b` in every other folder of `/styles/`. */
  private inNeighbours(own: string, name: string): string[] {
    const root = own.split('/');
    const written = name.split('/');
    const shared: string[] = [];
    while (root.length > 2 && root.at(-1) === written.pop()?.replace(/^_/, '')) shared.unshift(root.pop() as string);
    const parent = folderOf(root.join('/'));
    const entries = this.disk.namesIn(parent);
    if (entries === undefined || entries.size > mostNeighbours) return [];
    return [...entries.values()].flatMap((entry) =>
      entry?.isFile() === false ? [parent + entry.name, ...shared].join('/') : [],
    );
  }

  private stylesheetsAt(place: string): string[] {
    const folder = folderOf(place);
    if (!this.disk.isFolder(folder)) return [];
    const files = this.named(folder, place.slice(folder.length));
    return this.disk.isFolder(place) ? [...files, ...this.named(`${place}/`, 'index')] : files;
  }

  private named(folder: string, stem: string): string[] {
    const names = [stem];
    for (const each of this.lookup.forImport ? [stem, `${stem}.import`] : [stem]) {
      for (const extension of extensions) names.push(each + extension, `_${each}${extension}`);
    }
    return this.disk.filesAmong(folder, names);
  }

  private noteText(path: string): void {
    if (this.disk.isFile(path)) this.facts.push(path, this.disk.read(path));
  }

  /** `folder` and those above it, each with its final slash. */
  private foldersUpFrom(folder: string): string[] {
    const folders: string[] = [];
    const shortest = this.disk.paths.rootOf(folder).length;
    for (let each = folder; each.length >= shortest; each = folderOf(each.slice(0, -1))) folders.push(each);
    return folders;
  }
}

/** With its final slash. */
export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

function withoutExtension(path: string): string {
  return path.replace(/\.(?:scss|sass|css)$/, '');
}

/** The place of the file that a load of `name` has found. */
function placeOf(file: string, name: string): string {
  const place = withoutExtension(file).replace(/\/_?([^/]*?)(?:\.import)?$/, '/$1');
  return /(?:^|\/)_?index$/.test(name) ? place : place.replace(/\/index$/, '');
}
