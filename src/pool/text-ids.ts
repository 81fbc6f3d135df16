const mostVersions = 4;
const mostCharacters = 2 ** 24;

interface NumberedText {
  readonly id: number;
  readonly contents: string;
}

/** Numbers the texts that importers load, so that one which a worker holds need not be sent again. */
export class TextIds {
  /** The latest first. Bundlers rewrite some files for each entry. */
  private readonly byUrl = new Map<string, NumberedText[]>();
  private characters = 0;
  private lastId = 0;

  /** Equal contents give the same object, so that hundreds of compilations hold one copy. */
  identify(url: string, contents: string): NumberedText {
    const versions = this.byUrl.get(url) ?? [];
    const known = versions.find((version) => version.contents === contents);
    if (known !== undefined) return known;
    this.characters += url.length + contents.length;
    if (this.characters > mostCharacters) {
      this.byUrl.clear();
      this.characters = 0;
    }
    const text = { id: ++this.lastId, contents };
    this.byUrl.set(url, [text, ...versions.slice(0, mostVersions - 1)]);
    return text;
  }
}
