import { CssSupportsRule } from '../../css/nodes';
import type { SupportsRule } from '../../syntax/tree/statements';
import { prepareSupportsCondition } from '../expressions/supports-condition';
import type { Frame, Step } from '../frame';
import type { Scope } from '../scope';
import { checkNotInDeclaration } from './at-rule';
import { prepareBlock } from './block';

export function prepareSupports({ condition, children, span }: SupportsRule, scope: Scope): Step {
  const text = prepareSupportsCondition(condition, scope);
  const body = prepareBlock(children, scope.block());
  return (frame) => {
    checkNotInDeclaration(frame.run.css, 'Supports rules', span);
    addSupportsRule(new CssSupportsRule(text(frame), condition.span, span), body, frame);
    return undefined;
  };
}

export function addSupportsRule(rule: CssSupportsRule, body: Step, frame: Frame): void {
  const { css } = frame.run;
  checkNotInDeclaration(css, 'Supports rules', rule.span);
  if (css.usesCssNesting) {
    css.attach(css.parent, rule);
    css.runInside(rule, body, frame);
  } else {
    css.bubble(rule);
    css.runBubbled(rule, body, frame);
  }
}
