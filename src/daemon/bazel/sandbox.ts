import { type Mount, throughMounts } from '../../node/mounts';
import type { Settings } from '../../options/settings';
import type { Listener, Starter } from '../../pool/job';
import type { WorkerPool } from '../../pool/pool';
import { outbound, outboundKind } from '../../protocol/envelope';
import type * as wire from '../../protocol/generated/embedded_sass_pb';
import { decodeInbound, decodeOutbound, encodeInbound, encodeOutbound } from '../../protocol/messages';
import { fileUrl } from '../../source/file-url';
import { Paths } from '../../source/paths';
import { Tenant } from '../tenant';

/** No such folder exists. */
const seenName = '.sandbox/root';

/**
 * A request with a folder of its own. What is kept between compilations goes by URL, so the compiler sees every
 * sandbox under one name, and checks what it has kept against this one's files. The command line has the real paths.
 */
export class SandboxedTenant extends Tenant {
  private readonly mounts: readonly Mount[];
  private readonly paths: Paths;

  constructor(pool: WorkerPool, workerFolder: string, sandbox: string) {
    const paths = new Paths(workerFolder);
    // Other repositories may lie beside the main one.
    const mounts = ['.', '..'].map((step) => ({
      seen: paths.absolute(step, seenName),
      real: paths.absolute(step, sandbox),
    }));
    super(pool, { folder: mounts[0].seen, mounts });
    this.mounts = mounts;
    this.paths = paths;
  }

  override starterFor(settings: Settings): Starter {
    const starter = super.starterFor(settings);
    return {
      ...starter,
      start: (request, listener) => {
        const translating: Listener = (message, role) =>
          listener(outboundKind(message) === outbound.compileResponse ? this.asReal(message) : message, role);
        return starter.start(this.asSeen(request), translating);
      },
    };
  }

  private asSeen(bytes: Uint8Array): Uint8Array {
    const request = decodeInbound(bytes).value as wire.InboundMessage_CompileRequest;
    const { input } = request;
    request.rebaseUrlsTo = this.moveUrl(request.rebaseUrlsTo, 'seen');
    if (input.case === 'path') input.value = this.movePath(input.value, 'seen');
    if (input.case === 'string') input.value.url = this.moveUrl(input.value.url, 'seen');
    for (const { importer } of request.importers) {
      if (importer.case === 'path') importer.value = this.movePath(importer.value, 'seen');
      if (importer.case === 'nodePackageImporter') {
        importer.value.entryPointDirectory = this.movePath(importer.value.entryPointDirectory, 'seen');
      }
    }
    return encodeInbound({ case: 'compileRequest', value: request });
  }

  /** Messages stay as they are, since they name files relative to the working folder. */
  private asReal(bytes: Uint8Array): Uint8Array {
    const response = decodeOutbound(bytes).value as wire.OutboundMessage_CompileResponse;
    const real = (url: string): string => this.moveUrl(url, 'real');
    response.loadedUrls = response.loadedUrls.map(real);
    const { result, profile } = response;
    if (profile !== undefined) profile.cpuProfile = profile.cpuProfile.replace(/file:[^"]*/g, real);
    if (result.case === 'success' && result.value.sourceMap !== '') {
      const map = JSON.parse(result.value.sourceMap);
      result.value.sourceMap = JSON.stringify({ ...map, sources: map.sources.map(real) });
    }
    return encodeOutbound({ case: 'compileResponse', value: response });
  }

  private movePath(path: string, to: keyof Mount): string {
    return throughMounts(this.mounts, this.paths.absolute(path), to);
  }

  private moveUrl(url: string, to: keyof Mount): string {
    return url.startsWith('file:') ? fileUrl(this.movePath(this.paths.ofUrl(url), to)) : url;
  }
}
