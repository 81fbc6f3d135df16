import type { Handlers } from './handlers';

type Callback = Exclude<keyof Handlers, 'log'>;
type Ask = (question: object) => unknown;

const callbacks: readonly Callback[] = ['canonicalize', 'import', 'fileImport', 'functionCall', 'mixinCall'];

/** What a host has been told and has answered, so that a compilation can run again without the host noticing. */
export class Transcript {
  /** For each question, its answers in order. One that is still awaited is a promise. */
  private readonly answers = new Map<string, unknown[]>();
  private messageCount = 0;

  constructor(private readonly host: Handlers) {}

  /** Handlers for one run. They pass on to the host only what no earlier run has. */
  nextRun(): Handlers {
    let messageCount = 0;
    const timesAsked = new Map<unknown[], number>();
    const handlers = this.answering((answers) => {
      const index = timesAsked.get(answers) ?? 0;
      timesAsked.set(answers, index + 1);
      return index;
    });
    handlers.log = (event) => {
      if (++messageCount <= this.messageCount) return;
      this.messageCount = messageCount;
      this.host.log?.(event);
    };
    return handlers;
  }

  /** `choose` says which of a question's answers is due. If there is no such answer yet, the host is asked. */
  private answering(choose: (answers: unknown[]) => number): Handlers {
    const handlers: Record<string, Ask> = {};
    for (const callback of callbacks) {
      handlers[callback] = (question) => {
        const answers = this.answersTo(callback, question);
        const index = choose(answers);
        answers[index] ??= (this.host[callback] as Ask | undefined)?.(question);
        return answers[index];
      };
    }
    return handlers;
  }

  private answersTo(callback: Callback, question: object): unknown[] {
    // The id belongs to the run.
    const key = callback + JSON.stringify({ ...question, id: 0 });
    const answers = this.answers.get(key) ?? [];
    this.answers.set(key, answers);
    return answers;
  }
}
