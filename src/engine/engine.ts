// The compiler behind packets: encoded messages in, encoded messages out.
import { Compiler } from '../compiler/compiler';
import type { CompileSuccess } from '../compiler/request';
import { OptionsError } from '../evaluate/messages/deprecation-policy';
import type { Platform } from '../load/platform';
import { defaultCacheBytes } from '../options/cache-size';
import type { Settings } from '../options/settings';
import { encodePlacelessFailure, encodeViolation } from '../protocol/envelope';
import { encodeSuccessInto, mostBytesOf } from '../protocol/large-response';
import { decodeInbound, encodeOutbound } from '../protocol/messages';
import { type Channel, RemoteHost } from '../protocol/remote-host';
import { responseToWire } from '../protocol/reports';
import { requestFromWire } from '../protocol/request';
import { ProtocolViolation } from '../protocol/violation';
import { forecast } from './forecast';
import { ImporterMemory } from './importer-memory';
import { LocalHost } from './local-host';

export type { Channel };

const importerMemoryShare = 1 / 8;

/** Runs compile requests on the calling thread, and keeps what later ones can reuse. */
export class Engine {
  private compiler: Compiler;
  private readonly importerMemory: ImporterMemory;

  constructor(
    private readonly settings: Settings,
    private readonly platform: Platform,
  ) {
    this.compiler = new Compiler(settings);
    this.importerMemory = new ImporterMemory((settings.cacheBytes ?? defaultCacheBytes) * importerMemoryShare);
  }

  /** Returns a compile response or a protocol error. Only what `channel` throws passes through. */
  run(bytes: Uint8Array, channel: Channel, platform: Platform = this.platform, settings = this.settings): Uint8Array {
    let host: RemoteHost | undefined;
    try {
      const message = decodeInbound(bytes);
      if (message.case !== 'compileRequest') throw ProtocolViolation.missing('InboundMessage.compile_request');
      const request = requestFromWire(message.value, settings, channel.receivedAt);
      const style = { color: message.value.alertColor, ascii: message.value.alertAscii, paths: platform.paths };
      const { answers, mayForecast } = message.value;
      host =
        answers === '' ? new RemoteHost(channel, style) : new LocalHost(channel, style, answers, this.importerMemory);
      const ahead = mayForecast && host instanceof LocalHost && forecast(request, host, this.compiler.loads, platform);
      if (ahead) return encodeOutbound({ case: 'compileResponse', value: { forecast: JSON.stringify(ahead) } });
      const result = this.compiler.compile(request, host, platform);
      const hasOnlyCss = !(result.error || request.variables || request.variablesJson || request.profile);
      const buffer = hasOnlyCss ? channel.lendBuffer?.(mostBytesOf(result as CompileSuccess)) : undefined;
      if (buffer !== undefined) return encodeSuccessInto(buffer, result as CompileSuccess);
      return encodeOutbound({ case: 'compileResponse', value: responseToWire(result, style, host.variables) });
    } catch (error) {
      if (host?.hasChannelThrown) throw error;
      if (error instanceof ProtocolViolation) return encodeViolation(error);
      if (error instanceof OptionsError) return encodeViolation(new ProtocolViolation('params', error.message));
      // What it has kept can no longer be trusted.
      this.compiler = new Compiler(this.settings);
      return encodePlacelessFailure(`Internal error in sassd: ${(error as Error)?.stack ?? error}`);
    } finally {
      this.importerMemory.trim();
    }
  }
}
