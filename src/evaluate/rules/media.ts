import { type MediaQuery, mergeMediaQueries, parseMediaQueries } from '../../css/media-query';
import { CssMediaRule } from '../../css/nodes';
import { withinSpan } from '../../source/errors';
import type { Span } from '../../source/span';
import type { MediaRule } from '../../syntax/tree/statements';
import { ParsedText } from '../expressions/evaluated-text';
import type { Frame, Step } from '../frame';
import { MediaScope } from '../output/css-builder';
import type { Scope } from '../scope';
import { checkNotInDeclaration } from './at-rule';
import { prepareBlock } from './block';

export function prepareMedia({ query, children, span }: MediaRule, scope: Scope): Step {
  const queries = new ParsedText(query, scope, (file) => parseMediaQueries(file));
  const body = prepareBlock(children, scope.block());
  return (frame) => {
    checkNotInDeclaration(frame.run.css, 'Media rules', span);
    addMediaRule(queries.evaluate(frame), span, body, frame);
    return undefined;
  };
}

export function addMediaRule(queries: readonly MediaQuery[], span: Span, body: Step, frame: Frame): void {
  const { css } = frame.run;
  checkNotInDeclaration(css, 'Media rules', span);
  if (css.usesCssNesting) {
    const rule = new CssMediaRule(queries, span);
    css.attach(css.parent, rule);
    css.runInside(rule, body, frame);
    return;
  }

  const outer = css.media;
  const merged = outer && withinSpan(span, () => mergeMediaQueries(outer.queries, queries));
  if (merged?.length === 0) return;
  const sources =
    outer && merged ? [...outer.sources, ...[...outer.queries, ...queries].map(({ key }) => key)] : undefined;
  const rule = new CssMediaRule(merged ?? queries, span);
  css.bubble(rule, sources);
  css.media = new MediaScope(rule.queries, sources ?? []);
  css.runBubbled(rule, body, frame);
  css.media = outer;
}
