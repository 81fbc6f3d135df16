import type { Paths } from './paths';
import type { SourceFile } from './source-file';
import type { LabelledSpan, Span } from './span';

export interface DrawingOptions {
  /** Whether to use terminal colours. */
  readonly color?: boolean;
  /** Whether to draw with ASCII characters only. */
  readonly ascii?: boolean;
  /** Without it, a file is named by its URL. */
  readonly paths?: Paths;
}

const unicodeGlyphs = {
  top: '╷',
  bottom: '╵',
  vertical: '│',
  horizontal: '─',
  secondary: '━',
  crossing: '┼',
  topCorner: '┌',
  bottomCorner: '└',
  opening: '┌',
  closing: '└',
};
const asciiGlyphs: typeof unicodeGlyphs = {
  top: ',',
  bottom: "'",
  vertical: '|',
  horizontal: '-',
  secondary: '=',
  crossing: '+',
  topCorner: ',',
  bottomCorner: "'",
  opening: '/',
  closing: '\\',
};

const red = 31;
export const blue = 34;

/** `text` under a terminal's graphic rendition `code`, if colours are on. */
export function paint(text: string, code: number, { color }: DrawingOptions): string {
  return color ? `\x1b[${code}m${text}\x1b[0m` : text;
}

/** A span as lines and columns. It never ends at the start of a later line. */
interface Highlight {
  readonly file: SourceFile;
  readonly startLine: number;
  readonly startColumn: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly label: string | undefined;
  readonly isPrimary: boolean;
}

/** The highlights that are drawn in one box, and the lines that they touch. */
interface Section {
  readonly file: SourceFile;
  readonly highlights: readonly Highlight[];
  readonly lines: readonly number[];
}

/** The source lines around `span` and the `secondary` spans, with each one marked. There is no final line break. */
export function drawExcerpt(
  span: Span,
  label: string | undefined,
  secondary: readonly LabelledSpan[],
  options: DrawingOptions,
): string {
  const highlights = [
    toHighlight(span, secondary.length > 0 ? (label ?? '') : undefined, true),
    ...secondary.map((each) => toHighlight(each.span, each.label, false)),
  ];
  return new Excerpt(toSections(highlights), options).draw();
}

function lineText(file: SourceFile, line: number): string {
  return file.text.slice(file.lineStart(line), file.lineStart(line + 1)).replace(/\r?\n$|\r$/, '');
}

function toHighlight({ file, start, end }: Span, label: string | undefined, isPrimary: boolean): Highlight {
  const endsAfterLineBreak = end > 0 && file.columnAt(end) === 0 && (start < end || end >= file.text.length);
  const endLine = file.lineAt(endsAfterLineBreak ? end - 1 : end);
  const endColumn = Math.min(end - file.lineStart(endLine), lineText(file, endLine).length);
  const startLine = Math.min(file.lineAt(start), endLine);
  const startColumn = Math.min(start - file.lineStart(startLine), lineText(file, startLine).length);
  return { file, startLine, startColumn, endLine, endColumn, label, isPrimary };
}

/** Sources without a URL cannot be told apart, so each of their highlights has a section to itself. */
function toSections(highlights: readonly Highlight[]): Section[] {
  const groups = new Map<string | Highlight, Highlight[]>();
  for (const highlight of highlights) {
    const key = highlight.file.url ?? highlight;
    groups.set(key, [...(groups.get(key) ?? []), highlight]);
  }
  return [...groups.values()].map((group) => {
    const lines = new Set<number>();
    for (const { startLine, endLine } of group) for (let line = startLine; line <= endLine; line++) lines.add(line);
    const { file } = group[0];
    group.sort((a, b) => a.startLine - b.startLine || a.startColumn - b.startColumn);
    return { file, highlights: group, lines: [...lines].sort((a, b) => a - b) };
  });
}

function isMultiline(highlight: Highlight): boolean {
  return highlight.startLine !== highlight.endLine;
}

function touches(highlight: Highlight, line: number): boolean {
  return highlight.startLine <= line && line <= highlight.endLine;
}

function expandTabs(text: string): string {
  return text.replaceAll('\t', '    ');
}

function widthUpTo(text: string, column: number): number {
  return expandTabs(text.slice(0, column)).length;
}

class Excerpt {
  private readonly glyphs: typeof unicodeGlyphs;
  private readonly numberWidth: number;
  /** Between the line numbers and the text, each multi-line highlight runs down a lane while it is open. */
  private readonly lanes: (Highlight | undefined)[];
  private readonly rows: string[] = [];

  constructor(
    private readonly sections: readonly Section[],
    private readonly options: DrawingOptions,
  ) {
    this.glyphs = options.ascii ? asciiGlyphs : unicodeGlyphs;
    const hasGap = sections.some(({ lines }) => lines[lines.length - 1] - lines[0] >= lines.length);
    const lastLine = sections[sections.length - 1].lines.at(-1) as number;
    this.numberWidth = 1 + Math.max(String(lastLine + 1).length, hasGap ? 3 : 0);
    const overlaps = sections.flatMap(({ highlights }) => {
      const multiline = highlights.filter(isMultiline);
      return multiline.map(({ startLine }) => multiline.filter((other) => touches(other, startLine)).length);
    });
    this.lanes = new Array(Math.max(0, ...overlaps)).fill(undefined);
  }

