import type { Interpolation } from '../../syntax/tree/interpolation';
import type { ExtendRule, StyleRule } from '../../syntax/tree/statements';
import { identifier, mask, nameCharacter } from './mask';
import type { OutlineBuilder } from './outline-builder';
import { readInterpolation } from './read-expressions';

/** Stands for each character of an interpolation. */
const hole = '$';
const placeholder = new RegExp(String.raw`%${identifier}(?!${nameCharacter}|\$)`, 'g');
/** An interpolation that may give a placeholder: it is part of one, or no other simple selector has begun. */
const computedPlaceholder = new RegExp(String.raw`%(${nameCharacter}*)\$|(?:^|[\s,])\$`, 'g');

export function readSelector({ selector, span }: StyleRule, out: OutlineBuilder): void {
  readInterpolation(selector, out);
  if (!selector.span.text.includes('%')) return;
  const text = withHoles(selector);
  for (const { index } of text.matchAll(placeholder)) {
    const start = selector.span.start + index + 1;
    // What `:not()` names takes no declarations, and is visible without any `@extend`.
    if (/:not\([^)]*$/.test(text.slice(0, index))) out.mention('placeholder', start);
    else out.declare('placeholder', start, span, 'global');
  }
}

export function readExtend({ selector }: ExtendRule, out: OutlineBuilder): void {
  readInterpolation(selector, out);
  const { start } = selector.span;
  const text = withHoles(selector);
  for (const { index } of text.matchAll(placeholder)) out.mention('placeholder', start + index + 1);
  for (const { 1: leading = '' } of text.matchAll(computedPlaceholder)) {
    out.outline.computedNames.push({ kind: 'placeholder', start, leading, trailing: '' });
  }
}

function withHoles({ span, expressionSpans }: Interpolation): string {
  let text = span.text;
  for (const { start, end } of expressionSpans) {
    text = text.slice(0, start - span.start) + hole.repeat(end - start) + text.slice(end - span.start);
  }
  return mask(text, false);
}
