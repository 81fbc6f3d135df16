import type { Channel } from '../protocol/remote-host';
import { PendingAnswer } from './inline-channel';

/** What keeping an answer takes besides its bytes. */
const overheadBytes = 200;

/** What a host has been told and has answered, so that a compilation can run again without the host noticing. */
export class Transcript {
  /** The answers to each question in order, by its fingerprint. */
  private readonly answers = new Map<number, Uint8Array[]>();
  private readonly randomNumbers: number[] = [];
  private messageCount = 0;
  private bytes = 0;

  /** It keeps no answers beyond `mostBytes`. */
  constructor(
    private readonly host: Channel,
    private readonly mostBytes = Number.POSITIVE_INFINITY,
  ) {}

  get isComplete(): boolean {
    return this.bytes <= this.mostBytes;
  }

  /** A channel for one run. It passes on to the host only what no earlier run has. */
  nextRun(): Channel {
    const timesAsked = new Map<number, number>();
    let messageCount = 0;
    let drawn = 0;
    return {
      ...this.host,
      ask: (question) => {
        if (!this.isComplete) return this.host.ask(question);
        const key = fingerprint(question);
        const times = timesAsked.get(key) ?? 0;
        timesAsked.set(key, times + 1);
        return this.answers.get(key)?.[times] ?? this.askHost(question, key);
      },
      log: (event) => {
        if (++messageCount <= this.messageCount) return;
        this.messageCount = messageCount;
        this.host.log(event);
      },
      // Other numbers would lead to other questions.
      random: () => (this.randomNumbers[drawn++] ??= Math.random()),
    };
  }

  /** A channel that asks the host a question only if nobody has yet. */
  firstAnswers(): Channel {
    const ask = (question: Uint8Array): Uint8Array | string => {
      const key = fingerprint(question);
      return this.answers.get(key)?.[0] ?? this.askHost(question, key);
    };
    return { ...this.host, ask };
  }

  private askHost(question: Uint8Array, key: number): Uint8Array | string {
    try {
      const answer = this.host.ask(question);
      return typeof answer === 'string' ? answer : this.keep(key, answer);
    } catch (error) {
      if (!(error instanceof PendingAnswer)) throw error;
      throw new PendingAnswer(error.promise.then((answer) => this.keep(key, answer)));
    }
  }

  private keep(key: number, answer: Uint8Array): Uint8Array {
    const earlier = this.answers.get(key);
    if (earlier === undefined) this.answers.set(key, [answer]);
    else earlier.push(answer);
    this.bytes += answer.buffer.byteLength + overheadBytes;
    if (!this.isComplete) this.answers.clear();
    return answer;
  }
}

/** 53 bits of hash stand for a question, whose arguments may be large. Its `id` is left out, as the run's own. */
function fingerprint(question: Uint8Array): number {
  const kindEnd = varintEnd(question, 0);
  let start = varintEnd(question, kindEnd);
  if (question[start] === idTag) start = varintEnd(question, start + 1);
  let low = question[0] + 256 * kindEnd;
  let high = ~low;
  for (let i = start; i < question.length; i++) {
    low = Math.imul(low ^ question[i], 0x9e3779b1);
    low ^= low >>> 15;
    high = Math.imul(high ^ question[i], 0x85ebca6b);
    high ^= high >>> 13;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

/** Every callback has its `id` as field 1, which is written first. */
const idTag = 8;

function varintEnd(bytes: Uint8Array, start: number): number {
  let end = start;
  while (bytes[end] >= 0x80) end++;
  return end + 1;
}
