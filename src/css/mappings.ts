import { encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec';
import type { SourceFile } from '../source/source-file';
import type { Span } from '../source/span';

/** A place in the CSS, and the place in a source that it came from. */
export interface Mapping {
  readonly line: number;
  readonly column: number;
  /** An index into a list of files. */
  readonly source: number;
  readonly sourceLine: number;
  readonly sourceColumn: number;
}

const fieldCount = 5;

/** The mappings of one piece of CSS, counted from its own start, so that they hold wherever the piece is put. */
export class Mappings {
  readonly files: SourceFile[] = [];
  /** The line breaks in the text, and the length of what follows the last. */
  readonly lineBreaks: number;
  readonly lastLineLength: number;
  /** How many mappings at the start are the first one and its repeats on further lines. */
  readonly leadCount: number;
  /** The fields of each `Mapping` in turn. */
  private readonly fields: number[] = [];
  private encodedTail = '';
  private tailSources: readonly number[] | undefined = undefined;

  /** `origins` and `offsets` are those of the `Writer` that wrote `css`. */
  constructor(css: string, origins: readonly Span[], offsets: readonly number[]) {
    const { fields } = this;
    const sources = new Map<SourceFile, number>();
    let line = 0;
    let lineStart = 0;
    let nextBreak = css.indexOf('\n');
    let lastLine = -1;
    let lastOffset = -1;
    let source = 0;
    let sourceLine = -1;
    let sourceColumn = 0;
    let leadCount = 0;
    for (let i = 0; i < origins.length; i++) {
      const start = offsets[2 * i];
      const end = offsets[2 * i + 1];
      while (nextBreak >= 0 && nextBreak < start) {
        line++;
        lineStart = nextBreak + 1;
        nextBreak = css.indexOf('\n', lineStart);
      }
      const { file, start: sourceOffset } = origins[i];
      const originLine = file.lineAt(sourceOffset);
      // Browsers show lines only, so one mapping is enough for a source line on a line of CSS.
      if (start !== lastOffset && (line !== lastLine || originLine !== sourceLine)) {
        if (leadCount === 0) leadCount = fields.length / fieldCount;
        source = sources.get(file) ?? this.files.push(file) - 1;
        sources.set(file, source);
        sourceLine = originLine;
        sourceColumn = sourceOffset - file.lineStart(originLine);
        lastLine = line;
        lastOffset = start;
        if (start !== nextBreak || start === end)
          fields.push(line, start - lineStart, source, sourceLine, sourceColumn);
      }
      // A mapping ends with its line, so text of several lines needs one for each.
      while (nextBreak >= 0 && nextBreak < end) {
        lastLine = ++line;
        lastOffset = lineStart = nextBreak + 1;
        nextBreak = css.indexOf('\n', lineStart);
        if (lineStart !== nextBreak) fields.push(line, 0, source, sourceLine, sourceColumn);
      }
    }
    for (; nextBreak >= 0; nextBreak = css.indexOf('\n', lineStart)) {
      line++;
      lineStart = nextBreak + 1;
    }
    this.leadCount = leadCount || this.count;
    this.lineBreaks = line;
    this.lastLineLength = css.length - lineStart;
  }

  get count(): number {
    return this.fields.length / fieldCount;
  }

  at(index: number): Mapping {
    const { fields } = this;
    const at = index * fieldCount;
    return {
      line: fields[at],
      column: fields[at + 1],
      source: fields[at + 2],
      sourceLine: fields[at + 3],
      sourceColumn: fields[at + 4],
    };
  }

  /**
   * The encoding of all that follows the mapping after the lead. Each is relative to the one before, so it depends only on
   * `sources`, the numbers that the map gives to `files`.
   */
  tail(sources: readonly number[]): string {
    if (this.tailSources?.every((source, index) => source === sources[index])) return this.encodedTail;
    const { fields } = this;
    const lines: SourceMapSegment[][] = [];
    const from = this.leadCount * fieldCount;
    for (let at = from; at < fields.length; at += fieldCount) {
      const line = fields[at] - fields[from];
      while (lines.length <= line) lines.push([]);
      lines[line].push([fields[at + 1], sources[fields[at + 2]], fields[at + 3], fields[at + 4]]);
    }
    this.encodedTail = encode(lines).replace(/^[^,;]*/, '');
    this.tailSources = sources;
    return this.encodedTail;
  }
}
