import { type Answer, isSameAnswer } from '../protocol/exchanges';

const entryBytes = 300;

/**
 * What the importers in this process have said to one worker. It serves for guesses and never in place of an answer,
 * so it need not tell one project from another.
 */
export class ImporterMemory {
  private readonly answers = new Map<string, Answer>();
  private readonly texts = new Map<number, string>();
  private readonly varying = new Set<string>();
  private textBytes = 0;

  constructor(private readonly maxBytes: number) {}

  answer(question: string): Answer | undefined {
    return this.answers.get(question);
  }

  keepAnswer(question: string, answer: Answer): void {
    const earlier = this.answers.get(question);
    if (earlier !== undefined && isSameAnswer(earlier, answer)) return;
    if (earlier?.kind === 'text') this.varying.add(question);
    this.answers.set(question, answer);
  }

  /** Whether loading it has given different texts. */
  varies(question: string): boolean {
    return this.varying.has(question);
  }

  text(id: number): string | undefined {
    return this.texts.get(id);
  }

  /** Returns the copy that is kept, which the cache of trees can then recognise without comparing. */
  keepText(id: number, contents: string): string {
    const held = this.texts.get(id);
    if (held !== undefined) return held;
    this.texts.set(id, contents);
    this.textBytes += contents.length;
    return contents;
  }

  /** Call it between compilations. One compilation brings back all that the next needs, so it forgets everything. */
  trim(): void {
    if (this.textBytes + entryBytes * (this.answers.size + this.texts.size) <= this.maxBytes) return;
    this.answers.clear();
    this.varying.clear();
    this.texts.clear();
    this.textBytes = 0;
  }
}
