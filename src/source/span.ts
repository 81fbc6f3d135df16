import type { SourceFile } from './source-file';

/** A stretch of a source file. Lines and columns are worked out only for something that is shown. */
export class Span {
  constructor(
    readonly file: SourceFile,
    readonly start: number,
    readonly end: number,
  ) {}

  get text(): string {
    return this.file.text.slice(this.start, this.end);
  }

  /** The smallest span that covers this one and `other`, which lies in the same file. */
  expand(other: Span): Span {
    return new Span(this.file, Math.min(this.start, other.start), Math.max(this.end, other.end));
  }

  /** The part between two offsets that count from this span's start. */
  subspan(start: number, end: number = this.end - this.start): Span {
    return new Span(this.file, this.start + start, this.start + end);
  }

  contains(other: Span): boolean {
    return this.file === other.file && this.start <= other.start && other.end <= this.end;
  }

  equals(other: Span): boolean {
    return this.file === other.file && this.start === other.start && this.end === other.end;
  }
}

/** A further place that a message points at. */
export interface LabelledSpan {
  readonly span: Span;
  readonly label: string;
}
