import type { Platform } from '../../load/platform';
import type { Edition } from '../../source/edition';
import type { Syntax } from '../../source/source-file';
import { isComponentPath, stylesheetsIn } from '../file/embedded';
import { Sheet, type SheetOrigin } from '../file/sheet';
import type { Configuration } from './configuration';
import { baseNameOf, Files, folderOf, isBelow } from './files';
import { Graph, type Target } from './graph';
import { Resolver } from './resolver';

export interface WorkspaceSettings {
  /** Absolute, as are the load paths. */
  readonly roots: readonly string[];
  readonly loadPaths: readonly string[];
  readonly edition: Edition;
  readonly dependencyEdition: Edition;
  /** Code that a bundler puts ahead of each entry file. */
  readonly additionalData?: string;
}

export interface WorkspaceOptions {
  readonly allowRead?: readonly string[];
  /** A stylesheet that declares the members of the `sass:` module at `url`. That of `sass:` has the global ones. */
  readonly describeBuiltin?: (url: string) => string | undefined;
}

interface Unsaved {
  readonly text: string;
  /** As the editor spells it. */
  readonly path: string;
  readonly syntax: Syntax | undefined;
}

const maxFolders = 20_000;

/**
 * The stylesheets below some folders, the unsaved text of those that are open, and all that they load. A file is known
 * by its `Files.identityOf`, and a buffer without one by its URI.
 */
export class Workspace {
  readonly files: Files;
  /** Grows with every change of a text or of what it loads. */
  version = 0;
  graph!: Graph;
  resolver!: Resolver;
  private readonly sheets = new Map<string, readonly Sheet[]>();
  /** The sheets that have been compared with the disk since the last `restart`. */
  private readonly current = new Set<string>();
  private readonly buffers = new Map<string, Unsaved>();
  /** For a file that was reached through a symbolic link, each such path. */
  private readonly spellings = new Map<string, Set<string>>();
  private readonly virtual = new Map<string, Sheet>();
  private roots: readonly { readonly path: string; readonly identity: string }[] = [];
  private scan: Iterator<unknown> | undefined = undefined;

  constructor(
    platform: Platform,
    public settings: WorkspaceSettings,
    private readonly options: WorkspaceOptions = {},
  ) {
    this.files = new Files(platform, options.allowRead);
    this.restart();
  }

  /** Whether the graph has every sheet, so that it knows what loads each. */
  get isComplete(): boolean {
    return this.scan === undefined;
  }

  /** Reads up to so many more files and folders. */
  advance(steps = Number.POSITIVE_INFINITY): void {
    for (let step = 0; step < steps && this.scan !== undefined; step++)
      if (this.scan.next().done) this.scan = undefined;
    this.version++;
  }

  configure(settings: WorkspaceSettings): void {
    this.settings = settings;
    this.rescan();
  }

  /** Takes in what has changed on the disk. Says whether anything has. */
  refresh(): boolean {
    const changed = this.files.changes();
    const isEdit = (path: string): boolean =>
      this.sheets.has(this.files.identityOf(path)) && this.files.disk.isFile(path);
    if (changed.every(isEdit)) for (const path of changed) this.reload(this.files.identityOf(path));
    else this.rescan();
    return changed.length > 0;
  }

  /** Opens or edits a buffer. `syntax` is for one whose name does not tell. */
  setBuffer(path: string, text: string, syntax?: Syntax): void {
    const identity = this.identityOf(path);
    const wasOpen = this.buffers.has(identity);
    this.buffers.set(identity, { text, path, syntax });
    this.reload(identity);
    if (!wasOpen && this.needsScanOfItsOwn(identity)) this.rescan();
  }

  closeBuffer(identity: string): void {
    const needsScan = this.needsScanOfItsOwn(identity);
    this.buffers.delete(identity);
    if (needsScan) this.rescan();
    else this.reload(identity);
  }

  isOpen(identity: string): boolean {
    return this.buffers.has(identity);
  }

  openSheets(): Sheet[] {
    return [...this.buffers.keys()].flatMap((identity) => this.sheetsOf(identity));
  }

  /** Notes the spelling, if it differs. */
  identityOf(path: string): string {
    if (!isPath(path)) return path;
    const identity = this.files.identityOf(path);
    if (identity !== path) this.spellings.set(identity, (this.spellings.get(identity) ?? new Set<string>()).add(path));
    return identity;
  }

