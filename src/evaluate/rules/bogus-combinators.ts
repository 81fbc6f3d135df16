import type { CssNode, CssStyleRule } from '../../css/nodes';
import type { ComplexSelector } from '../../selector/complex-selector';
import { isRemoved } from '../../source/deprecations';
import { SassError } from '../../source/errors';
import type { LabelledSpan, Span } from '../../source/span';
import type { Frame } from '../frame';
import type { Scope } from '../scope';

const onlyForNesting = "is only valid for nesting and shouldn't have children other than\nstyle rules";

/** Reports each selector of a finished rule whose combinators make it invalid CSS. */
export function reportBogusCombinators(rule: CssStyleRule, frame: Frame, scope: Scope): void {
  if (isHidden(rule)) return;
  for (const complex of rule.selector.complexes) {
    if (!complex.isBogus) continue;
    if (complex.isUseless) report(complex, 'is invalid CSS, and is left out of the output', frame, scope);
    else if (complex.leading !== '') {
      if (!scope.isPlainCss) report(complex, 'is invalid CSS', frame, scope);
    } else {
      const onlyComments = rule.children.every((child) => child.kind === 'comment');
      const label = `this is not a style rule${onlyComments ? '\n(try converting to a //-style comment)' : ''}`;
      report(complex, onlyForNesting, frame, scope, { span: rule.children[0].span, label });
    }
  }
}

/** Reports each selector of the rule around an `@extend` whose combinators make it invalid CSS. */
export function reportBogusExtenders(rule: CssStyleRule, extend: Span, frame: Frame, scope: Scope): void {
  for (const complex of rule.selector.complexes) {
    if (!complex.isBogus) continue;
    report(complex, "is invalid CSS and can't be an extender", frame, scope, { span: extend, label: '@extend rule' });
  }
}

function report(complex: ComplexSelector, problem: string, frame: Frame, scope: Scope, cause?: LabelledSpan): void {
  const whole = frame.run.services.locator.locate(complex.span);
  const span = whole.subspan(0, whole.text.trimEnd().length);
  const details = cause && { label: 'invalid selector', secondary: [cause] };
  if (isRemoved('bogus-combinators', scope.edition)) throw new SassError(`This selector ${problem}.`, span, details);
  const message = `The selector "${complex}" ${problem}.\nThis is an error in Sass 2.`;
  frame.run.warnAboutSelector(frame, scope.source, { deprecation: 'bogus-combinators', message, span, details });
}

/** Whether the node would be left out of the output even if its combinators were valid. */
function isHidden(node: CssNode): boolean {
  if (node.kind === 'style-rule' && node.selector.isInvisibleOtherThanBogusCombinators) return true;
  return 'children' in node && node.kind !== 'at-rule' && node.children.every(isHidden);
}
