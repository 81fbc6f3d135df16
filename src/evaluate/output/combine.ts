import type { CssNode, CssStyleRule, ExtendedSelectors } from '../../css/nodes';
import type { ExtensionCache } from '../../selector/extension/cache';
import { resolveExtensions } from '../../selector/extension/resolve';
import type { ModuleCss } from './module-css';

export interface CombinedCss {
  readonly nodes: readonly CssNode[];
  readonly extended: ExtendedSelectors;
}

/** The CSS of a module and of everything upstream of it, each once, with `@extend` resolved. */
export function combineCss(root: ModuleCss, cache?: ExtensionCache<CssStyleRule>): CombinedCss {
  const output = new OrderedOutput();
  const seen = new Set<ModuleCss>();
  const upstreamFirst: ModuleCss[] = [];
  const visit = (module: ModuleCss): void => {
    seen.add(module);
    for (const upstream of module.upstream) {
      const comments = module.commentsBefore?.get(upstream);
      if (comments !== undefined) output.addComments(comments);
      if (!seen.has(upstream)) visit(upstream);
    }
    upstreamFirst.push(module);
    output.addModule(module.nodes);
  };
  visit(root);
  const extended = root.extendsAnywhere ? resolveExtensions(upstreamFirst.reverse(), cache) : new Map();
  return { nodes: output.nodes(), extended };
}

/** Top-level nodes, with plain imports moved to the top, where alone a browser obeys them. */
class OrderedOutput {
  private readonly head: CssNode[] = [];
  private body: CssNode[] = [];

  addComments(comments: readonly CssNode[]): void {
    const target = this.body.length === 0 ? this.head : this.body;
    for (const comment of comments) target.push(comment);
  }

  addModule(nodes: readonly CssNode[]): void {
    let afterImports = nodes.length;
    while (afterImports > 0 && nodes[afterImports - 1].kind !== 'import') afterImports--;
    if (afterImports > 0) this.raiseLayerStatements();
    let isLeading = true;
    for (let i = 0; i < afterImports; i++) {
      const node = nodes[i];
      if (isLayerStatement(node)) this.addLayerStatement(node);
      else if (node.kind === 'import' || (isLeading && node.kind === 'comment')) this.head.push(node);
      else {
        isLeading = false;
        this.body.push(node);
      }
    }
    for (let i = afterImports; i < nodes.length; i++) this.body.push(nodes[i]);
  }

  nodes(): readonly CssNode[] {
    return this.head.length === 0 ? this.body : this.head.concat(this.body);
  }

  /** An import that overtook a `@layer a, b;` could change the order of layers. */
  private raiseLayerStatements(): void {
    if (!this.body.some(isLayerStatement)) return;
    for (const node of this.body) if (isLayerStatement(node)) this.addLayerStatement(node);
    this.body = this.body.filter((node) => !isLayerStatement(node));
  }

  /** It goes ahead of all imports, since CSS ignores those that follow a `@layer` between two imports. */
  private addLayerStatement(node: CssNode): void {
    const firstImport = this.head.findIndex((each) => each.kind === 'import');
    this.head.splice(firstImport < 0 ? this.head.length : firstImport, 0, node);
  }
}

function isLayerStatement(node: CssNode): boolean {
  return node.kind === 'at-rule' && node.isChildless && node.name.toLowerCase() === 'layer';
}
