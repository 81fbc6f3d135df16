import { SassError, ScriptError } from '../source/errors';
import type { Paths } from '../source/paths';
import { schemeOf } from '../source/url';
import type { Disk } from './disk';
import type { ImportedText, ImporterSpec, UrlQuestion } from './importer-host';
import type { KeptText, KeptUrl, Scope } from './scope';
import { folderOf, type Lookup, survey } from './survey';

/**
 * How long the answer to a search is kept, in nanoseconds. No survey knows every folder that an importer searches, so
 * one build shares such an answer, and a later rebuild asks again.
 */
export const searchLifetime = 5e9;

/** Text that bundlers rewrite for each entry file. A URL that is absolute means the same from any. */
const entryRelative = /(?:url|data-uri)\((?!\s*["']?(?:data:|https?:\/\/))|@import\s+[^;\n]*\.css/i;

/** What the importers of one compilation share in order to keep answers. */
export interface StableContext {
  readonly scope: Scope;
  readonly loadPaths: readonly string[];
  readonly startedAt: number;
  readonly isReadOnly: boolean;
  entryUrl: string | undefined;
}

export function stableContext(
  scope: Scope,
  { importers = [], hasGuesses = false }: { importers?: readonly ImporterSpec[]; hasGuesses?: boolean },
  paths: Paths,
  startedAt: number,
): StableContext {
  const loadPaths = importers.flatMap((spec) => (spec.kind === 'path' ? paths.absolute(spec.path) : []));
  return { scope, loadPaths, startedAt, isReadOnly: hasGuesses, entryUrl: undefined };
}

/** The answers of one importer that is promised to depend only on its arguments and on the files. */
export class StableAnswers {
  constructor(
    private readonly importerKey: string,
    private readonly watchesFiles: boolean,
    private readonly disk: Disk,
    private readonly context: StableContext,
  ) {}

  /** The kept answer, if the disk still bears it out. */
  url(question: UrlQuestion): KeptUrl | undefined {
    const { urls } = this.context.scope;
    const kept = urls.get(this.keyOf(question, true)) ?? urls.get(this.keyOf(question, false));
    if (kept === undefined || this.holds(kept)) return kept;
    urls.delete(this.keyOf(question, kept.containingUrlUnused));
    return undefined;
  }

  keepUrl(question: UrlQuestion, url: string, containingUrlUnused: boolean): KeptUrl | undefined {
    if (this.context.isReadOnly) return undefined;
    const isSearch = schemeOf(question.url) !== 'file';
    const isUnused = containingUrlUnused || !isSearch;
    const asker = isUnused ? undefined : this.askerOf(question);
    // The URL of a stylesheet that the host made up may stand for another one next time.
    if (asker !== undefined && asker !== this.context.entryUrl && schemeOf(asker) !== 'file') return undefined;
    // A bundler learns from its importer's work which new files should start a rebuild, and what to watch after an error.
    if (this.watchesFiles && !(isInPackage(url) && isInPackage(asker ?? question.url))) return undefined;
    return unlessUnreadable(() => {
      const lookup = this.lookupOf(question, asker, url);
      const surveyed = lookup && survey(this.disk, lookup);
      if (lookup === undefined || surveyed === undefined) return undefined;
      const expiresAt = isSearch ? this.context.startedAt + searchLifetime : undefined;
      const kept = { url, containingUrlUnused: isUnused, lookup, survey: surveyed, expiresAt };
      this.context.scope.urls.set(this.keyOf(question, isUnused), kept);
      return kept;
    });
  }

  /** What the importer loaded for `url`, if the file is unchanged. */
  text(url: string): KeptText | undefined {
    const kept = this.context.scope.texts.get(`${this.importerKey} ${url}`);
    return kept !== undefined && this.disk.confirms(kept.file) ? kept : undefined;
  }

  keepText(url: string, text: ImportedText): KeptText | undefined {
    if (this.context.isReadOnly || entryRelative.test(text.contents)) return undefined;
    return unlessUnreadable(() => {
      const path = this.pathOf(url);
      if (path === undefined) return undefined;
      const contents = this.disk.read(path);
      const file = this.disk.cache.snapshot(path);
      if (file === undefined || contents !== text.contents) return undefined;
      const kept = { ...text, contents, file };
      this.context.scope.texts.set(`${this.importerKey} ${url}`, kept);
      return kept;
    });
  }

  private holds(kept: KeptUrl): boolean {
    if (kept.expiresAt !== undefined && kept.expiresAt < this.context.startedAt) return false;
    if (kept.survey.evidence.every((snapshot) => this.disk.confirms(snapshot))) return true;
    const { facts } = kept.survey;
    const again = unlessUnreadable(() => survey(this.disk, kept.lookup));
    if (again?.facts.length !== facts.length || again.facts.some((fact, i) => fact !== facts[i])) return false;
    kept.survey = again;
    return true;
  }

  private keyOf(question: UrlQuestion, containingUrlUnused: boolean): string {
    const key = `${this.importerKey} ${question.fromImport} ${question.url}`;
    return containingUrlUnused ? key : `${key} ${this.askerOf(question) ?? ''}`;
  }

  /** A bundler's importer that is not told the containing URL searches from its entry file. */
  private askerOf(question: UrlQuestion): string | undefined {
    return question.containingUrl ?? this.context.entryUrl;
  }

  private lookupOf({ url, fromImport }: UrlQuestion, asker: string | undefined, answer: string): Lookup | undefined {
    const found = this.pathOf(answer);
    const start = asker === undefined ? undefined : this.pathOf(asker);
    const folder = folderOf(start ?? this.disk.paths.absolute('stdin'));
    return found === undefined
      ? undefined
      : { url, forImport: fromImport, folder, loadPaths: this.context.loadPaths, found };
  }

  private pathOf(url: string): string | undefined {
    const { paths } = this.disk;
    return schemeOf(url) === 'file' && !/[?#]/.test(url) ? paths.absolute(paths.ofUrl(url)) : undefined;
  }
}

function isInPackage(url: string): boolean {
  return url.includes('/node_modules/');
}

/** What we cannot read for ourselves is left to the importer, and is no error. */
function unlessUnreadable<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof ScriptError || error instanceof SassError) return undefined;
    throw error;
  }
}
