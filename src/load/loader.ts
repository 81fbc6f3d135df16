import { isRemoved } from '../source/deprecations';
import type { Edition } from '../source/edition';
import { placed, SassError } from '../source/errors';
import { fileUrl } from '../source/file-url';
import type { Paths } from '../source/paths';
import { SourceFile, type Syntax } from '../source/source-file';
import { Span } from '../source/span';
import { normalizeUrl, schemeOf } from '../source/url';
import { parseStylesheet } from '../syntax/parse';
import { Disk, type DiskOptions } from './disk';
import { type Finding, findingKey, Importer, type ImporterContext, importerKey } from './importer';
import type { ImporterHost, ImporterSpec } from './importer-host';
import { Journal, type Mark } from './journal';
import type { LoadCache } from './load-cache';
import type { LoadedStylesheet, Origin } from './loaded-stylesheet';
import type { Platform } from './platform';
import { syntaxOfPath } from './resolve-file';
import { Route } from './route';
import { type Scope, type Shortcut, type Target, targetOf } from './scope';
import type { Source } from './source';
import { stableContext } from './stable-answers';

export type EntryInput =
  | { readonly path: string }
  | { readonly source: string; readonly url?: string; readonly syntax?: Syntax; readonly importer?: ImporterSpec };

export interface LoaderOptions extends DiskOptions {
  readonly importers?: readonly ImporterSpec[];
  readonly edition?: Edition;
  /** Follows `edition` unless given. */
  readonly dependencyEdition?: Edition;
  readonly stableImporters?: boolean;
  readonly importerScope?: string;
  readonly client?: string;
  /** Whether some of the host's answers are only guesses, so that none may be kept. */
  readonly hasGuesses?: boolean;
}

/** Bundlers rewrite the `url()`s of a file for each entry, so that a few versions of it take turns. */
const otherHostVersions = 3;

/** Finds, reads and parses the stylesheets of one compilation. */
export class Loader {
  private readonly context: ImporterContext;
  private readonly cache: LoadCache;
  private readonly compilation: number;
  private readonly startedAt: number;
  private readonly edition: Edition;
  private readonly dependencyEdition: Edition;
  private readonly importers: readonly Importer[];
  private entryImporter: Importer | undefined = undefined;
  private entryUrl: string | undefined = undefined;
  /** Undefined if nothing that it finds holds for other compilations. */
  private readonly scope: Scope | undefined;
  /** What the whole importer list said, where that holds for every loading file, by `findingKey`. */
  private readonly listFindings = new Map<string, readonly Finding[]>();
  /** By canonical URL, in the order of loading. One whose contents could not be had is undefined. */
  private readonly sources = new Map<string, Source | undefined>();
  /** For the sources that came from the host: the address that it gave for source maps, if any. */
  private readonly hostSourceMapUrls = new Map<string, string | undefined>();

  /** A `CompileRequest` serves as `options`. */
  constructor(options: LoaderOptions, host: ImporterHost, cache: LoadCache | undefined, platform: Platform) {
    this.startedAt = platform.now();
    const disk = new Disk(platform, cache, options);
    this.cache = disk.cache;
    this.compilation = this.cache.startCompilation();
    this.edition = options.edition ?? 1;
    this.dependencyEdition = options.dependencyEdition ?? this.edition;
    const specs = options.importers ?? [];
    const settings = [
      this.edition,
      this.dependencyEdition,
      ...specs.map((spec, place) => importerKey(spec, place, disk.paths)),
    ];
    if (options.stableImporters) settings.push(`stable ${options.client ?? ''} ${options.importerScope ?? ''}`);
    const isShareable = options.stableImporters ? disk.isPlain : disk.resolvesPlainly;
    const scope = isShareable ? cache?.scopeFor(settings.join('\0')) : undefined;
    const stable =
      scope && options.stableImporters ? stableContext(scope, options, disk.paths, this.startedAt) : undefined;
    this.scope = scope;
    this.context = { host, disk, journal: new Journal(), stable };
    this.importers = specs.map((spec, place) => new Importer(spec, place, this.context));
  }

