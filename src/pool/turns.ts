/** How long all may stand still before one more gets a turn. */
const patienceMs = 100;

/**
 * Limits how many compilations ask their importers at once, since each may hold a file open. An importer may itself
 * wait for a compilation that has no turn yet, so the limit gives way when nothing moves.
 */
export class Turns {
  private running = 0;
  private readonly waiting: (() => void)[] = [];
  private hasMoved = false;
  private timer: NodeJS.Timeout | undefined = undefined;

  constructor(private readonly limit: number) {}

  async take<T>(work: () => Promise<T>): Promise<T> {
    if (this.running < this.limit) this.running++;
    else {
      this.timer ??= setInterval(() => this.check(), patienceMs);
      await new Promise<void>((resolve) => this.waiting.push(resolve));
    }
    try {
      return await work();
    } finally {
      if (--this.running < this.limit) this.admit();
    }
  }

  noteProgress(): void {
    this.hasMoved = true;
  }

  private check(): void {
    if (!this.hasMoved) this.admit();
    this.hasMoved = false;
  }

  private admit(): void {
    const next = this.waiting.shift();
    if (next !== undefined) this.running++;
    next?.();
    if (this.waiting.length > 0) return;
    clearInterval(this.timer);
    this.timer = undefined;
  }
}
