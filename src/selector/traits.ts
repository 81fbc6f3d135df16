// Facts about a selector, as bits. A node works out its own from its children's when it is built.

/** It has a `&`, perhaps inside a pseudo selector. */
export const HAS_PARENT = 1;
/** It has a pseudo selector whose argument is a selector. */
export const HAS_NESTED = 2;
/** It has a pseudo selector whose argument has bogus combinators. */
export const HAS_BOGUS_PSEUDO = 4;
/** It has two combinators in a row, outside any pseudo selector. */
export const HAS_DOUBLED = 8;
/** It has a part that can match nothing, such as a placeholder. */
export const MATCHES_NOTHING = 16;
/** It has a pseudo selector whose argument loses a part or breaks a line when printed as CSS. */
export const HAS_IRREGULAR_ARGUMENT = 32;
/** It has a pseudo-element. */
export const HAS_PSEUDO_ELEMENT = 64;
/** It has a part that is shorter in compressed output. */
export const HAS_OPTIONAL_SPACE = 128;

/**
 * The remaining bits sort simple selectors into rough groups, of which each has exactly one. A selector that lacks the
 * bit of some simple selector does not mention it, even inside a pseudo selector.
 */
export const GROUPS = 0x3fffff00;
export const PLACEHOLDER_GROUP = 0x100;
export const PSEUDO_GROUP = 0x200;
export const OTHER_GROUP = 0x400;

export function typeGroup(text: string): number {
  return 0x800 << (text.length % 3);
}

export function classGroup(text: string): number {
  return 0x4000 << (text.length & 15);
}
