import type { CssNode, CssStyleRule } from '../../css/nodes';
import type { ExtensionEvent } from '../../selector/extension/events';
import type { Span } from '../../source/span';
import type { Value } from '../../value/value';
import type { Environment, Use } from '../modules/environment';
import type { Forwards } from '../modules/forwards';
import { type Cell, copyTable, type MemberTable } from '../modules/members';
import type { Module } from '../modules/module';
import type { CssBuilder } from '../output/css-builder';

/**
 * All that the top level of an entry file has made so far. Its functions and mixins close over its environment, so
 * a snapshot is restored into that same environment, whatever other compilations have done with it since.
 */
export class EntrySnapshot {
  private readonly own: MemberTable;
  private readonly cells: readonly Cell[];
  private readonly values: readonly Value[];
  private readonly origins: readonly Span[];
  private readonly imported: MemberTable | undefined;
  private readonly namespaces: ReadonlyMap<string, Use>;
  private readonly unqualified: readonly Use[];
  private readonly forwards: Forwards;
  private readonly upstream: readonly Module[];
  private readonly nodes: readonly CssNode[];
  private readonly events: readonly ExtensionEvent<CssStyleRule>[];
  private readonly extendCount: number;
  private readonly nodeCount: number;
  private readonly commentsBefore: CssBuilder['commentsBefore'];

  constructor(
    readonly env: Environment,
    css: CssBuilder,
  ) {
    const { own, imported } = env.globals;
    env.globals.share(own);
    this.own = own;
    this.cells = [...own.variable.values()];
    this.values = this.cells.map((cell) => cell.value);
    this.origins = this.cells.map((cell) => cell.origin);
    this.imported = imported && copyTable(imported);
    this.namespaces = new Map(env.namespaces);
    this.unqualified = env.unqualified.slice();
    this.forwards = env.forwards.copy();
    this.upstream = env.upstream.slice();
    this.nodes = css.root.children.slice();
    this.events = css.events.slice();
    this.extendCount = css.extendCount;
    this.nodeCount = css.nodeCount;
    this.commentsBefore = css.commentsBefore;
  }

  /** How many things a snapshot would have to copy. */
  static lengthOf({ globals: { own } }: Environment, css: CssBuilder): number {
    return own.variable.size + own.function.size + own.mixin.size + (css.root.children.length + css.events.length) / 8;
  }

  restore(css: CssBuilder): void {
    const { env, cells } = this;
    const { globals } = env;
    globals.share(this.own);
    for (let i = 0; i < cells.length; i++) {
      cells[i].value = this.values[i];
      cells[i].origin = this.origins[i];
    }
    globals.imported = this.imported && copyTable(this.imported);
    globals.configurable = new Set();
    env.namespaces = new Map(this.namespaces);
    env.unqualified = this.unqualified.slice();
    env.forwards = this.forwards.copy();
    env.upstream = this.upstream.slice();
    css.root.children = this.nodes.slice();
    css.events = this.events.slice();
    css.extendCount = this.extendCount;
    css.nodeCount = this.nodeCount;
    css.commentsBefore = this.commentsBefore;
  }
}
