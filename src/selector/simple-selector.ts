import type { Span } from '../source/span';
import type { PseudoSelector } from './pseudo-selector';
import {
  classGroup,
  HAS_OPTIONAL_SPACE,
  HAS_PARENT,
  MATCHES_NOTHING,
  OTHER_GROUP,
  PLACEHOLDER_GROUP,
  typeGroup,
} from './traits';

export type SimpleSelector = BasicSelector | PseudoSelector;

/** The specificity of a class. That of a type is 1, and that of an id is this squared. */
export const CLASS_SPECIFICITY = 1000;

/** Any simple selector but a pseudo selector. */
export class BasicSelector {
  /** Equal for equal selectors. */
  readonly key: string;

  constructor(
    readonly kind: 'class' | 'id' | 'placeholder' | 'type' | 'universal' | 'attribute' | 'parent',
    readonly text: string,
    readonly compressedText: string,
    /** Of a type or universal selector: `*` is any namespace, the empty string none, and undefined the default. */
    readonly namespace: string | undefined,
    readonly traits: number,
    /** In the text that was parsed. */
    readonly span: Span,
  ) {
    this.key = text;
  }

  get specificity(): number {
    if (this.kind === 'universal') return 0;
    if (this.kind === 'type') return 1;
    return this.kind === 'id' ? CLASS_SPECIFICITY * CLASS_SPECIFICITY : CLASS_SPECIFICITY;
  }

  /** The name of a type selector, or the `*` of a universal one. */
  get localName(): string {
    return this.namespace === undefined ? this.text : this.text.slice(this.namespace.length + 1);
  }
}

/** `text` starts with its `.`, `#`, `%` or `&`. */
export function prefixedSelector(
  kind: 'class' | 'id' | 'placeholder' | 'parent',
  text: string,
  span: Span,
): BasicSelector {
  let traits = OTHER_GROUP;
  if (kind === 'class') traits = classGroup(text);
  else if (kind === 'placeholder') traits = PLACEHOLDER_GROUP | MATCHES_NOTHING;
  else if (kind === 'parent') traits |= HAS_PARENT;
  return new BasicSelector(kind, text, text, undefined, traits, span);
}

/** A type selector, or a universal one if `name` is `*`. */
export function elementSelector(name: string, namespace: string | undefined, span: Span): BasicSelector {
  const text = namespace === undefined ? name : `${namespace}|${name}`;
  return new BasicSelector(name === '*' ? 'universal' : 'type', text, text, namespace, typeGroup(text), span);
}

/** Both texts include the brackets. */
export function attributeSelector(text: string, compressedText: string, span: Span): BasicSelector {
  const traits = OTHER_GROUP | (text === compressedText ? 0 : HAS_OPTIONAL_SPACE);
  return new BasicSelector('attribute', text, compressedText, undefined, traits, span);
}
