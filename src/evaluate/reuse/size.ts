import type { CssNode } from '../../css/nodes';
import type { SassMap } from '../../value/map';
import type { SassString } from '../../value/string';
import type { Value } from '../../value/value';
import type { Cell } from '../modules/members';
import type { Event } from './records';

// Rough figures for the memory that a record keeps alive. They only have to grow in step with the truth.

/** Prepared code, for each code unit of its source. */
export const bytesPerCodeUnit = 6;

export function sizeOfEvents(events: readonly Event[]): number {
  let bytes = 600;
  for (const event of events) {
    bytes += 200;
    if (event.kind === 'write') bytes += sizeOfValue(event.value, 0);
    else if (event.kind === 'message') bytes += event.message.text.length + 50 * event.path.length;
  }
  return bytes;
}

export function sizeOfVariables(cells: Iterable<Cell>): number {
  let bytes = 0;
  for (const cell of cells) bytes += 120 + sizeOfValue(cell.value, 2);
  return bytes;
}

export function sizeOfNodes(nodes: readonly CssNode[], from = 0): number {
  let bytes = 0;
  for (let i = from; i < nodes.length; i++) {
    const node = nodes[i];
    if (node.kind === 'declaration') bytes += 200 + sizeOfValue(node.value, 0);
    else if (node.kind === 'comment') bytes += 100 + 2 * node.text.length;
    else if (node.kind === 'import') bytes += 200;
    else
      bytes +=
        (node.kind === 'style-rule' ? 400 + 400 * node.selector.complexes.length : 400) + sizeOfNodes(node.children);
  }
  return bytes;
}

/** A collection is judged by its last item, to `depth` levels. */
function sizeOfValue(value: Value, depth: number): number {
  const type = value.typeName;
  if (type === 'string') return 40 + 2 * (value as SassString).text.length;
  if (type !== 'list' && type !== 'map' && type !== 'arglist') return 40;
  const length = value.listLength;
  if (length === 0 || depth === 0) return 64 + 48 * length;
  const last = type === 'map' ? (value as SassMap).valueAt(length - 1) : value.itemAt(length - 1);
  return 64 + length * (16 + sizeOfValue(last, depth - 1));
}