  /** The paths that are known to lead to a file, first the one that the user would expect. */
  spellingsOf(identity: string): string[] {
    const root = this.roots.find((each) => isBelow(each.identity, identity));
    const belowRoot = root && root.path + identity.slice(root.identity.length);
    const all = [this.buffers.get(identity)?.path, belowRoot, ...(this.spellings.get(identity) ?? []), identity];
    return [...new Set(all.filter((path) => path !== undefined))];
  }

  /** Several for a component, and none for a file that cannot be read. */
  sheetsOf(identity: string): readonly Sheet[] {
    if (!this.current.has(identity)) this.read(identity);
    return this.sheets.get(identity) ?? [];
  }

  /** Whether the file is not the user's to change: it is in a package, or is closed and outside the workspace. */
  isLibrary(identity: string): boolean {
    const isOwn = (path: string): boolean =>
      this.roots.some((root) => isBelow(root.path, path) && !path.includes('/node_modules/', root.path.length - 1));
    if (this.spellingsOf(identity).some(isOwn)) return false;
    return identity.includes('/node_modules/') || !(this.buffers.has(identity) || this.roots.length === 0);
  }

  /** The folders from which the sheet's URLs are resolved. */
  foldersOf({ path }: Sheet): string[] {
    return isPath(path) ? this.spellingsOf(path).map(folderOf) : this.roots.slice(0, 1).map((root) => root.path);
  }

  configurationOf(sheet: Sheet): Configuration {
    return this.resolver.configurations.of(this.foldersOf(sheet)[0] ?? '');
  }

  builtin(url: string): Sheet | undefined {
    const text = this.virtual.get(url)?.text ?? this.options.describeBuiltin?.(url);
    return text === undefined ? undefined : this.virtualSheet(url, 'builtin', text);
  }

  /** What is put ahead of `entry`: the setting, or else what a bundler's configuration spells out. */
  preludeOf(entry: Sheet): Sheet | undefined {
    if (entry.origin === 'prelude' || entry.origin === 'builtin') return undefined;
    const { additionalData } = this.settings;
    const { preludes, projects } = this.configurationOf(entry);
    const folder = this.roots.find((root) => isBelow(root.identity, entry.path))?.path ?? projects[0] ?? '';
    const candidates = (additionalData ? [{ text: additionalData, folder }] : preludes).map(({ text, folder }, index) =>
      this.virtualSheet(`${folder}/additionalData ${index}`, 'prelude', text),
    );
    // The configuration may also have one for Less or Stylus.
    const isSound = (sheet: Sheet): boolean =>
      sheet.parsed.errors.length === 0 &&
      this.graph.edgesFrom(sheet).every(({ to, url }) => to || url.startsWith('sass:'));
    const prelude = additionalData ? candidates[0] : candidates.find(isSound);
    return prelude && !this.isLibrary(entry.path) && !this.graph.reach([prelude]).has(entry) ? prelude : undefined;
  }

  private virtualSheet(path: string, origin: SheetOrigin, text: string): Sheet {
    const contents = { text, source: text, syntax: 'scss', isTemplate: false, start: 0, end: text.length } as const;
    const sheet = this.virtual.get(path) ?? new Sheet(path, origin, contents, 1);
    sheet.keepsTree = true;
    if (sheet.update(contents, 1)) this.graph.forget(sheet);
    this.virtual.set(path, sheet);
    return sheet;
  }

  private find(from: Sheet, url: string, forImport: boolean): Target | undefined {
    if (url.startsWith('sass:')) {
      const sheet = url === 'sass:' ? undefined : this.builtin(url);
      return sheet && { sheet, path: url, isRelative: true };
    }
    for (const folder of this.foldersOf(from)) {
      const found = this.resolver.resolve(url, folder, forImport);
      const [sheet] = found ? this.sheetsOf(this.identityOf(found.path)) : [];
      if (found && sheet) return { sheet, ...found };
    }
    return undefined;
  }

