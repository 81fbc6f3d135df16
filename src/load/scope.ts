import { normalizeUrl, resolveUrl, schemeOf } from '../source/url';
import type { ImportedText, UrlAnswer } from './importer-host';
import type { LoadedStylesheet, Origin } from './loaded-stylesheet';
import type { Snapshot } from './snapshot';
import type { Source } from './source';
import type { Lookup, Survey } from './survey';

/** The outcome of a load that the files alone decided. It holds while its evidence does. */
export interface Shortcut extends Omit<Origin, 'url'> {
  readonly forImport: boolean;
  /** The first is the source's file. */
  readonly evidence: readonly Snapshot[];
  readonly source: Source;
  readonly loaded: LoadedStylesheet;
  /** What a stable importer said of the source, if it came through one. */
  readonly hosted: ImportedText | undefined;
  /** The compilation that last confirmed the evidence. */
  confirmedBy: number;
}

/** The file that a stable importer found. */
export interface KeptUrl extends UrlAnswer {
  readonly url: string;
  readonly lookup: Lookup;
  survey: Survey;
  /** On the platform's clock. Undefined if the survey alone decides. */
  readonly expiresAt: number | undefined;
}

/** A file that a stable importer loaded as it is. */
export interface KeptText extends ImportedText {
  readonly file: Snapshot;
}

/** The URL of a load in its normal form, and if it is relative, resolved against that of the loading file. */
export interface Target {
  readonly url: string;
  readonly resolved: string | undefined;
}

/** Throws `ScriptError` if `written` is no URL. */
export function targetOf(written: string, from: string | undefined): Target {
  const url = normalizeUrl(written);
  if (schemeOf(url) !== '') return { url, resolved: undefined };
  return { url, resolved: from === undefined ? url : resolveUrl(url, from) };
}

/** By the URL of the loading file, and then by the URL as written. */
type ByLoad<T> = Map<string | undefined, Map<string, T>>;

const entryBytes = 400;
const keptUrlBytes = 1000;

/** Where loads led in the compilations that have the same importers and editions. */
export class Scope {
  readonly identity = Symbol();
  readonly urls = new Map<string, KeptUrl>();
  readonly texts = new Map<string, KeptText>();
  private readonly shortcuts: ByLoad<Shortcut> = new Map();
  private readonly targets: ByLoad<Target> = new Map();
  private entryCount = 0;

  get bytes(): number {
    return (1 + this.entryCount + this.texts.size) * entryBytes + this.urls.size * keptUrlBytes;
  }

  shortcut(from: string | undefined, url: string): Shortcut | undefined {
    return this.shortcuts.get(from)?.get(url);
  }

  keepShortcut(from: string | undefined, url: string, shortcut: Shortcut): void {
    this.keep(this.shortcuts, from, url, shortcut);
  }

  /** Working it out again would be a third of the time of a load that has no shortcut. */
  target(written: string, from: string | undefined): Target {
    return this.targets.get(from)?.get(written) ?? this.keep(this.targets, from, written, targetOf(written, from));
  }

  private keep<T>(table: ByLoad<T>, from: string | undefined, url: string, value: T): T {
    const byUrl = table.get(from) ?? new Map<string, T>();
    if (!byUrl.has(url)) this.entryCount++;
    table.set(from, byUrl.set(url, value));
    return value;
  }
}
