import type { ImportedText, UrlAnswer } from './importer-host';
import type { LoadedStylesheet, Origin } from './loaded-stylesheet';
import type { Snapshot } from './snapshot';
import type { Source } from './source';
import type { Lookup, Survey } from './survey';

/** The outcome of a load that the files alone decided. It holds while its evidence does. */
export interface Shortcut extends Omit<Origin, 'url'> {
  readonly forImport: boolean;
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

const entryBytes = 400;
const keptUrlBytes = 1000;

/** Where loads led in the compilations that have the same importers and editions. */
export class Scope {
  readonly urls = new Map<string, KeptUrl>();
  readonly texts = new Map<string, KeptText>();
  /** By the URL of the loading file, and then by the URL as written. */
  private readonly shortcuts = new Map<string | undefined, Map<string, Shortcut>>();
  private shortcutCount = 0;

  get bytes(): number {
    return (1 + this.shortcutCount + this.texts.size) * entryBytes + this.urls.size * keptUrlBytes;
  }

  shortcut(from: string | undefined, url: string): Shortcut | undefined {
    return this.shortcuts.get(from)?.get(url);
  }

  keepShortcut(from: string | undefined, url: string, shortcut: Shortcut): void {
    const byUrl = this.shortcuts.get(from) ?? new Map<string, Shortcut>();
    if (!byUrl.has(url)) this.shortcutCount++;
    this.shortcuts.set(from, byUrl.set(url, shortcut));
  }
}
