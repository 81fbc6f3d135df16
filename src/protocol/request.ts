import type { CompileInput, CompileRequest } from '../compiler/request';
import type { ImporterSpec } from '../load/importer-host';
import type { Edition } from '../source/edition';
import type { Syntax } from '../source/source-file';
import type * as wire from './generated/embedded_sass_pb';
import { OutputStyle, Syntax as WireSyntax } from './generated/embedded_sass_pb';
import { ProtocolViolation } from './violation';

/** What a request gets from the daemon that runs it. */
export type RequestDefaults = Pick<CompileRequest, 'edition' | 'dependencyEdition' | 'allowRead'>;

/** Throws `ProtocolViolation`. */
export function requestFromWire(
  request: wire.InboundMessage_CompileRequest,
  defaults: RequestDefaults,
  receivedAt: bigint,
): CompileRequest {
  const overlays = request.overlays;
  return {
    input: inputFromWire(request.input),
    style: request.style === OutputStyle.COMPRESSED ? 'compressed' : 'expanded',
    charset: request.charset,
    sourceMap: request.sourceMap,
    sourceMapIncludeSources: request.sourceMapIncludeSources,
    importers: request.importers.map((each) => importerFromWire(each) ?? missingImporter()),
    functions: request.globalFunctions,
    mixins: request.globalMixins,
    silent: request.silent,
    verbose: request.verbose,
    quietDeps: request.quietDeps,
    fatalDeprecations: request.fatalDeprecation,
    fatalDeprecationsExcept: request.fatalDeprecationExcept,
    silenceDeprecations: request.silenceDeprecation,
    futureDeprecations: request.futureDeprecation,
    edition: editionFromWire(request.edition, 'edition') ?? defaults.edition,
    dependencyEdition: editionFromWire(request.dependencyEdition, 'dependency_edition') ?? defaults.dependencyEdition,
    overlays: overlays.length === 0 ? undefined : new Map(overlays.map(overlayFromWire)),
    allowRead: defaults.allowRead,
    receivedAt,
  };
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
  const { importer, nonCanonicalScheme } = message;
  if (importer.case === 'importerId') {
    return { kind: 'custom', id: importer.value, nonCanonicalSchemes: nonCanonicalScheme };
  }
  if (nonCanonicalScheme.length > 0) {
    throw new ProtocolViolation('params', 'Importer.non_canonical_scheme may only be set with importer_id.');
  }
  switch (importer.case) {
    case 'path':
      return { kind: 'path', path: importer.value };
    case 'fileImporterId':
      return { kind: 'file', id: importer.value };
    case 'nodePackageImporter':
      return { kind: 'package', entryPointDirectory: importer.value.entryPointDirectory };
    default:
      return undefined;
  }
}

function missingImporter(): never {
  throw ProtocolViolation.missing('Importer.importer');
}

function editionFromWire(edition: number, field: string): Edition | undefined {
  if (edition === 0) return undefined;
  if (edition === 1 || edition === 2) return edition;
  throw new ProtocolViolation('params', `CompileRequest.${field} must be 1 or 2, was ${edition}.`);
}

function overlayFromWire({ url, contents }: wire.Overlay): [string, string] {
  if (URL.canParse(url) && /^file:/i.test(url)) return [url, withoutByteOrderMark(contents)];
  throw new ProtocolViolation('params', `Overlay.url must be a file: URL, was "${url}".`);
}
