import { CssKeyframeBlock, CssStyleRule } from '../../css/nodes';
import { RuleEvent } from '../../selector/extension/events';
import { nestWithin } from '../../selector/nest';
import { parseSelectorList } from '../../selector/parse';
import type { SelectorList } from '../../selector/selector-list';
import type { Edition } from '../../source/edition';
import { placed, SassError } from '../../source/errors';
import type { SourceFile } from '../../source/source-file';
import { Span } from '../../source/span';
import { parseKeyframeSelectors } from '../../syntax/keyframe-selector';
import type { StyleRule } from '../../syntax/tree/statements';
import { type Deprecate, type EvaluatedText, ParsedText } from '../expressions/evaluated-text';
import type { Frame, Step } from '../frame';
import type { CssBuilder } from '../output/css-builder';
import type { Scope } from '../scope';
import { prepareBlock } from './block';
import { reportBogusCombinators } from './bogus-combinators';

export function prepareStyleRule({ selector, children, span }: StyleRule, scope: Scope): Step {
  const parsed = new ParsedText(selector, scope, parseSelector);
  let keyframeSelectors: ParsedText<readonly string[]> | undefined;
  const body = prepareBlock(children, scope.block());
  return (frame) => {
    const { css } = frame.run;
    checkStyleRuleAllowed(css, span);
    if (css.inKeyframes) {
      keyframeSelectors ??= new ParsedText(selector, scope.late(), parseKeyframeSelectors);
      addKeyframeBlock(new CssKeyframeBlock(keyframeSelectors.evaluate(frame), selector.span, span), body, frame);
    } else {
      const list = parsed.evaluate(frame);
      const selectorSpan = frame.run.tracksOrigins && selector.plain === undefined ? sourceOf(list) : selector.span;
      const rule = addStyleRule(list, selectorSpan, span, scope.isPlainCss, body, frame, scope.edition);
      if (rule.selector.isBogus) reportBogusCombinators(rule, frame, scope);
    }
    return undefined;
  };
}

/** Where a selector with interpolation starts and ends, which depends on what the expressions gave. */
function sourceOf(list: SelectorList): Span {
  const file = list.complexes[0].span.file as EvaluatedText;
  return file.toSource(new Span(file, 0, file.text.length));
}

function parseSelector(file: SourceFile, scope: Scope, deprecate: Deprecate): SelectorList {
  return parseSelectorList(file, { allowParent: true, plainCss: scope.isPlainCss, edition: scope.edition, deprecate });
}

export function checkStyleRuleAllowed(css: CssBuilder, span: Span): void {
  if (css.declarationName !== undefined) {
    throw new SassError('Style rules may not be used within nested declarations.', span);
  }
  if (css.inKeyframes && css.parent.kind === 'keyframe-block') {
    throw new SassError('Style rules may not be used within keyframe blocks.', span);
  }
}

export function addKeyframeBlock(block: CssKeyframeBlock, body: Step, frame: Frame): void {
  frame.run.css.bubble(block);
  frame.run.css.runInside(block, body, frame);
}

export function addStyleRule(
  written: SelectorList,
  selectorSpan: Span,
  span: Span,
  isPlainCss: boolean,
  body: Step,
  frame: Frame,
  edition: Edition,
): CssStyleRule {
  const { css } = frame.run;
  const { enclosingRule, hasLeftStyleRule, styleRule } = css;
  // Nesting that plain CSS wrote is left to the browser.
  const flattens = styleRule === undefined || !(styleRule.isPlainCss || (isPlainCss && written.containsParent));
  const selector = flattens ? resolveParent(written, css, isPlainCss, edition, selectorSpan) : written;
  const rule = new CssStyleRule(selector, selectorSpan, span, isPlainCss);
  css.events.push(new RuleEvent(rule, selector, css.media));
  if (flattens) css.bubble(rule);
  else css.attach(css.parent, rule);

  css.enclosingRule = rule;
  css.hasLeftStyleRule = false;
  css.runInside(rule, body, frame);
  css.enclosingRule = enclosingRule;
  css.hasLeftStyleRule = hasLeftStyleRule;

  if (styleRule === undefined) css.endGroup();
  return rule;
}

function resolveParent(
  selector: SelectorList,
  css: CssBuilder,
  isPlainCss: boolean,
  edition: Edition,
  span: Span,
): SelectorList {
  if (isPlainCss) {
    const leading = selector.complexes.find((complex) => complex.leading !== '');
    if (leading !== undefined) {
      throw new SassError("Top-level leading combinators aren't allowed in plain CSS.", leading.span.subspan(0, 1));
    }
  }
  const options = { implicitParent: !css.hasLeftStyleRule, preserveParentSelectors: isPlainCss, edition };
  try {
    return nestWithin(selector, css.enclosingRule?.selector, options);
  } catch (error) {
    throw placed(error, span);
  }
}
