import { Span } from '../../source/span';
import type { Expression } from './expressions';
import type { PlainImport, SassImport, Statement } from './statements';
import type { Stylesheet } from './stylesheet';

type BlockField = 'children' | 'clauses' | 'otherwise' | 'content' | 'imports';

export type Node = Statement | Expression | SassImport | PlainImport;

/**
 * Every statement, expression and import of `stylesheet`, each ahead of those inside it. It follows fields by
 * reflection, which suits tools and is too slow for the evaluator.
 */
export function nodesIn(stylesheet: Stylesheet, withExpressions = true): Node[] {
  const nodes: Node[] = [];
  const pending: object[] = [stylesheet.children];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if ('kind' in next && 'span' in next) nodes.push(next as Node);
    if ('kind' in next && next.kind === 'color') continue;
    const fields = withExpressions || Array.isArray(next) ? Object.values(next) : blocksOf(next);
    for (let index = fields.length - 1; index >= 0; index--) {
      const field = fields[index];
      if (typeof field === 'object' && field !== null && !(field instanceof Span)) pending.push(field);
    }
  }
  return nodes;
}

function blocksOf({ children, clauses, otherwise, content, imports }: Partial<Record<BlockField, unknown>>): unknown[] {
  return [children, clauses, otherwise, content, imports];
}
