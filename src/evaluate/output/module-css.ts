import type { CssNode, CssStyleRule } from '../../css/nodes';
import type { ExtensionEvent, ModuleEvents } from '../../selector/extension/events';
import type { Module } from '../modules/module';

/** What one module adds to the output, and the modules whose CSS comes before it. */
export class ModuleCss implements ModuleEvents<CssStyleRule> {
  /** Only those with CSS, each once. */
  readonly upstream: readonly ModuleCss[];
  readonly commentsBefore: ReadonlyMap<ModuleCss | undefined, readonly CssNode[]> | undefined;
  /** Whether it or anything upstream has CSS. */
  readonly isAnywhere: boolean;
  readonly extendsAnywhere: boolean;

  constructor(
    /** In the order of evaluation: plain imports are not yet at the top. */
    readonly nodes: readonly CssNode[],
    readonly events: readonly ExtensionEvent<CssStyleRule>[],
    hasExtends: boolean,
    loaded: readonly Module[],
    commentsBefore: ReadonlyMap<Module, readonly CssNode[]> | undefined,
  ) {
    const withCss: ModuleCss[] = [];
    for (const { css } of loaded) if (css?.isAnywhere) withCss.push(css);
    const upstream = withCss.length > 1 ? [...new Set(withCss)] : withCss;
    this.upstream = upstream;
    this.commentsBefore = commentsBefore && new Map([...commentsBefore].map(([module, nodes]) => [module.css, nodes]));
    this.isAnywhere = nodes.length > 0 || upstream.length > 0;
    this.extendsAnywhere = hasExtends || upstream.some((css) => css.extendsAnywhere);
  }
}
