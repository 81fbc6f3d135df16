import type { CssNode, CssStyleRule } from '../css/nodes';
import type { UserCallable } from '../evaluate/calls/callable';
import type { ConfiguredValue } from '../evaluate/modules/configuration';
import type { Environment } from '../evaluate/modules/environment';
import type { Forwards } from '../evaluate/modules/forwards';
import type { Cell, MemberTable } from '../evaluate/modules/members';
import type { CssBuilder } from '../evaluate/output/css-builder';
import type { LoadedStylesheet } from '../load/loaded-stylesheet';
import type { ExtensionEvent } from '../selector/extension/events';
import type { Event } from './events';

/** The record of some consecutive top-level statements, none of which is itself a load. */
export interface Segment {
  readonly source: LoadedStylesheet;
  /** The statements, as indices into those of `source`. */
  readonly start: number;
  readonly end: number;
  readonly env: Environment;
  readonly mode: number;
  readonly events: readonly Event[];
  /** What the events that reach outside its module take up. */
  readonly outsideBytes: number;
  /** The variables that it declared with `!default`, and the values that the configuration gave for them. */
  readonly defaults: readonly Cell[];
  readonly taken: ReadonlyMap<Cell, ConfiguredValue> | undefined;
  readonly css: AddedCss;
  readonly cssBytes: number;
  /** Of an opening whose imports forward members. */
  readonly imported?: { readonly table: MemberTable; readonly forwards: Forwards };
}

/** Whether it may be replayed where it has already been used, since it makes nothing whose identity shows. */
export function mayRecur({ css, events }: Segment): boolean {
  if (css.nodeCount > 0) return false;
  for (const event of events) {
    if (event.kind === 'module') return false;
    if (event.kind !== 'write') continue;
    const { cells } = event;
    for (let i = 0; i < cells.length; i += 3) {
      if ((cells[i] as Cell).kind !== 'variable' && (cells[i + 1] as UserCallable).isValue) return false;
    }
  }
  return true;
}

/** How far the CSS of a module had come. */
export interface CssMark {
  readonly nodes: number;
  readonly events: number;
  readonly extendCount: number;
  readonly nodeCount: number;
}

export interface AddedCss {
  readonly nodes: readonly CssNode[];
  readonly events: readonly ExtensionEvent<CssStyleRule>[];
  readonly extendCount: number;
  readonly nodeCount: number;
}

export function markCss({ root, events, extendCount, nodeCount }: CssBuilder): CssMark {
  return { nodes: root.children.length, events: events.length, extendCount, nodeCount };
}

export function cssSince(css: CssBuilder, mark: CssMark): AddedCss {
  return {
    nodes: css.root.children.slice(mark.nodes),
    events: css.events.slice(mark.events),
    extendCount: css.extendCount - mark.extendCount,
    nodeCount: css.nodeCount - mark.nodeCount,
  };
}

export function addCss(css: CssBuilder, { nodes, events, extendCount, nodeCount }: AddedCss): void {
  for (let i = 0; i < nodes.length; i++) css.root.children.push(nodes[i]);
  for (let i = 0; i < events.length; i++) css.events.push(events[i]);
  css.extendCount += extendCount;
  css.nodeCount += nodeCount;
}
