import type { Edition } from '../source/edition';
import { SourceFile, type Syntax } from '../source/source-file';
import { dataUrl } from '../source/url';
import { parseStylesheet } from '../syntax/parse';
import type { LoadedStylesheet } from './loaded-stylesheet';

/** Roughly what a tree and the code prepared from it take, for each character of source. */
const treeBytesPerCharacter = 24;

/** The contents that a canonical URL has, and the stylesheets made from them. */
export class Source {
  readonly file: SourceFile;
  /** On the clock of `Snapshot.checkedAt`. */
  usedAt = 0;
  /** The last compilation that loaded it as a dependency. */
  dependencyIn = 0;
  readonly bytes: number;
  private readonly variants: { readonly edition: Edition; readonly loaded: LoadedStylesheet }[] = [];
  private contentsUrl: string | undefined = undefined;

  constructor(
    readonly url: string,
    text: string,
    readonly syntax: Syntax,
  ) {
    this.file = new SourceFile(text, url);
    this.bytes = 400 + url.length + text.length * treeBytesPerCharacter;
  }

  get dataUrl(): string {
    this.contentsUrl ??= dataUrl(this.file.text);
    return this.contentsUrl;
  }

  /** Parses once for each edition. */
  loaded(importerKey: string, isDependency: boolean, edition: Edition): LoadedStylesheet {
    let stylesheet: LoadedStylesheet['stylesheet'] | undefined;
    for (const { edition: parsedAs, loaded } of this.variants) {
      if (parsedAs !== edition) continue;
      if (loaded.importerKey === importerKey && loaded.isDependency === isDependency) return loaded;
      stylesheet = loaded.stylesheet;
    }
    stylesheet ??= parseStylesheet(this.file, this.syntax, edition);
    const loaded = { url: this.url, importerKey, isDependency, stylesheet };
    // A host may number its importers anew for every compilation.
    if (this.variants.push({ edition, loaded }) > 16) this.variants.shift();
    return loaded;
  }
}
