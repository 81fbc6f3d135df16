import { ScriptError } from '../source/errors';

/** A point that the loader can go back to. */
export interface Mark {
  readonly depth: number;
  readonly changes: number;
  readonly exchanges: number;
}

interface Exchange {
  readonly question: string;
  readonly answer: unknown;
}

/**
 * Lets loads be tried and then made again without the host seeing them twice. Going back forgets what was
 * learned since the mark, but keeps the host's answers, to give them out again when the same questions come.
 */
export class Journal {
  private depth = 0;
  private readonly changedMaps: Map<string, unknown>[] = [];
  private readonly changedKeys: string[] = [];
  private readonly exchanges: Exchange[] = [];
  /** The exchanges from here on wait to be given out again. */
  private next = 0;

  mark(): Mark {
    return { depth: this.depth++, changes: this.changedKeys.length, exchanges: this.next };
  }

  rewind(mark: Mark): void {
    while (this.changedKeys.length > mark.changes) this.changedMaps.pop()?.delete(this.changedKeys.pop() as string);
    this.next = mark.exchanges;
    this.commit(mark);
  }

  commit(mark: Mark): void {
    this.depth = mark.depth;
  }

  /** Adds a new key to `map`, until a rewind takes it out. */
  add<T>(map: Map<string, T>, key: string, value: T): void {
    map.set(key, value);
    if (this.depth === 0) return;
    this.changedMaps.push(map);
    this.changedKeys.push(key);
  }

  /** The waiting answer to `question` if there is one, or else what `askHost` returns or throws. */
  ask<T>(question: string, askHost: () => T): T {
    const { exchanges } = this;
    if (this.depth === 0 && this.next === exchanges.length) return askHost();
    let index = this.next;
    while (index < exchanges.length && exchanges[index].question !== question) index++;
    if (index === exchanges.length) exchanges.push({ question, answer: answerOrFailure(askHost) });
    if (index !== this.next) exchanges.splice(this.next, 0, ...exchanges.splice(index, 1));
    const { answer } = exchanges[this.next++];
    if (answer instanceof ScriptError) throw answer;
    return answer as T;
  }
}

function answerOrFailure(askHost: () => unknown): unknown {
  try {
    return askHost();
  } catch (error) {
    if (error instanceof ScriptError) return error;
    throw error;
  }
}
