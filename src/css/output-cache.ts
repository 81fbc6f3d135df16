import { BoundedWeakMap } from '../source/bounded-weak-map';
import type { SourceFile } from '../source/source-file';
import type { Span } from '../source/span';
import type { Mappings } from './mappings';
import type { CssNode, CssStyleRule, ExtendedSelectors } from './nodes';
import type { WriterOptions } from './writer';

/** The output of a run of top-level nodes. */
export interface Piece {
  readonly css: string;
  readonly isAscii: boolean;
  readonly mappings: Mappings | undefined;
  /** The first and last visible nodes, if there are any. */
  readonly first: CssNode | undefined;
  readonly last: CssNode | undefined;
  readonly nodes: readonly CssNode[];
}

interface KeptPiece {
  readonly piece: Piece;
  /** Stands for the result of `@extend` with which it was last found right. */
  extension: object | undefined;
  /** Every style rule in it as `@extend` knows it, and the selector that it gave each. Listed when needed. */
  rules: readonly CssStyleRule[] | undefined;
  readonly selectors: readonly (string | undefined)[];
  readonly witnesses: ReadonlyMap<SourceFile, Span>;
}

/** What is kept for a file, or for a node with which pieces begin: one piece for each format. */
interface Entry {
  readonly bytes: number;
  readonly pieces?: ReadonlyMap<string, KeptPiece>;
  readonly quoted?: string;
}

/** Keeps the text and mappings of top-level nodes for as long as something else keeps the nodes. */
export class OutputCache extends BoundedWeakMap<CssNode | SourceFile, Entry> {
  /** A piece must not keep a replaced result of `@extend` alive. */
  private readonly tokens = new WeakMap<ExtendedSelectors, object>();

  /** The pieces that were written with the same options. */
  piecesFor(options: WriterOptions): PieceCache {
    const { style = 'expanded', edition = 1, sourceMap = false, asciiOnly = false, extended } = options;
    if (extended?.size && !this.tokens.has(extended)) this.tokens.set(extended, {});
    const extension = extended && this.tokens.get(extended);
    return new PieceCache(this, `${style} ${edition} ${sourceMap} ${asciiOnly}`, extension);
  }

  /** The text of `file` as a JSON string. */
  quotedText(file: SourceFile): string {
    let quoted = this.get(file)?.quoted;
    if (quoted === undefined) {
      quoted = JSON.stringify(file.text);
      this.set(file, { quoted, bytes: 100 + quoted.length });
    }
    return quoted;
  }
}

/** The pieces of one format, by their first node. */
export class PieceCache {
  constructor(
    private readonly cache: OutputCache,
    private readonly format: string,
    /** Undefined if `@extend` changed nothing. */
    private readonly extension: object | undefined,
  ) {}

  /** The piece that still gives the output of `nodes` from `start` on. */
  find(nodes: readonly CssNode[], start: number, options: WriterOptions): Piece | undefined {
    const kept = this.startingWith(nodes[start]);
    if (kept === undefined || commonLength(kept.piece, nodes, start) < kept.piece.nodes.length) return undefined;
    for (const [file, span] of kept.witnesses) if ((options.locate?.(span) ?? span).file !== file) return undefined;
    if (kept.extension !== this.extension && !hasSameSelectors(kept, options.extended)) return undefined;
    kept.extension = this.extension;
    return kept.piece;
  }

  /**
   * Where a new piece that begins at `start` should end, at `limit` at the latest. It stops short of a kept
   * piece, and where it parts from the one that it replaces, since the nodes up to there are likely to recur.
   */
  endOfNewPiece(nodes: readonly CssNode[], start: number, limit: number): number {
    const replaced = this.startingWith(nodes[start]);
    if (replaced !== undefined) return start + commonLength(replaced.piece, nodes, start);
    // A large block, such as a layer, stands alone. Otherwise each edit beside it would have it written again.
    let room = maxRules - countRules(nodes[start]);
    let end = start + 1;
    for (; end < limit && this.startingWith(nodes[end]) === undefined; end++) {
      room -= countRules(nodes[end]);
      if (room < 0) break;
    }
    return end;
  }

  /** `witnesses` are those of the `Writer` that wrote the piece. */
  keep(piece: Piece, witnesses: ReadonlyMap<SourceFile, Span>, extended: ExtendedSelectors | undefined): void {
    const { extension } = this;
    const rules = extension && collectRules(piece.nodes, []);
    const kept = {
      piece,
      extension,
      rules,
      selectors: rules?.map((rule) => extended?.get(rule)?.text) ?? [],
      witnesses,
    };
    const pieces = new Map(this.cache.get(piece.nodes[0])?.pieces).set(this.format, kept);
    let bytes = 0;
    for (const each of pieces.values()) bytes += sizeOf(each);
    this.cache.set(piece.nodes[0], { pieces, bytes });
  }

  private startingWith(node: CssNode): KeptPiece | undefined {
    return this.cache.get(node)?.pieces?.get(this.format);
  }
}

function sizeOf({ piece: { css, isAscii, mappings, nodes }, rules, selectors }: KeptPiece): number {
  let bytes = 900 + (isAscii ? 1 : 2) * css.length + 64 * (mappings?.count ?? 0) + 24 * (rules ?? nodes).length;
  for (const text of selectors) bytes += 4 * (text?.length ?? 0);
  return bytes;
}

/** The most rules that a piece of several nodes has. */
const maxRules = 128;

/** Stops counting soon after `maxRules`. */
function countRules(node: CssNode): number {
  if (node.kind === 'style-rule' || !('children' in node)) return 1;
  let count = 1;
  for (let i = 0; i < node.children.length && count <= maxRules; i++) count += countRules(node.children[i]);
  return count;
}

function commonLength(piece: Piece, nodes: readonly CssNode[], start: number): number {
  let length = 0;
  while (length < piece.nodes.length && piece.nodes[length] === nodes[start + length]) length++;
  return length;
}

function hasSameSelectors(kept: KeptPiece, extended: ExtendedSelectors | undefined): boolean {
  kept.rules ??= collectRules(kept.piece.nodes, []);
  return kept.rules.every((rule, i) => extended?.get(rule)?.text === kept.selectors[i]);
}

function collectRules(nodes: readonly CssNode[], rules: CssStyleRule[]): CssStyleRule[] {
  for (let i = 0; i < nodes.length; i++) {
    const node = nodes[i];
    if (node.kind === 'declaration' || node.kind === 'comment' || node.kind === 'import') continue;
    if (node.kind === 'style-rule') rules.push(node.source);
    collectRules(node.children, rules);
  }
  return rules;
}
