import type { CssNode, CssStyleRule } from '../../css/nodes';
import type { ExtensionEvent, ModuleEvents } from '../../selector/extension/events';

/** What one module adds to the output, and the modules whose CSS comes before it. */
export class ModuleCss implements ModuleEvents<CssStyleRule> {
  /** Whether it or anything upstream has CSS. */
  readonly isAnywhere: boolean;
  readonly extendsAnywhere: boolean;

  constructor(
    /** In the order of evaluation: plain imports are not yet at the top. */
    readonly nodes: readonly CssNode[],
    readonly events: readonly ExtensionEvent<CssStyleRule>[],
    hasExtends: boolean,
    /** Only those with CSS, each once. */
    readonly upstream: readonly ModuleCss[],
    readonly commentsBefore: ReadonlyMap<ModuleCss, readonly CssNode[]> | undefined,
  ) {
    this.isAnywhere = nodes.length > 0 || upstream.length > 0;
    this.extendsAnywhere = hasExtends || upstream.some((css) => css.extendsAnywhere);
  }
}
