/** The language that a file is written in: 1 is that of Dart Sass 1.109, 2 that of Dart Sass 2.1. */
export type Edition = 1 | 2;

/** How edition 2 differs, besides removing what `deprecations` marks as obsolete in 2.0.0. */
export const differences = {
  'color-only-alpha': 'color.alpha() and color.opacity() no longer write CSS filters.',
  'global-alpha-deprecations': 'The global alpha() and opacity() report both global-builtin and color-opacity.',
  'compact-extend': 'Inside :is(), :where() and :has(), extenders go into an :is() instead of being multiplied out.',
  'selector-argument-errors': 'A syntax error in the argument of a selector function points into that argument.',
  'unquoted-meta-names': 'meta.calc-name() and the keys of meta.module-variables() and its kin are unquoted.',
  'empty-slash-item': 'An unquoted space in a slash-separated list prints as an empty item, as in 1 / / 2.',
  'list-slash-deprecated': 'list.slash() reports the list-slash deprecation.',
} as const satisfies Record<string, string>;

/** Whether `edition` has the newer behaviour. */
export function follows(_difference: keyof typeof differences, edition: Edition): boolean {
  return edition === 2;
}
