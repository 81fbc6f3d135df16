import type { CssChildBlock, CssParent } from '../../css/nodes';
import { SourceFile } from '../../source/source-file';
import { type AtRootQuery, defaultAtRootQuery, parseAtRootQuery } from '../../syntax/at-root-query';
import type { AtRootRule } from '../../syntax/tree/statements';
import { ParsedText } from '../expressions/evaluated-text';
import type { Frame, Step } from '../frame';
import type { Scope } from '../scope';
import { prepareBlock } from './block';

export function prepareAtRoot({ query, children }: AtRootRule, scope: Scope): Step {
  // Its errors point into the evaluated query, as those of Dart Sass do.
  const parsed = query && new ParsedText(query, scope, (file) => parseAtRootQuery(new SourceFile(file.text)));
  const body = prepareBlock(children, scope.block());
  return (frame) => {
    runAtRoot(parsed?.evaluate(frame) ?? defaultAtRootQuery, body, frame);
    return undefined;
  };
}

function runAtRoot(query: AtRootQuery, body: Step, frame: Frame): void {
  const { css } = frame.run;
  const ancestors: CssChildBlock[] = [];
  for (let node = css.parent; node.kind !== 'root'; node = node.parent as CssParent) ancestors.unshift(node);
  const firstLeft = ancestors.findIndex((node) => leaves(query, node));
  if (firstLeft < 0) {
    body(frame);
    return;
  }

  // The ancestors outside the first one that is left stay as they are; those kept inside it are copied.
  const copied = ancestors.slice(firstLeft).filter((node) => !leaves(query, node));
  let parent: CssParent = ancestors[firstLeft].parent as CssParent;
  for (const node of copied) {
    const copy = node.copyWithoutChildren();
    css.attach(parent, copy);
    parent = copy;
  }

  const { hasLeftStyleRule, media, inKeyframes, inUnknownAtRule } = css;
  if (query.excludes('rule')) css.hasLeftStyleRule = true;
  if (query.excludes('media')) css.media = undefined;
  if (query.excludes('keyframes')) css.inKeyframes = false;
  if (!copied.some((node) => node.kind === 'at-rule')) css.inUnknownAtRule = false;
  css.runInside(parent, body, frame);
  css.hasLeftStyleRule = hasLeftStyleRule;
  css.media = media;
  css.inKeyframes = inKeyframes;
  css.inUnknownAtRule = inUnknownAtRule;
}

function leaves(query: AtRootQuery, node: CssChildBlock): boolean {
  switch (node.kind) {
    case 'style-rule':
      return query.excludes('rule');
    case 'media-rule':
      return query.excludes('media');
    case 'supports-rule':
      return query.excludes('supports');
    case 'at-rule':
      return query.excludes(node.name.toLowerCase());
    case 'keyframe-block':
      // It has no name, so only `all` reaches it.
      return query.excludes('all') && query.excludes('');
  }
}
