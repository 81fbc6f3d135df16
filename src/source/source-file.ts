export type Syntax = 'scss' | 'indented' | 'css';

/** A piece of text and where it came from. Offsets count UTF-16 code units; lines and columns start at 0. */
export class SourceFile {
  private lineStarts: number[] | undefined = undefined;

  constructor(
    readonly text: string,
    readonly url: string | undefined = undefined,
  ) {}

  get lineCount(): number {
    return this.starts().length;
  }

  lineAt(offset: number): number {
    return lastAtOrBefore(this.starts(), offset);
  }

  columnAt(offset: number): number {
    return offset - this.lineStart(this.lineAt(offset));
  }

  /** The offset at which `line` starts, or the end of the text for a line past the last. */
  lineStart(line: number): number {
    return this.starts()[line] ?? this.text.length;
  }

  private starts(): number[] {
    this.lineStarts ??= findLineStarts(this.text);
    return this.lineStarts;
  }
}

function findLineStarts(text: string): number[] {
  const starts = [0];
  if (text.includes('\r')) {
    for (const match of text.matchAll(/\r\n?|\n/g)) starts.push(match.index + match[0].length);
  } else {
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  }
  return starts;
}

/** The index of the last of the ascending offsets that is not past `offset`, or 0. */
export function lastAtOrBefore(sorted: readonly number[], offset: number): number {
  let low = 0;
  let high = sorted.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (sorted[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}
