import type { Host, HostMixinCall, HostStatement, HostTarget } from '../evaluate/host';
import type { ImportedText, UrlAnswer, UrlQuestion } from '../load/importer-host';
import { ScriptError } from '../source/errors';
import type { DrawingOptions } from '../source/excerpt';
import type { LogMessage } from '../source/format-message';
import type { Value } from '../value/value';
import type * as wire from './generated/embedded_sass_pb';
import type { TextBuffer } from './large-response';
import { decodeInbound, encodeOutbound, type Outbound } from './messages';
import { logEventToWire, type WireVariables } from './reports';
import { syntaxFromWire, withoutByteOrderMark } from './request';
import { blockFromWire } from './statements';
import { ValueCodec } from './values';
import { ProtocolViolation } from './violation';

/** How one compilation's encoded messages reach the host. */
export interface Channel {
  /** The `id` of its callbacks. One is enough, since only one callback is open at a time. */
  readonly callbackId: number;
  /** When the request arrived, on the platform's clock. */
  readonly receivedAt: bigint;
  log(event: Uint8Array): void;
  /** Waits for the response. A string in its place says why the compilation has to end. */
  ask(request: Uint8Array): Uint8Array | string;
  interruption(): string | undefined;
  random?(): number;
  /** Memory of at least this size to encode the result into, if the channel has some that is worth using. */
  lendBuffer?(bytes: number): TextBuffer | undefined;
}

/** The compiler's view of a host that speaks the protocol. It serves one compilation. */
export class RemoteHost implements Host {
  /** Whether an exception came from the channel, and so is not the compiler's to report. */
  hasChannelThrown = false;
  /** For the response, if the request asked for them. */
  variables: WireVariables | undefined = undefined;
  private readonly values = new ValueCodec();

  constructor(
    private readonly channel: Channel,
    private readonly style: DrawingOptions,
  ) {}

  canonicalize(question: UrlQuestion): UrlAnswer {
    const value = { id: this.channel.callbackId, ...question };
    return urlAnswer(this.ask<wire.InboundMessage_CanonicalizeResponse>({ case: 'canonicalizeRequest', value }));
  }

  findFile(question: UrlQuestion): UrlAnswer {
    const value = { id: this.channel.callbackId, ...question };
    return urlAnswer(this.ask<wire.InboundMessage_FileImportResponse>({ case: 'fileImportRequest', value }));
  }

  load(importerId: number, url: string): ImportedText | undefined {
    const success = this.askForImport({ importerId, url });
    if (success === undefined) return undefined;
    const { contents, syntax, sourceMapUrl } = success;
    return {
      contents: withoutByteOrderMark(contents),
      syntax: syntaxFromWire(syntax),
      sourceMapUrl: sourceMapUrl || undefined,
    };
  }

  callFunction(target: HostTarget, args: readonly Value[]): Value {
    const { result, accessedArgumentLists } = this.ask<wire.InboundMessage_FunctionCallResponse>({
      case: 'functionCallRequest',
      value: {
        id: this.channel.callbackId,
        identifier:
          typeof target === 'string' ? { case: 'name', value: target } : { case: 'functionId', value: target },
        arguments: this.values.argumentsToWire(args),
      },
    });
    if (result.case === undefined) throw ProtocolViolation.missing('FunctionCallResponse.result');
    if (result.case === 'error') throw new ScriptError(result.value);
    this.values.markAccessed(accessedArgumentLists);
    return this.values.fromWire(result.value);
  }

  callMixin(call: HostMixinCall): readonly HostStatement[] {
    const target = call.target;
    const { result, accessedArgumentLists } = this.ask<wire.InboundMessage_MixinCallResponse>({
      case: 'mixinCallRequest',
      value: {
        id: this.channel.callbackId,
        identifier: typeof target === 'string' ? { case: 'name', value: target } : { case: 'mixinId', value: target },
        arguments: this.values.argumentsToWire(call.arguments),
        content: call.content && this.values.toWire(call.content),
        selector: call.selector,
      },
    });
    if (result.case === undefined) throw ProtocolViolation.missing('MixinCallResponse.result');
    if (result.case === 'error') throw new ScriptError(result.value);
    this.values.markAccessed(accessedArgumentLists);
    return blockFromWire(result.value, this.values);
  }

  rewriteUrl(url: string, containingUrl: string | undefined): string | undefined {
    const value = { id: this.channel.callbackId, url, containingUrl };
    const { result } = this.ask<wire.InboundMessage_UrlRewriteResponse>({ case: 'urlRewriteRequest', value });
    if (result.case === 'error') throw new ScriptError(result.value);
    return result.value;
  }

  takeVariables(variables: ReadonlyMap<string, Value>): void {
    const values = this.values.argumentsToWire([...variables.values()]);
    this.variables = Array.from(variables.keys(), (name, index) => ({ name, value: values[index] }));
  }

  log(event: LogMessage): void {
    const bytes = encodeOutbound({ case: 'logEvent', value: logEventToWire(event, this.style) });
    this.hasChannelThrown = true;
    this.channel.log(bytes);
    this.hasChannelThrown = false;
  }

  interruption(): string | undefined {
    return this.channel.interruption();
  }

  random(): number | undefined {
    return this.channel.random?.();
  }

  protected askForImport(question: {
    importerId: number;
    url: string;
    heldTextId?: number;
  }): wire.InboundMessage_ImportResponse_ImportSuccess | undefined {
    const value = { id: this.channel.callbackId, ...question };
    const { result } = this.ask<wire.InboundMessage_ImportResponse>({ case: 'importRequest', value });
    if (result.case === 'error') throw new ScriptError(result.value);
    return result.value;
  }

  /** Whoever routes the response has checked that it is of the kind that `request` needs. */
  private ask<Response>(request: Outbound): Response {
    const bytes = encodeOutbound(request);
    this.hasChannelThrown = true;
    const response = this.channel.ask(bytes);
    this.hasChannelThrown = false;
    if (typeof response === 'string') throw new ScriptError(response);
    return decodeInbound(response).value as Response;
  }
}

function urlAnswer(
  response: wire.InboundMessage_CanonicalizeResponse | wire.InboundMessage_FileImportResponse,
): UrlAnswer {
  if (response.result.case === 'error') throw new ScriptError(response.result.value);
  return { url: response.result.value, containingUrlUnused: response.containingUrlUnused };
}