  /** Gives the sheets that are new or have changed. */
  private read(identity: string): Sheet[] {
    this.current.add(identity);
    const buffer = this.buffers.get(identity);
    const text = buffer?.text ?? (isPath(identity) ? this.files.read(identity) : undefined);
    const { edition, dependencyEdition } = this.settings;
    const ownEdition = identity.includes('/node_modules/') && this.isLibrary(identity) ? dependencyEdition : edition;
    const before = this.sheets.get(identity) ?? [];
    const changed: Sheet[] = [];
    const sheets = (text === undefined ? [] : stylesheetsIn(identity, text, buffer?.syntax)).map((contents, index) => {
      const sheet =
        before[index] ?? new Sheet(identity, isComponentPath(identity) ? 'component' : 'file', contents, ownEdition);
      if (sheet.update(contents, ownEdition) || index >= before.length) changed.push(sheet);
      sheet.keepsTree = buffer !== undefined;
      return sheet;
    });
    for (const gone of before.slice(sheets.length)) this.graph.forget(gone);
    this.sheets.set(identity, sheets);
    return changed;
  }

  private reload(identity: string): void {
    for (const sheet of this.read(identity)) {
      const loadsOthers = !this.graph.has(sheet) || this.graph.update(sheet);
      if (loadsOthers && this.isComplete) this.graph.reach([sheet]);
    }
    this.version++;
  }

  /** For a new file, which may be what a URL meant, and for one outside the workspace, which has other neighbours. */
  private needsScanOfItsOwn(identity: string): boolean {
    return !isPath(identity) || !this.files.isSaved(identity) || this.isStray(identity);
  }

  private isStray(identity: string): boolean {
    const isInRoot = (path: string): boolean =>
      this.roots.some((root) => isBelow(root.path, path) && !/\/\./.test(path.slice(root.path.length)));
    return isPath(identity) && !this.isLibrary(identity) && !this.spellingsOf(identity).some(isInRoot);
  }

  private rescan(): void {
    const wasComplete = this.isComplete;
    this.restart();
    if (wasComplete) this.advance();
  }

  private restart(): void {
    const { files, settings } = this;
    files.restart(
      [...this.buffers.values()].map(({ path }) => path).filter((path) => isPath(path) && !files.isSaved(path)),
    );
    this.roots = settings.roots
      .map((root) => files.paths.absolute(root))
      .map((path) => ({ path, identity: files.identityOf(path) }));
    const roots = this.roots.flatMap(({ path, identity }) => [path, identity]);
    this.resolver = new Resolver(
      files,
      roots,
      settings.loadPaths.map((path) => files.paths.absolute(path)),
    );
    this.graph = new Graph((from, url, forImport) => this.find(from, url, forImport));
    this.current.clear();
    this.scan = this.visitAll();
    this.version++;
  }

  private *visitAll(): Generator<void> {
    const isWanted = (name: string): boolean => /\.s[ac]ss$/.test(name) || isComponentPath(name);
    const found: string[] = [];
    const folders = this.roots.map((root) => root.path);
    for (const folder of folders) {
      const listing = this.files.list(folder, isWanted);
      for (const file of listing.files) found.push(file);
      if (folders.length < maxFolders)
        folders.push(...listing.folders.filter((each) => baseNameOf(each) !== 'node_modules'));
      yield;
    }
    // The entry file of a partial is mostly beside it, or one folder up.
    const strays = [...this.buffers.keys()].filter((identity) => this.isStray(identity)).map(folderOf);
    for (const folder of new Set([...strays, ...strays.map(folderOf)]))
      found.push(...this.files.list(folder || '/', isWanted).files);

    const pending = new Set<Sheet>();
    for (const path of found) {
      for (const sheet of this.sheetsOf(this.identityOf(path))) pending.add(sheet);
      yield;
    }
    for (const sheet of pending) {
      for (const { to } of this.graph.edgesFrom(sheet)) if (to) pending.add(to.sheet);
      yield;
    }
    // This takes in what was opened or edited on the way, and the preludes.
    for (const sheet of this.graph.reach([...pending, ...this.openSheets()]))
      if (this.graph.edgesTo(sheet).length === 0) this.preludeOf(sheet);
    for (const identity of this.sheets.keys()) if (!this.current.has(identity)) this.sheets.delete(identity);
  }
}

/** As opposed to the URI of a buffer that has no file. */
export function isPath(identity: string): boolean {
  return /^(?:\/|[A-Z]:\/)/.test(identity);
}
