import type { ImportedText, UrlAnswer, UrlQuestion } from '../load/importer-host';
import { type Answer, type Exchange, loadKey, type UrlMethod, urlKey } from '../protocol/exchanges';
import { type Channel, RemoteHost } from '../protocol/remote-host';
import { syntaxFromWire, withoutByteOrderMark } from '../protocol/request';
import { ScriptError } from '../source/errors';
import type { DrawingOptions } from '../source/excerpt';
import type { ImporterMemory } from './importer-memory';

/** The importers' answers that one compilation has, each to be given out once. */
class Supply {
  private readonly byQuestion = new Map<string, Answer[]>();

  constructor(exchanges: readonly Exchange[]) {
    for (const [question, answer] of exchanges) {
      const earlier = this.byQuestion.get(question);
      if (earlier === undefined) this.byQuestion.set(question, [answer]);
      else earlier.push(answer);
    }
  }

  take(question: string): Answer | undefined {
    return this.byQuestion.get(question)?.shift();
  }
}

/** Stands in for the host where the request has no answer. Undefined has the host asked after all. */
export type Guesser = (question: string, remembered: Answer | undefined) => Answer | undefined;

/**
 * The JavaScript API as a host. Its request brings the answers that importers have given ahead of time, and it leaves
 * out texts that this worker holds.
 */
export class LocalHost extends RemoteHost {
  guesser: Guesser | undefined = undefined;
  private readonly exchanges: Exchange[];
  private supply: Supply;

  constructor(
    channel: Channel,
    style: DrawingOptions,
    answers: string,
    readonly memory: ImporterMemory,
  ) {
    super(channel, style);
    this.exchanges = JSON.parse(answers);
    this.supply = new Supply(this.exchanges);
  }

  /** Makes all answers so far available again. */
  rewind(): void {
    this.supply = new Supply(this.exchanges);
  }

  override canonicalize(question: UrlQuestion): UrlAnswer {
    return this.urlAnswer('canonicalize', question, () => super.canonicalize(question));
  }

  override findFile(question: UrlQuestion): UrlAnswer {
    return this.urlAnswer('fileImport', question, () => super.findFile(question));
  }

  override load(importerId: number, url: string): ImportedText | undefined {
    const question = loadKey(importerId, url);
    const answer = this.answer(question, question, () => this.askForText(importerId, url));
    if (answer.kind !== 'text') return undefined;
    const { id, syntax, sourceMapUrl } = answer;
    return { contents: this.memory.text(id) as string, syntax: syntaxFromWire(syntax), sourceMapUrl };
  }

  private urlAnswer(method: UrlMethod, question: UrlQuestion, ask: () => UrlAnswer): UrlAnswer {
    const key = urlKey(method, question, question.containingUrl);
    return this.answer(key, urlKey(method, question), () => ({ kind: 'url', ...ask() })) as Answer & UrlAnswer;
  }

  /** `topic` is the question without the file that it comes from, under which answers are remembered. */
  private answer(question: string, topic: string, ask: () => Answer): Answer {
    let answer = this.withTextHeld(this.supply.take(question));
    const guess = answer === undefined ? this.guesser?.(question, this.memory.answer(topic)) : undefined;
    if (guess !== undefined) return guess;
    if (answer === undefined) {
      answer = this.orError(ask);
      if (this.guesser !== undefined) this.exchanges.push([question, answer]);
    }
    if (answer.kind === 'error') throw new ScriptError(answer.message);
    this.memory.keepAnswer(topic, answer);
    return answer;
  }

  /** Undefined for a text that was left out for another worker. */
  private withTextHeld(answer: Answer | undefined): Answer | undefined {
    if (answer?.kind !== 'text') return answer;
    if (answer.contents === undefined) return this.memory.text(answer.id) === undefined ? undefined : answer;
    this.memory.keepText(answer.id, withoutByteOrderMark(answer.contents));
    return { ...answer, contents: undefined };
  }

  private askForText(importerId: number, url: string): Answer {
    const held = this.memory.answer(loadKey(importerId, url));
    const heldTextId = held?.kind === 'text' ? held.id : 0;
    const success = this.askForImport({ importerId, url, heldTextId });
    if (success === undefined) return { kind: 'nothing' };
    const { textId: id, contents, syntax, sourceMapUrl } = success;
    this.memory.keepText(id, withoutByteOrderMark(contents));
    return { kind: 'text', id, syntax, sourceMapUrl };
  }

  private orError(ask: () => Answer): Answer {
    try {
      return ask();
    } catch (error) {
      if (this.hasChannelThrown || !(error instanceof ScriptError)) throw error;
      return { kind: 'error', message: error.message };
    }
  }
}