  get paths(): Paths {
    return this.context.disk.paths;
  }

  /** The canonical URLs loaded so far, each once, the entry's first. */
  get loadedUrls(): string[] {
    const urls = [...this.sources.keys()].filter((url) => url !== this.entryUrl);
    return this.entryUrl === undefined ? urls : [this.entryUrl, ...urls];
  }

  /** The text that this compilation has loaded for a canonical URL. */
  fileAt(canonicalUrl: string): SourceFile | undefined {
    return this.sources.get(canonicalUrl)?.file;
  }

  /** How a source map names a loaded stylesheet. */
  sourceMapUrl(canonicalUrl: string): string {
    const source = this.sources.get(canonicalUrl);
    if (source === undefined || !this.hostSourceMapUrls.has(canonicalUrl)) return canonicalUrl;
    return this.hostSourceMapUrls.get(canonicalUrl) ?? source.dataUrl;
  }

  /** The entry stylesheet, whose file and tree are always new. Throws `SassError`. */
  loadEntry(input: EntryInput): LoadedStylesheet {
    let file: SourceFile;
    try {
      for (const importer of this.importers) importer.validate();
      file = 'path' in input ? this.readEntry(input.path) : new SourceFile(input.source, urlOfText(input.url));
      const spec = 'path' in input ? undefined : input.importer;
      if (spec !== undefined || file.url?.startsWith('file:'))
        this.entryImporter = new Importer(spec, 'entry', this.context);
      this.entryImporter?.validate();
      if (this.entryImporter?.isImplicit && isRemoved('fs-importer-cwd', this.edition)) this.entryImporter = undefined;
    } catch (error) {
      throw placed(error, new Span(new SourceFile(''), 0, 0));
    }
    const { url } = file;
    const syntax = 'path' in input ? syntaxOfPath(input.path) : (input.syntax ?? 'scss');
    this.entryUrl = url;
    if (this.context.stable !== undefined) this.context.stable.entryUrl = url;
    const stylesheet = parseStylesheet(file, syntax, this.edition);
    return { url, importerKey: this.entryImporter?.key, isDependency: false, stylesheet };
  }

  /**
   * The stylesheet that `url`, as written in `from`, means, or undefined if no importer knows it. Throws
   * `ScriptError` if it cannot be found or read for another reason, and `SassError` if it cannot be parsed.
   */
  load(url: string, from: Origin, forImport: boolean): LoadedStylesheet | undefined {
    const shortcut = this.scope?.shortcut(from.url, url);
    if (shortcut !== undefined && this.take(shortcut, from, forImport)) return shortcut.loaded;

    const written = forImport ? withDriveAsFileUrl(url) : url;
    const findings = this.find(this.scope?.target(written, from.url) ?? targetOf(written, from.url), from, forImport);
    const found = findings[findings.length - 1];
    if (found?.url === undefined) return undefined;
    const source = this.sources.get(found.url) ?? this.readSource(found, found.url);
    if (source === undefined) return undefined;
    const isDependency = from.isDependency || found.importer.key !== from.importerKey;
    const edition = hasDependencyEdition(found.url, isDependency) ? this.dependencyEdition : this.edition;
    if (isDependency) source.dependencyIn = this.compilation;
    const loaded = source.loaded(found.importer.key, isDependency, edition);

    const grounds = this.scope && this.groundsFor(findings, source);
    if (grounds !== undefined) {
      const { importerKey, isDependency } = from;
      const { evidence, hosted } = grounds;
      const kept = {
        importerKey,
        isDependency,
        forImport,
        evidence,
        hosted,
        source,
        loaded,
        confirmedBy: this.compilation,
      };
      this.scope?.keepShortcut(from.url, url, kept);
    }
    return loaded;
  }

  /** An empty route, unless nothing that this compilation finds holds for others. */
  startRoute(): Route | undefined {
    return this.scope && new Route(this.scope.identity);
  }

