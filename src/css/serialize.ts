import { Mappings } from './mappings';
import type { CssNode } from './nodes';
import type { OutputCache, Piece } from './output-cache';
import { SourceMapBuilder, type SourceMapOptions } from './source-map';
import { Writer, type WriterOptions } from './writer';

export interface SerializeOptions extends WriterOptions, SourceMapOptions {
  /** Whether CSS that is not ASCII starts with `@charset`, or with a byte-order mark when compressed. */
  readonly charset?: boolean;
  readonly cache?: OutputCache;
}

export interface Output {
  readonly css: string;
  /** `css` as flat strings, which can be encoded one by one without first being joined. */
  readonly parts: readonly string[];
  /** As JSON. */
  readonly sourceMap: string | undefined;
}

/** The most top-level nodes that are written, and reused, as one piece. */
const pieceLength = 64;

/** The CSS for the top-level `nodes`. Throws `SassError` for a value that CSS cannot hold. */
export function serialize(nodes: readonly CssNode[], options: SerializeOptions): Output {
  const writer = new Writer(options);
  const kept = options.cache?.piecesFor(options);
  const pieces: Piece[] = [];
  const separators: string[] = [];
  let css = '';
  let previous: CssNode | undefined;
  for (let start = 0; start < nodes.length; ) {
    let piece = kept?.find(nodes, start, options);
    if (piece === undefined) {
      const limit = Math.min(start + pieceLength, nodes.length);
      writer.reset(css.length);
      const urlCount = options.urls?.urlCount;
      piece = writePiece(writer, nodes.slice(start, kept?.endOfNewPiece(nodes, start, limit) ?? limit), options);
      // A URL may come out otherwise the next time.
      if (options.urls?.urlCount === urlCount) kept?.keep(piece, writer.witnesses, options.extended);
    }
    start += piece.nodes.length;
    if (piece.first === undefined) continue;
    const separator = previous === undefined ? '' : writer.separator(previous, piece.first);
    writer.checkLength(css.length + piece.css.length, piece.first);
    css += separator + piece.css;
    previous = piece.last;
    pieces.push(piece);
    separators.push(separator);
  }

  const needsPrefix = options.charset && pieces.some((piece) => !piece.isAscii);
  const prefix = !needsPrefix ? '' : writer.compressed ? '\ufeff' : '@charset "UTF-8";\n';
  separators[0] = prefix;
  const parts: string[] = [];
  for (let i = 0; i < pieces.length; i++) parts.push(separators[i], pieces[i].css);
  const sourceMap = options.sourceMap ? buildSourceMap(pieces, separators, options) : undefined;
  return { css: prefix + css, parts, sourceMap };
}

function writePiece(writer: Writer, nodes: readonly CssNode[], options: SerializeOptions): Piece {
  let first: CssNode | undefined;
  let last: CssNode | undefined;
  for (let i = 0; i < nodes.length; i++) {
    const node = nodes[i];
    if (writer.isInvisible(node)) continue;
    if (last === undefined) first = node;
    else writer.css += writer.separator(last, node);
    writer.write(node, 0);
    last = node;
  }
  const { css } = writer;
  // The test also flattens the string, so that its many parts can be collected young.
  const isAscii = !/[\x80-\uffff]/.test(css);
  const mappings = options.sourceMap ? new Mappings(css, writer.origins, writer.offsets) : undefined;
  return { css, isAscii, mappings, first, last, nodes };
}

function buildSourceMap(pieces: readonly Piece[], separators: readonly string[], options: SerializeOptions): string {
  const builder = new SourceMapBuilder();
  for (let i = 0; i < pieces.length; i++) {
    builder.skip(separators[i]);
    builder.add(pieces[i].mappings as Mappings);
  }
  return builder.toJson(options, (file) => options.cache?.quotedText(file) ?? JSON.stringify(file.text));
}
