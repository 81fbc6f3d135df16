import { ExtendEvent } from '../../selector/extension/events';
import { extendTarget } from '../../selector/extension/target';
import { parseSelectorList } from '../../selector/parse';
import type { SelectorList } from '../../selector/selector-list';
import { SassError } from '../../source/errors';
import type { SourceFile } from '../../source/source-file';
import type { ExtendRule } from '../../syntax/tree/statements';
import { type Deprecate, ParsedText } from '../expressions/evaluated-text';
import type { Step } from '../frame';
import type { Scope } from '../scope';
import { reportBogusExtenders } from './bogus-combinators';

/** Only notes the extension: selectors are extended once the whole module graph is known. */
export function prepareExtend({ selector, isOptional, span }: ExtendRule, scope: Scope): Step {
  const targets = new ParsedText(selector, scope, parseTargets);
  return (frame) => {
    const { css } = frame.run;
    const rule = css.styleRule;
    if (rule === undefined || css.declarationName !== undefined) {
      throw new SassError('@extend may only be used within style rules.', span);
    }
    if (rule.selector.isBogus) reportBogusExtenders(rule, span, frame, scope);
    for (const complex of targets.evaluate(frame).complexes) {
      css.events.push(new ExtendEvent(rule.source, extendTarget(complex), css.media, isOptional, span, scope.edition));
      css.extendCount++;
    }
    return undefined;
  };
}

function parseTargets(file: SourceFile, scope: Scope, deprecate: Deprecate): SelectorList {
  return parseSelectorList(file, { allowParent: false, plainCss: false, edition: scope.edition, deprecate });
}
