import { BANG } from '../source/characters';
import type { CssNode, ExtendedSelectors } from './nodes';

/** Whether `node` is left out of the CSS, as an empty rule or a placeholder is. */
export function isInvisible(node: CssNode, extended?: ExtendedSelectors, compressed = false): boolean {
  switch (node.kind) {
    case 'declaration':
    case 'import':
    // An unknown at-rule may mean something even when it is empty.
    case 'at-rule':
      return false;
    case 'comment':
      return compressed && node.text.charCodeAt(2) !== BANG;
    case 'style-rule':
      if (node.children.length === 0 || (extended?.get(node.source) ?? node.selector).isInvisible) return true;
  }
  const children = node.children;
  for (let i = 0; i < children.length; i++) if (!isInvisible(children[i], extended, compressed)) return false;
  return true;
}
