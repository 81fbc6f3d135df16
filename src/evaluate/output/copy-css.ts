import { CssComment, CssDeclaration, CssImport, type CssNode, type ExtendedSelectors } from '../../css/nodes';
import type { Edition } from '../../source/edition';
import type { Frame, Step } from '../frame';
import { addAtRule } from '../rules/at-rule';
import { addMediaRule } from '../rules/media';
import { addKeyframeBlock, addStyleRule, checkStyleRuleAllowed } from '../rules/style-rule';
import { addSupportsRule } from '../rules/supports';
import { combineCss } from './combine';
import type { ModuleCss } from './module-css';

interface Source {
  readonly extended: ExtendedSelectors;
  /** Of the file that asks for the copy. */
  readonly edition: Edition;
}

/** Adds the CSS of a module at the current place, as if it were written there. */
export function copyModuleCss(module: ModuleCss, frame: Frame, edition: Edition): void {
  if (!module.isAnywhere) return;
  const { nodes, extended } = combineCss(module);
  copier(nodes, { extended, edition })(frame);
}

function copier(nodes: readonly CssNode[], source: Source): Step {
  return (frame) => {
    for (const node of nodes) copyNode(node, source, frame);
    return undefined;
  };
}

function copyNode(node: CssNode, source: Source, frame: Frame): void {
  const { css } = frame.run;
  switch (node.kind) {
    case 'comment':
      css.addLeaf(new CssComment(node.text, node.span));
      break;
    case 'import':
      css.addLeaf(new CssImport(node.url, node.urlSpan, node.modifiers, node.span));
      break;
    case 'declaration': {
      const { name, nameSpan, value, valueSpan, valueOrigin, isVerbatim, span } = node;
      css.addLeaf(new CssDeclaration(name, nameSpan, value, valueSpan, valueOrigin, isVerbatim, span));
      break;
    }
    case 'at-rule':
      addAtRule(node.copyWithoutChildren(), copier(node.children, source), frame, true);
      break;
    case 'media-rule':
      addMediaRule(node.queries, node.span, copier(node.children, source), frame);
      break;
    case 'supports-rule':
      addSupportsRule(node.copyWithoutChildren(), copier(node.children, source), frame);
      break;
    case 'keyframe-block':
      addKeyframeBlock(node.copyWithoutChildren(), copier(node.children, source), frame);
      break;
    case 'style-rule': {
      const { extended, edition } = source;
      checkStyleRuleAllowed(css, node.span);
      const selector = extended.get(node.source) ?? node.selector;
      addStyleRule(
        selector,
        node.selectorSpan,
        node.span,
        node.isPlainCss,
        copier(node.children, source),
        frame,
        edition,
      );
      break;
    }
  }
}
