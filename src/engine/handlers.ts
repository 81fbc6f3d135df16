// The host's side of a compilation inside this process, in decoded protocol messages.
import type { MessageInitShape } from '@bufbuild/protobuf';
import type * as wire from '../protocol/generated/embedded_sass_pb';
import { encodeInbound, type Inbound } from '../protocol/messages';

export type RequestInit = MessageInitShape<typeof wire.InboundMessage_CompileRequestSchema>;
export type CanonicalizeAnswer = MessageInitShape<typeof wire.InboundMessage_CanonicalizeResponseSchema>;
export type ImportAnswer = MessageInitShape<typeof wire.InboundMessage_ImportResponseSchema>;
export type FileImportAnswer = MessageInitShape<typeof wire.InboundMessage_FileImportResponseSchema>;
export type FunctionAnswer = MessageInitShape<typeof wire.InboundMessage_FunctionCallResponseSchema>;
export type MixinAnswer = MessageInitShape<typeof wire.InboundMessage_MixinCallResponseSchema>;
export type UrlRewriteAnswer = MessageInitShape<typeof wire.InboundMessage_UrlRewriteResponseSchema>;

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
  urlRewrite?(request: wire.OutboundMessage_UrlRewriteRequest): Awaitable<UrlRewriteAnswer>;
  log?(event: wire.OutboundMessage_LogEvent): void;
}

type Message = wire.OutboundMessage['message'];

export function responseIn(message: Message): wire.OutboundMessage_CompileResponse {
  if (message.case === 'compileResponse') return message.value;
  throw new Error(`Protocol error: ${(message.value as wire.ProtocolError).message}`);
}

export function replyTo(message: Message, handlers: Handlers): Awaitable<Uint8Array> {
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
    case 'urlRewriteRequest':
      return encodeReply('urlRewriteResponse', message.value.id, handlers.urlRewrite?.(message.value));
    default:
      throw new Error(`${message.case} is no callback.`);
  }
}

function encodeReply(kind: Inbound['case'], id: number, answer: Awaitable<object> | undefined): Awaitable<Uint8Array> {
  if (answer === undefined) throw new Error(`No handler gave a ${kind}.`);
  if (answer instanceof Promise) return answer.then((settled) => encodeReply(kind, id, settled));
  return encodeInbound({ case: kind, value: { ...answer, id } } as Inbound);
}
