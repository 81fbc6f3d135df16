import { encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec';
import type { SourceFile } from '../source/source-file';
import { dataUrl } from '../source/url';
import type { Mapping, Mappings } from './mappings';

export interface SourceMapOptions {
  readonly includeSources?: boolean;
  /** How the map names the source with this canonical URL. */
  readonly sourceMapUrl?: (canonicalUrl: string) => string;
}

/** Joins the mappings of pieces of CSS, given in order with the text between them, into one source map. */
export class SourceMapBuilder {
  private readonly files: SourceFile[] = [];
  private readonly sourceByUrl = new Map<string | undefined, number>();
  /** Each mapping that is not yet encoded, after the one that it follows; and the encoded text around each. */
  private readonly pairs: SourceMapSegment[][] = [];
  private readonly between = [''];
  private line = 0;
  private column = 0;
  private last: Mapping | undefined = undefined;

  /** Passes over text that has no mappings. */
  skip(text: string): void {
    for (let i = 0; i < text.length; i++) {
      if (text[i] === '\n') {
        this.line++;
        this.column = 0;
      } else this.column++;
    }
  }

  add(mappings: Mappings): void {
    if (mappings.count > 0) this.appendAll(mappings);
    this.column = mappings.lineBreaks === 0 ? this.column + mappings.lastLineLength : mappings.lastLineLength;
    this.line += mappings.lineBreaks;
  }

  /** `quote` gives a file's text as a JSON string. */
  toJson(options: SourceMapOptions, quote: (file: SourceFile) => string): string {
    const urls = this.files.map(({ url, text }) =>
      url === undefined ? dataUrl(text) : (options.sourceMapUrl?.(url) ?? url),
    );
    let json = `{"version":3,"sourceRoot":"","sources":${JSON.stringify(urls)},"names":[],"mappings":"${this.encodeMappings()}"`;
    if (options.includeSources) {
      json += ',"sourcesContent":[';
      for (const [index, file] of this.files.entries()) json += index === 0 ? quote(file) : `,${quote(file)}`;
      json += ']';
    }
    return `${json}}`;
  }

  private appendAll(mappings: Mappings): void {
    const { count, leadCount } = mappings;
    const { last } = this;
    const first = mappings.at(0);
    // As within a piece, a source line is mapped once on a line of CSS, and that mapping covers what follows.
    const isCovered = last?.line === this.line + first.line && last.sourceLine === first.sourceLine;
    const sources = this.numberFiles(mappings, isCovered);
    for (let i = isCovered ? 1 : 0; i < leadCount; i++) {
      const mapping = this.placed(mappings.at(i), sources);
      this.append(isCovered ? { ...last, line: mapping.line, column: mapping.column } : mapping);
    }
    if (count === leadCount) return;
    this.append(this.placed(mappings.at(leadCount), sources));
    this.between[this.pairs.length] += mappings.tail(sources);
    this.last = this.placed(mappings.at(count - 1), sources);
  }

  /** The numbers of the piece's files. Files are numbered in the order of their first mappings. */
  private numberFiles(mappings: Mappings, skipsLead: boolean): number[] {
    if (skipsLead && !this.sourceByUrl.has(mappings.files[0].url)) {
      for (let i = mappings.leadCount; i < mappings.count; i++) this.numberOf(mappings.files[mappings.at(i).source]);
      return mappings.files.map((file) => this.sourceByUrl.get(file.url) ?? 0);
    }
    return mappings.files.map((file) => this.numberOf(file));
  }

  private numberOf(file: SourceFile): number {
    const source = this.sourceByUrl.get(file.url) ?? this.files.push(file) - 1;
    this.sourceByUrl.set(file.url, source);
    return source;
  }

  private placed({ line, column, source, sourceLine, sourceColumn }: Mapping, sources: readonly number[]): Mapping {
    return {
      line: this.line + line,
      column: line === 0 ? this.column + column : column,
      source: sources[source],
      sourceLine,
      sourceColumn,
    };
  }

  private append(mapping: Mapping): void {
    const last = this.last ?? { line: 0, column: 0, source: 0, sourceLine: 0, sourceColumn: 0 };
    const isSameLine = mapping.line === last.line;
    const separator = isSameLine ? (this.last === undefined ? '' : ',') : ';'.repeat(mapping.line - last.line);
    this.between[this.pairs.length] += separator;
    this.between.push('');
    this.pairs.push([
      [isSameLine ? last.column : 0, last.source, last.sourceLine, last.sourceColumn],
      [mapping.column, mapping.source, mapping.sourceLine, mapping.sourceColumn],
    ]);
    this.last = mapping;
  }

  /** Each call of the encoder costs a large buffer, so all pairs go through one, as the lines of a map. */
  private encodeMappings(): string {
    const lines = encode(this.pairs).split(';');
    let text = this.between[0];
    for (let i = 0; i < this.pairs.length; i++) text += lines[i].slice(lines[i].indexOf(',') + 1) + this.between[i + 1];
    return text;
  }
}
