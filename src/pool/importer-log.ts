import type { CanonicalizeAnswer, FileImportAnswer, Handlers, ImportAnswer } from '../engine/handlers';
import type { UrlQuestion } from '../load/importer-host';
import {
  type Answer,
  type Exchange,
  isSameAnswer,
  loadKey,
  questionOf,
  type UrlMethod,
  urlKey,
} from '../protocol/exchanges';
import type * as wire from '../protocol/generated/embedded_sass_pb';
import type { TextIds } from './text-ids';

type Awaitable<T> = T | Promise<T>;
type UrlReply = CanonicalizeAnswer | FileImportAnswer;
type LoadQuestion = Pick<wire.OutboundMessage_ImportRequest, 'importerId' | 'url' | 'heldTextId'>;

/** Asks the importers of one compilation, and notes their answers for the next time that its request is sent. */
export class ImporterLog {
  readonly exchanges: Exchange[] = [];
  /** The host's, with the importers behind this log. */
  readonly handlers: Handlers;
  /** A worker that lacks a text asks for it, though the importer has been asked already. */
  private readonly loaded = new Map<string, ImportAnswer>();

  constructor(
    private readonly host: Handlers,
    private readonly texts: TextIds,
  ) {
    this.handlers = {
      ...host,
      canonicalize: (request) => this.find('canonicalize', request) as Awaitable<CanonicalizeAnswer>,
      fileImport: (request) => this.find('fileImport', request) as Awaitable<FileImportAnswer>,
      import: (request) => this.load(request, false),
    };
  }

  /** Asks a question of a forecast, and says whether the answer is the expected one. */
  confirm([key, expected]: Exchange): Awaitable<boolean> {
    const question = questionOf(key);
    const heldTextId = expected.kind === 'text' ? expected.id : 0;
    const reply: Awaitable<object> =
      question.method === 'import'
        ? this.load({ ...question, heldTextId }, true)
        : this.find(question.method, question);
    return after(reply, () => isSameAnswer(expected, (this.exchanges.at(-1) as Exchange)[1]));
  }

  private find(
    method: UrlMethod,
    question: Omit<UrlQuestion, 'containingUrl'> & { containingUrl?: string },
  ): Awaitable<UrlReply> {
    const ask = this.host[method] as (question: object) => Awaitable<UrlReply>;
    return after(ask(question), (reply) => {
      const { result, containingUrlUnused = false } = reply;
      const answer: Answer =
        result?.case === 'error'
          ? { kind: 'error', message: result.value }
          : { kind: 'url', url: result?.value, containingUrlUnused };
      this.exchanges.push([urlKey(method, question, question.containingUrl), answer]);
      return reply;
    });
  }

  private load(question: LoadQuestion, isAhead: boolean): Awaitable<ImportAnswer> {
    const key = loadKey(question.importerId, question.url);
    const ask = this.host.import as (question: object) => Awaitable<ImportAnswer>;
    return after(this.loaded.get(key) ?? ask(question), (reply): ImportAnswer => {
      const { result } = reply;
      if (result?.case !== 'success') {
        this.exchanges.push([
          key,
          result?.case === 'error' ? { kind: 'error', message: result.value } : { kind: 'nothing' },
        ]);
        return reply;
      }
      const { syntax = 0, sourceMapUrl } = result.value;
      const { id, contents: text } = this.texts.identify(question.url, result.value.contents ?? '');
      const contents = id === question.heldTextId ? undefined : text;
      this.loaded.set(key, { result: { case: 'success', value: { contents: text, syntax, sourceMapUrl } } });
      this.exchanges.push([key, { kind: 'text', id, syntax, sourceMapUrl, contents: isAhead ? contents : undefined }]);
      return { result: { case: 'success', value: { textId: id, contents, syntax, sourceMapUrl } } };
    });
  }
}

function after<T, U>(value: Awaitable<T>, next: (settled: T) => U): Awaitable<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}