  /** Adds to `route` the load that has just given `loaded`, if the files alone decided it. */
  extendRoute(route: Route, url: string, from: Origin, forImport: boolean, loaded: LoadedStylesheet): boolean {
    const shortcut = this.scope?.shortcut(from.url, url);
    if (shortcut?.loaded !== loaded || shortcut.confirmedBy !== this.compilation) return false;
    if (!appliesTo(shortcut, from, forImport)) return false;
    route.add(shortcut);
    return true;
  }

  /** Makes all the loads of `route` if it still holds, and none otherwise. */
  follow({ scope, evidence, stops, dependencies }: Route): boolean {
    const { disk } = this.context;
    if (scope !== this.scope?.identity) return false;
    for (const snapshot of evidence) if (!disk.confirms(snapshot)) return false;
    for (let i = 0; i < stops.length; i++) {
      if (disk.isOverlaid(stops[i].evidence[0].path) || !this.mayUse(stops[i].source)) return false;
    }
    for (let i = 0; i < stops.length; i++) this.use(stops[i]);
    for (const source of dependencies) source.dependencyIn = this.compilation;
    return true;
  }

  /** Whether this compilation loaded the stylesheet, or tried to parse it, in the edition for dependencies. */
  isDependency(canonicalUrl: string): boolean {
    const source = this.sources.get(canonicalUrl);
    return source !== undefined && hasDependencyEdition(canonicalUrl, source.dependencyIn === this.compilation);
  }

  /** Whether `loaded` was found for `url` only in the working directory, which is deprecated (`fs-importer-cwd`). */
  isImplicitLoad(url: string, from: Origin, loaded: LoadedStylesheet): boolean {
    const importer = this.entryImporter;
    return (
      from.url === undefined &&
      importer?.isImplicit === true &&
      loaded.importerKey === importer.key &&
      schemeOf(url) === ''
    );
  }

  /** Starts loads that may have to be made again. `rewind` or `commit` ends it; marks nest. */
  mark(): Mark {
    return this.context.journal.mark();
  }

  /** Forgets the loads since `mark`. When they are made again, the host's answers are reused instead of asked for. */
  rewind(mark: Mark): void {
    this.context.journal.rewind(mark);
  }

  commit(mark: Mark): void {
    this.context.journal.commit(mark);
  }

  /** To be called after a host function or mixin, which may have written files. */
  noteHostCallback(): void {
    this.context.disk.expectChanges();
  }

  private readEntry(givenPath: string): SourceFile {
    const path = this.context.disk.canonical(this.paths.absolute(givenPath));
    const url = fileUrl(path);
    const text = this.context.disk.readOnce(path);
    if (text === undefined) throw new SassError(`Cannot open file: ${path}`, new Span(new SourceFile('', url), 0, 0));
    return new SourceFile(text, url);
  }

  /** Loads by `shortcut` if it applies and still holds. */
  private take(shortcut: Shortcut, from: Origin, forImport: boolean): boolean {
    const { source, evidence } = shortcut;
    if (!appliesTo(shortcut, from, forImport)) return false;
    if (shortcut.confirmedBy !== this.compilation) {
      if (this.context.disk.isOverlaid(evidence[0].path)) return false;
      for (let i = 0; i < evidence.length; i++) if (!this.context.disk.confirms(evidence[i])) return false;
      shortcut.confirmedBy = this.compilation;
    }
    if (shortcut.loaded.isDependency) source.dependencyIn = this.compilation;
    if (this.sources.get(source.url) === source) return true;
    if (!this.mayUse(source)) return false;
    this.use(shortcut);
    return true;
  }

  private mayUse(source: Source): boolean {
    const current = this.sources.get(source.url);
    return current === undefined ? this.cache.holds(source) : current === source;
  }

  private use({ source, hosted }: Shortcut): void {
    if (this.sources.get(source.url) === source) return;
    source.usedAt = this.startedAt;
    const { journal } = this.context;
    journal.add(this.sources, source.url, source);
    if (hosted !== undefined) journal.add(this.hostSourceMapUrls, source.url, hosted.sourceMapUrl);
  }

