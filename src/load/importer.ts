import { ScriptError } from '../source/errors';
import { fileUrl } from '../source/file-url';
import type { Paths } from '../source/paths';
import { normalizeUrl, schemeOf } from '../source/url';
import type { Disk } from './disk';
import type { ImportedText, ImporterHost, ImporterSpec, UrlAnswer, UrlQuestion } from './importer-host';
import type { Journal } from './journal';
import { resolvePackageUrl } from './node-package';
import { resolveFile } from './resolve-file';
import type { KeptUrl } from './scope';
import type { Snapshot } from './snapshot';
import { StableAnswers, type StableContext } from './stable-answers';

/** What an importer said about a URL. */
export interface Finding {
  readonly importer: Importer;
  /** The canonical URL, or undefined for "not mine". */
  readonly url: string | undefined;
  /** Where the stylesheet is on disk, unless the host has its contents. */
  readonly path: string | undefined;
  /** Whether it holds whichever file contains the load. */
  readonly isReusable: boolean;
  /** Everything that it rests on, or undefined if the disk alone cannot confirm it. */
  readonly evidence: readonly Snapshot[] | undefined;
}

/** What the importers of one compilation share. */
export interface ImporterContext {
  readonly host: ImporterHost;
  readonly disk: Disk;
  readonly journal: Journal;
  /** Undefined unless the host's answers may be kept. */
  readonly stable: StableContext | undefined;
}

/** One importer, for the length of a compilation. URLs given to it are normalised. */
export class Importer {
  /** Names the importer in a way that later compilations understand. */
  readonly key: string;
  /** Its reusable findings, by `findingKey`. */
  readonly findings = new Map<string, Finding>();
  /** Whether it is the working directory, searched though nobody named it. An empty path asks for that. */
  readonly isImplicit: boolean;
  /** Undefined unless it lives in the host and its answers may be kept. */
  readonly stable: StableAnswers | undefined;
  private readonly folder: string | undefined;

  /** Without a `spec`, it finds `file:` URLs only. The entry's importer counts as another than any in the list. */
  constructor(
    private readonly spec: ImporterSpec | undefined,
    place: number | 'entry',
    private readonly context: ImporterContext,
  ) {
    const { paths } = context.disk;
    this.folder = folderOf(spec, paths);
    this.isImplicit = place === 'entry' && spec?.kind === 'path' && spec.path === '';
    const key = importerKey(spec, place, paths);
    this.key = this.isImplicit ? `implicit ${key}` : place === 'entry' ? `entry ${key}` : key;
    this.stable =
      context.stable && spec !== undefined && 'id' in spec
        ? new StableAnswers(this.key, spec.watchesFiles === true, context.disk, context.stable)
        : undefined;
  }

  /** Throws `ScriptError` if the request describes the importer wrongly. */
  validate(): void {
    const schemes = this.spec?.kind === 'custom' ? this.spec.nonCanonicalSchemes : [];
    const invalid = schemes.find((scheme) => !/^[a-z\d+.-]+$/.test(scheme));
    if (invalid !== undefined) throw new ScriptError(`"${invalid}" isn't a valid URL scheme (for example "file").`);
  }

  find(url: string, containingUrl: string | undefined, fromImport: boolean): Finding {
    const { spec } = this;
    const scheme = schemeOf(url);
    if (spec?.kind === 'custom') {
      const isTold = scheme === '' || spec.nonCanonicalSchemes.includes(scheme);
      const question = { importerId: spec.id, url, fromImport, containingUrl: isTold ? containingUrl : undefined };
      return this.canonicalize(question, spec.nonCanonicalSchemes);
    }
    if (spec?.kind === 'file' && scheme !== 'file') {
      return this.findFile({ importerId: spec.id, url, fromImport, containingUrl });
    }

    const { disk } = this.context;
    const evidence: Snapshot[] = [];
    const isPackage = scheme === 'pkg' && spec?.kind === 'package';
    let path: string | undefined;
    disk.evidence = evidence;
    if (isPackage) {
      const { paths } = disk;
      const folder = containingUrl?.startsWith('file:')
        ? paths.absolute('..', paths.ofUrl(containingUrl))
        : this.folder;
      path = resolvePackageUrl(disk, url, folder as string, fromImport);
      path &&= disk.canonical(path);
    } else if (scheme === 'file' || (scheme === '' && spec?.kind === 'path')) {
      path = this.fileAt(url, fromImport);
    }
    disk.evidence = undefined;
    return { importer: this, url: path && fileUrl(path), path, isReusable: !isPackage, evidence };
  }

