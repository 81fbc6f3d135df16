import { CssAtRule } from '../../css/nodes';
import { trimWhitespace, unvendor } from '../../source/characters';
import { SassError } from '../../source/errors';
import type { Span } from '../../source/span';
import type { AtRule } from '../../syntax/tree/statements';
import { prepareText } from '../expressions/interpolation';
import type { Frame, Step } from '../frame';
import type { CssBuilder } from '../output/css-builder';
import type { Scope } from '../scope';
import { doNothing, prepareBlock } from './block';

/** An at-rule that Sass gives no meaning to. */
export function prepareAtRule(rule: AtRule, scope: Scope): Step {
  const { span } = rule;
  const evaluateName = prepareText(rule.name, scope, 'css');
  const evaluateParams = rule.params && prepareText(rule.params, scope, 'name');
  const body = rule.children === undefined ? doNothing : prepareBlock(rule.children, scope.block());
  return (frame) => {
    checkNotInDeclaration(frame.run.css, 'At-rules', span);
    const name = evaluateName(frame);
    const params = evaluateParams && trimWhitespace(evaluateParams(frame));
    addAtRule(
      new CssAtRule(name, rule.name.span, params, rule.params?.span, rule.children === undefined, span),
      body,
      frame,
    );
    return undefined;
  };
}

export function checkNotInDeclaration(css: CssBuilder, rules: string, span: Span): void {
  if (css.declarationName !== undefined)
    throw new SassError(`${rules} may not be used within nested declarations.`, span);
}

/** One that `isCopied` from a module's CSS keeps its declarations to itself, as `@font-face` does. */
export function addAtRule(rule: CssAtRule, body: Step, frame: Frame, isCopied = false): void {
  const { css } = frame.run;
  checkNotInDeclaration(css, 'At-rules', rule.span);
  if (rule.isChildless) {
    css.addLeaf(rule);
    return;
  }
  const { inKeyframes, inUnknownAtRule } = css;
  if (unvendor(rule.name) === 'keyframes') css.inKeyframes = true;
  else css.inUnknownAtRule = true;
  if (css.usesCssNesting) {
    css.attach(css.parent, rule);
    css.runInside(rule, body, frame);
  } else {
    css.bubble(rule);
    if (isCopied || css.inKeyframes || rule.name === 'font-face') css.runInside(rule, body, frame);
    else css.runBubbled(rule, body, frame);
  }
  css.inKeyframes = inKeyframes;
  css.inUnknownAtRule = inUnknownAtRule;
}
