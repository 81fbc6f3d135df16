// Compiling from inside this process, in decoded protocol messages: on a worker pool, or on the calling thread.
import type { MessageInitShape } from '@bufbuild/protobuf';
import type * as wire from '../protocol/generated/embedded_sass_pb';
import { decodeOutbound, encodeInbound, type Inbound } from '../protocol/messages';
import { LoadedEngine } from './loaded-engine';
import type { WorkerPool } from './pool';
import type { Settings } from './settings';

export type RequestInit = MessageInitShape<typeof wire.InboundMessage_CompileRequestSchema>;
export type CanonicalizeAnswer = MessageInitShape<typeof wire.InboundMessage_CanonicalizeResponseSchema>;
export type ImportAnswer = MessageInitShape<typeof wire.InboundMessage_ImportResponseSchema>;
export type FileImportAnswer = MessageInitShape<typeof wire.InboundMessage_FileImportResponseSchema>;
export type FunctionAnswer = MessageInitShape<typeof wire.InboundMessage_FunctionCallResponseSchema>;
export type MixinAnswer = MessageInitShape<typeof wire.InboundMessage_MixinCallResponseSchema>;

type Awaitable<T> = T | Promise<T>;

/**
 * The host's side of one compilation. An answer needs no `id`, and reports a failure as its `error` result.
 * What a handler throws ends the compilation and is thrown to its caller. Only `compileOnPool` takes promises.
 */
export interface Handlers {
  canonicalize?(request: wire.OutboundMessage_CanonicalizeRequest): Awaitable<CanonicalizeAnswer>;
  import?(request: wire.OutboundMessage_ImportRequest): Awaitable<ImportAnswer>;
  fileImport?(request: wire.OutboundMessage_FileImportRequest): Awaitable<FileImportAnswer>;
  functionCall?(request: wire.OutboundMessage_FunctionCallRequest): Awaitable<FunctionAnswer>;
  mixinCall?(request: wire.OutboundMessage_MixinCallRequest): Awaitable<MixinAnswer>;
  log?(event: wire.OutboundMessage_LogEvent): void;
}

type Message = wire.OutboundMessage['message'];

/** Compiles on a worker. Aborting `signal` cancels: the promise then resolves with a failure. */
export function compileOnPool(
  pool: WorkerPool,
  request: RequestInit,
  handlers: Handlers = {},
  signal?: AbortSignal,
): Promise<wire.OutboundMessage_CompileResponse> {
  return new Promise((resolve, reject) => {
    let hasFailed = false;
    const cancel = (): void => session.cancel();
    const fail = (error: unknown): void => {
      hasFailed = true;
      reject(error);
      cancel();
    };
    const session = pool.start(encodeInbound({ case: 'compileRequest', value: request }), (bytes, role) => {
      if (role === 'result') signal?.removeEventListener('abort', cancel);
      if (hasFailed) return;
      try {
        const message = decodeOutbound(bytes);
        if (role === 'result') return resolve(responseIn(message));
        if (message.case === 'logEvent') return handlers.log?.(message.value);
        const reply = replyTo(message, handlers);
        if (reply instanceof Promise) reply.then((encoded) => session.answer(encoded)).catch(fail);
        else session.answer(reply);
      } catch (error) {
        fail(error);
      }
    });
    if (signal?.aborted) cancel();
    else signal?.addEventListener('abort', cancel);
  });
}

/** Compiles on the calling thread, and keeps what later compilations can reuse. A handler may compile again. */
export class InlineCompiler {
  private engine: LoadedEngine | undefined = undefined;

  constructor(private readonly settings: Settings = {}) {}

  compile(request: RequestInit, handlers: Handlers = {}): wire.OutboundMessage_CompileResponse {
    this.engine ??= new LoadedEngine(this.settings);
    const result = this.engine.run(encodeInbound({ case: 'compileRequest', value: request }), {
      callbackId: 0,
      receivedAt: process.hrtime.bigint(),
      log: (bytes) => handlers.log?.(decodeOutbound(bytes).value as wire.OutboundMessage_LogEvent),
      ask: (bytes) => {
        const reply = replyTo(decodeOutbound(bytes), handlers);
        if (reply instanceof Promise) throw new Error('A synchronous compilation cannot wait for a promise.');
        return reply;
      },
      interruption: () => undefined,
    });
    return responseIn(decodeOutbound(result));
  }
}

function responseIn(message: Message): wire.OutboundMessage_CompileResponse {
  if (message.case === 'compileResponse') return message.value;
  throw new Error(`Protocol error: ${(message.value as wire.ProtocolError).message}`);
}

function replyTo(message: Message, handlers: Handlers): Awaitable<Uint8Array> {
  switch (message.case) {
    case 'canonicalizeRequest':
      return encodeReply('canonicalizeResponse', message.value.id, handlers.canonicalize?.(message.value));
    case 'importRequest':
      return encodeReply('importResponse', message.value.id, handlers.import?.(message.value));
    case 'fileImportRequest':
      return encodeReply('fileImportResponse', message.value.id, handlers.fileImport?.(message.value));
    case 'functionCallRequest':
      return encodeReply('functionCallResponse', message.value.id, handlers.functionCall?.(message.value));
    case 'mixinCallRequest':
      return encodeReply('mixinCallResponse', message.value.id, handlers.mixinCall?.(message.value));
    default:
      throw new Error(`${message.case} is no callback.`);
  }
}

function encodeReply(kind: Inbound['case'], id: number, answer: Awaitable<object> | undefined): Awaitable<Uint8Array> {
  if (answer === undefined) throw new Error(`No handler gave a ${kind}.`);
  if (answer instanceof Promise) return answer.then((settled) => encodeReply(kind, id, settled));
  return encodeInbound({ case: kind, value: { ...answer, id } } as Inbound);
}