  /** The contents of a URL that this custom importer found. */
  load(url: string): ImportedText | undefined {
    const { id } = this.spec as Extract<ImporterSpec, { kind: 'custom' }>;
    const kept = this.stable?.text(url);
    if (kept !== undefined) return kept;
    const text = this.askHost(`load ${id} ${url}`, (host) => host.load(id, url));
    if (text === undefined) return undefined;
    const checked = {
      ...text,
      sourceMapUrl: text.sourceMapUrl ? absoluteUrl(text.sourceMapUrl, 'importer') : undefined,
    };
    return this.stable?.keepText(url, checked) ?? checked;
  }

  private fileAt(url: string, forImport: boolean): string | undefined {
    const { disk } = this.context;
    const { paths } = disk;
    const written = paths.ofUrl(url);
    const path = paths.absolute(written, this.folder);
    const isFolder = (written === '' || written.endsWith('/')) && !path.endsWith('/');
    const found = resolveFile(disk, isFolder ? `${path}/` : path, forImport);
    return found && disk.canonical(found);
  }

  private canonicalize(question: UrlQuestion, nonCanonicalSchemes: readonly string[]): Finding {
    let kept = this.stable?.url(question);
    if (kept !== undefined) return this.findingOf(question, kept, undefined, kept);
    const answer = this.askHost(describe('canonicalize', question), (host) => host.canonicalize(question));
    const url = answer.url === undefined ? undefined : absoluteUrl(answer.url, 'importer');
    if (url !== undefined && nonCanonicalSchemes.includes(schemeOf(url))) {
      throw new ScriptError(
        `Importer HostImporter canonicalized ${question.url} to ${url}, which uses a scheme declared as non-canonical.`,
      );
    }
    if (url !== undefined) kept = this.stable?.keepUrl(question, url, answer.containingUrlUnused);
    return this.findingOf(question, { url, containingUrlUnused: answer.containingUrlUnused }, undefined, kept);
  }

  private findFile(question: UrlQuestion): Finding {
    const kept = this.stable?.url(question);
    if (kept !== undefined) return this.findingOf(question, kept, kept.lookup.found, kept);
    const answer = this.askHost(describe('findFile', question), (host) => host.findFile(question));
    const path = answer.url === undefined ? undefined : this.fileOfAnswer(answer.url, question.fromImport);
    const url = path && fileUrl(path);
    if (url !== undefined) this.stable?.keepUrl(question, url, answer.containingUrlUnused);
    return this.findingOf(question, { url, containingUrlUnused: answer.containingUrlUnused }, path, undefined);
  }

  private fileOfAnswer(answer: string, forImport: boolean): string | undefined {
    const url = absoluteUrl(answer, 'file importer');
    if (!url.startsWith('file:')) throw new ScriptError(`The file importer must return a file: URL, was "${url}"`);
    const path = this.fileAt(url, forImport);
    if (path !== undefined || this.stable === undefined) return path;
    // It may know of a file that is newer than our last look at the disk.
    this.context.disk.expectChanges();
    return this.fileAt(url, forImport);
  }

  private findingOf(question: UrlQuestion, answer: UrlAnswer, path: string | undefined, kept?: KeptUrl): Finding {
    const isReusable = question.containingUrl === undefined || answer.containingUrlUnused;
    const evidence = kept?.expiresAt === undefined ? kept?.survey.evidence : undefined;
    return { importer: this, url: answer.url, path, isReusable, evidence };
  }

  private askHost<T>(question: string, ask: (host: ImporterHost) => T): T {
    const { host, disk, journal } = this.context;
    return journal.ask(question, () => {
      const answer = ask(host);
      // Any other importer may have written files.
      if (this.stable === undefined) disk.expectChanges();
      return answer;
    });
  }
}

/** A host may number its importers anew for every compilation, so they go by their place in the list. */
export function importerKey(spec: ImporterSpec | undefined, place: number | 'entry', paths: Paths): string {
  if (spec?.kind === 'custom') return `custom ${place} ${spec.nonCanonicalSchemes}`;
  return spec === undefined ? 'files' : `${spec.kind} ${folderOf(spec, paths) ?? place}`;
}

function folderOf(spec: ImporterSpec | undefined, paths: Paths): string | undefined {
  if (spec?.kind === 'path') return paths.absolute(spec.path);
  return spec?.kind === 'package' ? paths.absolute(spec.entryPointDirectory) : undefined;
}

/** Findings differ between `@import` and the module system, because of import-only files. */
export function findingKey(url: string, forImport: boolean): string {
  return forImport ? ` ${url}` : url;
}

function describe(method: string, { importerId, url, fromImport, containingUrl }: UrlQuestion): string {
  return `${method} ${importerId} ${url} ${fromImport} ${containingUrl ?? ''}`;
}

function absoluteUrl(text: string, speaker: string): string {
  let url: string;
  try {
    url = normalizeUrl(text);
  } catch {
    throw new ScriptError(`The ${speaker} must return a URL, was "${text}"`);
  }
  if (schemeOf(url) === '') throw new ScriptError(`The ${speaker} must return an absolute URL, was "${url}"`);
  return url;
}
