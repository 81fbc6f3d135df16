import { type MediaQuery, mergeMediaQueries } from '../../css/media-query';
import { type CssChildBlock, type CssNode, type CssParent, CssRoot, type CssStyleRule } from '../../css/nodes';
import { isInvisible } from '../../css/visibility';
import type { ExtensionEvent } from '../../selector/extension/events';
import { SassError } from '../../source/errors';
import { limitMessage, limits } from '../../source/limits';
import type { Frame, Step } from '../frame';
import type { ModuleCss } from './module-css';

/** The media queries in force. */
export class MediaScope {
  readonly key: string;

  constructor(
    readonly queries: readonly MediaQuery[],
    /** The keys of the queries that were merged to make these. */
    readonly sources: readonly string[],
  ) {
    this.key = queriesKey(queries);
  }

  mergesWith(inner: readonly MediaQuery[]): boolean {
    return mergeMediaQueries(this.queries, inner) !== undefined;
  }
}

/** The keys of the queries that a media rule has taken in. */
type Merged = readonly string[] | 'every media rule';

/** The CSS of one module as it grows, and the place in it where statements now add to it. */
export class CssBuilder {
  root = new CssRoot();
  parent: CssParent = this.root;
  /** The innermost style rule, even if an `@at-root` has left it. This is what `&` means. */
  enclosingRule: CssStyleRule | undefined = undefined;
  hasLeftStyleRule = false;
  media: MediaScope | undefined = undefined;
  /** The prefix of nested properties. */
  declarationName: string | undefined = undefined;
  inUnknownAtRule = false;
  inKeyframes = false;
  events: ExtensionEvent<CssStyleRule>[] = [];
  extendCount = 0;
  /** The comments that stood before the rule that first loaded a module, and so come before its CSS. */
  commentsBefore: Map<ModuleCss, readonly CssNode[]> | undefined = undefined;
  nodeCount = 0;

  /** The style rule that declarations belong to. */
  get styleRule(): CssStyleRule | undefined {
    return this.hasLeftStyleRule ? undefined : this.enclosingRule;
  }

  /** Whether the output already relies on the browser's own nesting here, so that nothing need bubble up. */
  get usesCssNesting(): boolean {
    for (let node = this.styleRule?.parent; node !== undefined; node = node.parent) {
      if (node.kind === 'style-rule') return true;
    }
    return false;
  }

  /** Adds a node without a block. After a nested rule it goes into a fresh copy of its parent, to keep the order. */
  addLeaf(node: CssNode): void {
    const { parent } = this;
    if (parent.kind !== 'root' && parent.parent !== undefined) {
      const siblings = parent.parent.children;
      if (siblings[siblings.length - 1] !== parent) {
        const copy = parent.copyWithoutChildren();
        this.attach(parent.parent, copy);
        this.parent = copy;
      }
    }
    if (node.kind === 'at-rule') node.parent = this.parent;
    this.count(node);
    this.parent.children.push(node);
  }

  /** Adds a block outside any style rules, and outside media rules whose queries are all among `merged`. */
  bubble(node: CssChildBlock, merged?: Merged): void {
    let target = this.parent;
    while (target.kind === 'style-rule' || (merged !== undefined && isMergedInto(target, merged))) {
      target = target.parent as CssParent;
    }
    if (target.kind !== 'root' && hasVisibleSiblingAfter(target)) {
      const grandparent = target.parent as CssParent;
      const last = grandparent.children[grandparent.children.length - 1];
      if (isSameBlock(target, last)) target = last as CssChildBlock;
      else {
        target = target.copyWithoutChildren();
        this.attach(grandparent, target);
      }
    }
    this.attach(target, node);
  }

  attach(parent: CssParent, node: CssChildBlock): void {
    this.count(node);
    node.parent = parent;
    parent.children.push(node);
  }

  runInside(parent: CssParent, body: Step, frame: Frame): void {
    const outer = this.parent;
    this.parent = parent;
    body(frame);
    this.parent = outer;
  }

  /** Runs the body of an at-rule that has bubbled up, inside a copy of the style rule that it left. */
  runBubbled(node: CssChildBlock, body: Step, frame: Frame): void {
    const copy = this.styleRule?.copyWithoutChildren();
    if (copy !== undefined) this.attach(node, copy);
    this.runInside(copy ?? node, body, frame);
  }

  /** Marks the last node that a top-level style rule produced. An import at the root will move, so it does not count. */
  endGroup(): void {
    const { children, kind } = this.parent;
    let last = children.length - 1;
    while (kind === 'root' && last > 0 && children[last].kind === 'import') last--;
    if (last >= 0) children[last].isGroupEnd = true;
  }

  /** Moves the comments so far ahead of the CSS of `module`. */
  placeCommentsBefore(module: ModuleCss): void {
    this.commentsBefore ??= new Map();
    this.commentsBefore.set(module, this.root.takeChildren());
  }

  /** Fails if the node is one too many. */
  count(node: CssNode): void {
    if (++this.nodeCount > limits.outputNodes) {
      throw new SassError(limitMessage('Number of rules and declarations', limits.outputNodes), node.span);
    }
  }
}

function queriesKey(queries: readonly MediaQuery[]): string {
  return queries.length === 1 ? queries[0].key : queries.map((query) => query.key).join('\n');
}

function isMergedInto(node: CssParent, merged: Merged): boolean {
  if (node.kind !== 'media-rule') return false;
  return merged === 'every media rule' || node.queries.every((query) => merged.includes(query.key));
}

function hasVisibleSiblingAfter(node: CssChildBlock): boolean {
  const siblings = (node.parent as CssParent).children;
  for (let i = siblings.length - 1; i >= 0 && siblings[i] !== node; i--) if (!isInvisible(siblings[i])) return true;
  return false;
}

/** Whether two nodes are alike but for their children. */
function isSameBlock(block: CssChildBlock, other: CssNode): boolean {
  switch (block.kind) {
    case 'media-rule':
      return other.kind === block.kind && queriesKey(other.queries) === queriesKey(block.queries);
    case 'supports-rule':
      return other.kind === block.kind && other.condition === block.condition;
    case 'at-rule':
      return (
        other.kind === block.kind && !other.isChildless && other.name === block.name && other.params === block.params
      );
    case 'keyframe-block':
      return other.kind === block.kind && other.selectors.join() === block.selectors.join();
    case 'style-rule':
      return other.kind === block.kind && other.selector.key === block.selector.key;
  }
}