  /** What each importer in turn said about `url`, up to the first that knows it. */
  private find({ url, resolved }: Target, from: Origin, forImport: boolean): readonly Finding[] {
    const own = this.importerNamed(from.importerKey);
    if (own === undefined || resolved === undefined) return this.findInList(url, from, forImport);

    const key = findingKey(resolved, forImport);
    let finding = own.findings.get(key);
    if (finding === undefined) {
      finding = own.find(resolved, from.url, forImport);
      if (finding.isReusable) this.context.journal.add(own.findings, key, finding);
    }
    return finding.url === undefined ? [finding, ...this.findInList(url, from, forImport)] : [finding];
  }

  private findInList(url: string, from: Origin, forImport: boolean): readonly Finding[] {
    const { journal } = this.context;
    const key = findingKey(url, forImport);
    const known = this.listFindings.get(key);
    if (known !== undefined) return known;

    const findings: Finding[] = [];
    for (const importer of this.importers) {
      const finding = importer.findings.get(key) ?? importer.find(url, from.url, forImport);
      findings.push(finding);
      if (finding.url !== undefined) break;
    }
    // Which answers are reused is visible to the host: those kept for the list do not serve relative loads.
    if (findings.every((finding) => finding.isReusable)) journal.add(this.listFindings, key, findings);
    else {
      for (const finding of findings) {
        if (finding.isReusable && !finding.importer.findings.has(key))
          journal.add(finding.importer.findings, key, finding);
      }
    }
    return findings;
  }

  private importerNamed(key: string | undefined): Importer | undefined {
    return key === this.entryImporter?.key ? this.entryImporter : this.importers.find((each) => each.key === key);
  }

  private readSource({ importer, path }: Finding, url: string): Source | undefined {
    const { disk, journal } = this.context;
    if (!this.sources.has(url)) journal.add(this.sources, url, undefined);
    let source: Source;
    if (path !== undefined) source = this.cache.source(url, disk.read(path), syntaxOfPath(path));
    else {
      const text = importer.load(url);
      if (text === undefined) return undefined;
      journal.add(this.hostSourceMapUrls, url, text.sourceMapUrl);
      source = this.cache.source(url, text.contents, text.syntax, otherHostVersions);
    }
    source.usedAt = this.startedAt;
    this.sources.set(url, source);
    return source;
  }

  /** The snapshots that lead to `source` and hold its text, if nothing else had a part. */
  private groundsFor(findings: readonly Finding[], source: Source): Pick<Shortcut, 'evidence' | 'hosted'> | undefined {
    if (findings.some((finding) => finding.evidence === undefined)) return undefined;
    const { path, importer } = findings[findings.length - 1];
    const hosted = path === undefined ? importer.stable?.text(source.url) : undefined;
    const file = path === undefined ? hosted?.file : this.cache.snapshot(path);
    if (file?.text !== source.file.text || this.context.disk.isOverlaid(file.path)) return undefined;
    // The source may have come through another importer, earlier in this compilation.
    if (hosted === undefined ? this.hostSourceMapUrls.has(source.url) : hosted.syntax !== source.syntax)
      return undefined;
    return { evidence: [...new Set([file, ...findings.flatMap((finding) => finding.evidence ?? [])])], hosted };
  }
}

function appliesTo(shortcut: Shortcut, from: Origin, forImport: boolean): boolean {
  const { importerKey, isDependency } = shortcut;
  return shortcut.forImport === forImport && importerKey === from.importerKey && isDependency === from.isDependency;
}

function hasDependencyEdition(url: string, isDependency: boolean): boolean {
  return isDependency || url.includes('/node_modules/');
}

function urlOfText(url: string | undefined): string | undefined {
  return url ? normalizeUrl(url) : undefined;
}

/** `@import` takes an absolute Windows path on any platform. */
function withDriveAsFileUrl(url: string): string {
  return /^[a-z]:[\\/]/i.test(url) ? `file:///${url}` : url;
}