  draw(): string {
    const { glyphs, rows, options } = this;
    for (const section of this.sections) {
      const { file, lines } = section;
      if (this.sections.length === 1 || file.url === undefined) rows.push(this.margin('', glyphs.top));
      else {
        const arrow = paint(`${glyphs.horizontal.repeat(2)}>`, blue, options);
        rows.push(`${this.margin('', glyphs.topCorner)}${arrow} ${options.paths?.prettyUrl(file.url) ?? file.url}`);
      }
      for (const [index, line] of lines.entries()) {
        if (index > 0 && lines[index - 1] !== line - 1) rows.push(this.margin('...'));
        this.drawLine(section, line);
      }
      rows.push(this.margin('', glyphs.bottom));
    }
    return rows.join('\n');
  }

  private drawLine(section: Section, line: number): void {
    const highlights = section.highlights.filter((highlight) => touches(highlight, line));
    const { file } = highlights[0];
    const text = lineText(file, line);
    for (const highlight of highlights) {
      const startsLine = highlight.startLine === line && text.slice(0, highlight.startColumn).trim() === '';
      if (startsLine && isMultiline(highlight)) this.open(highlight);
    }
    const primary = highlights.find((highlight) => highlight.isPrimary);
    const lanes = this.lanesBesideText(line, text);
    // Dart Sass keeps the carriage return of a line that it shows by itself.
    const ending = !isMultiline(highlights[0]) && file.text[file.lineStart(line) + text.length] === '\r' ? '\r' : '';
    this.rows.push(`${this.margin(String(line + 1))} ${lanes}${this.paintedText(text, line, primary)}${ending}`);
    if (primary !== undefined) this.drawPointer(primary, line, text);
    for (const highlight of highlights) if (highlight !== primary) this.drawPointer(highlight, line, text);
  }

  private paintedText(text: string, line: number, primary: Highlight | undefined): string {
    if (primary === undefined) return expandTabs(text);
    const start = primary.startLine === line ? primary.startColumn : 0;
    const end = primary.endLine === line ? primary.endColumn : text.length;
    return expandTabs(text.slice(0, start) + this.paintAs(primary, text.slice(start, end)) + text.slice(end));
  }

  private drawPointer(highlight: Highlight, line: number, text: string): void {
    const { horizontal, secondary, topCorner, bottomCorner } = this.glyphs;
    const start = widthUpTo(text, highlight.startColumn);
    const end = widthUpTo(text, highlight.endColumn);
    const label = highlight.label === undefined ? '' : this.paintAs(highlight, ` ${highlight.label}`);
    let row: string | undefined;
    if (!isMultiline(highlight)) {
      const underline = (highlight.isPrimary ? '^' : secondary).repeat(Math.max(1, end - start));
      const lanes = this.lanes.map((other) => (other ? this.paintAs(other, this.glyphs.vertical) : ' ')).join('');
      row = (lanes && `${lanes} `) + this.paintAs(highlight, ' '.repeat(start) + underline) + label;
    } else if (!this.lanes.includes(highlight)) {
      this.open(highlight);
      row = this.lanesTurning(highlight, topCorner) + this.paintAs(highlight, `${horizontal.repeat(start + 1)}^`);
    } else if (highlight.endLine === line) {
      const arm =
        highlight.endColumn === text.length ? horizontal.repeat(3) : `${horizontal.repeat(Math.max(1, end))}^`;
      if (!endsBesideText(highlight, line, text)) {
        row = this.lanesTurning(highlight, bottomCorner) + this.paintAs(highlight, arm) + label;
      }
      this.lanes[this.lanes.indexOf(highlight)] = undefined;
    }
    if (row !== undefined) this.rows.push(`${this.margin('')} ${row}`);
  }

  private open(highlight: Highlight): void {
    this.lanes[this.lanes.indexOf(undefined)] = highlight;
  }

  /** The lanes on a row of source text, where highlights that take whole lines open and close. */
  private lanesBesideText(line: number, text: string): string {
    const { horizontal, vertical, crossing, opening, closing } = this.glyphs;
    let opener: Highlight | undefined;
    let row = '';
    for (const highlight of this.lanes) {
      if (highlight === undefined) row += opener ? this.paintAs(opener, horizontal) : ' ';
      else if (highlight.startLine === line) {
        row += this.paintAs(highlight, opening);
        opener ??= highlight;
      } else if (endsBesideText(highlight, line, text)) row += this.paintAs(highlight, closing);
      else row += this.paintAs(opener ?? highlight, opener ? crossing : vertical);
    }
    return row && `${row} `;
  }

  /** The lanes on a row where `highlight` turns out of its lane to point at the text. */
  private lanesTurning(highlight: Highlight, corner: string): string {
    const { horizontal, vertical, crossing } = this.glyphs;
    const own = this.lanes.indexOf(highlight);
    const cells = this.lanes.map((other, lane) => {
      if (lane < own) return other ? this.paintAs(other, vertical) : ' ';
      return this.paintAs(highlight, lane === own ? corner : other ? crossing : horizontal);
    });
    return cells.join('');
  }

  private margin(text: string, glyph: string = this.glyphs.vertical): string {
    return paint(text.padEnd(this.numberWidth) + glyph, blue, this.options);
  }

  private paintAs(highlight: Highlight, text: string): string {
    return paint(text, highlight.isPrimary ? red : blue, this.options);
  }
}

/** Whether a multi-line highlight needs no row of its own to end on. */
function endsBesideText(highlight: Highlight, line: number, text: string): boolean {
  return highlight.endLine === line && highlight.endColumn === text.length && highlight.label === undefined;
}
