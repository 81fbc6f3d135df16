import type { CssNode } from '../css/nodes';
import type { Cell } from '../evaluate/modules/members';
import type { SassMap } from '../value/map';
import type { SassString } from '../value/string';
import type { Value } from '../value/value';

// Estimates of the memory that records keep alive.

export const bytesPer = {
  /** Prepared code. The tree of a loaded file is counted where it is kept. */
  codeUnit: 6,
  /** The tree and prepared code of an entry file, or of a version of a file that has been replaced. */
  keptCodeUnit: 24,
  record: 500,
  event: 200,
  traceEntry: 50,
  cell: 160,
  /** A cell in a record's reads or writes. */
  access: 24,
  offeredValue: 100,
  /** A module or a file in a digest. */
  digested: 150,
} as const;

export function sizeOfNodes(nodes: readonly CssNode[]): number {
  let bytes = 0;
  for (let i = 0; i < nodes.length; i++) {
    const node = nodes[i];
    if (node.kind === 'declaration') bytes += 120 + sizeOfValue(node.value, 1);
    else if (node.kind === 'comment') bytes += 100 + 2 * node.text.length;
    else if (node.kind === 'import') bytes += 200;
    else bytes += 400 + (node.kind === 'style-rule' ? 250 * node.selector.size : 0) + sizeOfNodes(node.children);
  }
  return bytes;
}

const samples = 4;

/** A collection is judged by a few of its items, to `depth` levels. */
export function sizeOfValue(value: Value, depth = 2): number {
  const type = value.typeName;
  if (type === 'string') return 40 + 2 * (value as SassString).text.length;
  if (type !== 'list' && type !== 'map' && type !== 'arglist') return 40;
  const length = value.listLength;
  if (length === 0 || depth === 0) return 64 + 48 * length;
  const step = Math.ceil(length / samples);
  let sampled = 0;
  for (let i = length - 1; i >= 0; i -= step) {
    sampled += 16 + sizeOfValue(type === 'map' ? (value as SassMap).valueAt(i) : value.itemAt(i), depth - 1);
  }
  return 64 + Math.ceil((sampled * length) / Math.ceil(length / step));
}

/** From this size on, a value is counted once however many records hold it. */
export const largeValueBytes = 2048;

/** Of the variables among `cells`, but for those values that are `counted` elsewhere. */
export function sizeOfLargeValues(cells: readonly Cell<unknown>[], counted?: WeakSet<Value>): number {
  let total = 0;
  for (let i = 0; i < cells.length; i++) {
    if (cells[i].kind !== 'variable') continue;
    const value = cells[i].value as Value;
    const bytes = sizeOfValue(value);
    if (bytes >= largeValueBytes && !counted?.has(value)) total += bytes;
  }
  return total;
}
