import type { CompileInput, CompileRequest } from '../compiler/request';
import type { ImporterSpec } from '../load/importer-host';
import type { Settings } from '../options/settings';
import type { Syntax } from '../source/source-file';
import { parseUrl } from '../source/url';
import type * as wire from './generated/embedded_sass_pb';
import { Syntax as WireSyntax } from './generated/embedded_sass_pb';
import { optionsFromWire } from './options';
import { ProtocolViolation } from './violation';

/** Throws `ProtocolViolation`. */
export function requestFromWire(
  request: wire.InboundMessage_CompileRequest,
  settings: Settings,
  receivedAt: bigint,
): CompileRequest {
  const { overlays, rebaseUrlsTo } = request;
  if (rebaseUrlsTo !== '' && parseUrl(rebaseUrlsTo) === undefined)
    throw new ProtocolViolation(
      'params',
      `CompileRequest.rebase_urls_to must be an absolute URL, was "${rebaseUrlsTo}".`,
    );
  return Object.assign(optionsFromWire(request, settings), {
    input: inputFromWire(request.input),
    importers: request.importers.map((each) => importerFromWire(each) ?? missingImporter()),
    overlays: overlays.length === 0 ? undefined : new Map(overlays.map(overlayFromWire)),
    tracesUrls: request.rewriteUrls || rebaseUrlsTo !== '',
    receivedAt,
  });
}

export function syntaxFromWire(syntax: WireSyntax): Syntax {
  return syntax === WireSyntax.INDENTED ? 'indented' : syntax === WireSyntax.CSS ? 'css' : 'scss';
}

/** A host that reads a file may pass its mark on. Offsets do not count it. */
export function withoutByteOrderMark(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

function inputFromWire(input: wire.InboundMessage_CompileRequest['input']): CompileInput {
  if (input.case === undefined) throw ProtocolViolation.missing('CompileRequest.input');
  if (input.case === 'path') {
    if (input.value === '') throw ProtocolViolation.missing('CompileRequest.path');
    return { path: input.value };
  }
  const { source, url, syntax, importer } = input.value;
  return {
    source: withoutByteOrderMark(source),
    url: url === '' ? undefined : url,
    syntax: syntaxFromWire(syntax),
    importer: importer && importerFromWire(importer),
  };
}

function importerFromWire(message: wire.InboundMessage_CompileRequest_Importer): ImporterSpec | undefined {
  const { importer, nonCanonicalScheme, watchesFiles } = message;
  if (importer.case === 'importerId') {
    return { kind: 'custom', id: importer.value, nonCanonicalSchemes: nonCanonicalScheme, watchesFiles };
  }
  if (nonCanonicalScheme.length > 0) {
    throw new ProtocolViolation('params', 'Importer.non_canonical_scheme may only be set with importer_id.');
  }
  switch (importer.case) {
    case 'path':
      return { kind: 'path', path: importer.value };
    case 'fileImporterId':
      return { kind: 'file', id: importer.value, watchesFiles };
    case 'nodePackageImporter':
      return { kind: 'package', entryPointDirectory: importer.value.entryPointDirectory };
    default:
      return undefined;
  }
}

function missingImporter(): never {
  throw ProtocolViolation.missing('Importer.importer');
}

function overlayFromWire({ url, contents }: wire.Overlay): [string, string] {
  if (parseUrl(url) !== undefined && /^file:/i.test(url)) return [url, withoutByteOrderMark(contents)];
  throw new ProtocolViolation('params', `Overlay.url must be a file: URL, was "${url}".`);
}
