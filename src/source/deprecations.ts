import type { Edition } from './edition';

export interface Deprecation {
  /** The Sass release that deprecated it. */
  readonly since: string;
  /** The Sass release that removed the behaviour, after which nothing is reported. */
  readonly obsoleteIn?: string;
  readonly description: string;
}

function deprecation(since: string, obsoleteIn: string | undefined, description: string): Deprecation {
  return { since, obsoleteIn, description };
}

/** Every deprecation of both editions. Those obsolete in 2.0.0 are what edition 2 removes. */
export const deprecations = {
  'call-string': deprecation('0.0.0', '2.0.0', 'A function name, rather than a function, given to meta.call().'),
  elseif: deprecation('1.3.2', '2.0.0', '@elseif written as one word.'),
  'moz-document': deprecation('1.7.2', '2.0.0', 'The special syntax of @-moz-document.'),
  'relative-canonical': deprecation('1.14.2', '2.0.0', 'An importer that returns a relative canonical URL.'),
  'new-global': deprecation('1.17.2', '2.0.0', 'A variable first declared with !global.'),
  'color-module-compat': deprecation('1.23.0', undefined, 'A sass:color function used as a CSS filter.'),
  'slash-div': deprecation('1.33.0', '2.0.0', 'Division written with a slash.'),
  'bogus-combinators': deprecation('1.54.0', '2.0.0', 'A leading, trailing or doubled combinator.'),
  'strict-unary': deprecation('1.55.0', '2.0.0', 'A + or - that could be unary or binary.'),
  'function-units': deprecation('1.56.0', '2.0.0', 'A number with the wrong unit given to a built-in function.'),
  'duplicate-var-flags': deprecation('1.62.0', '2.0.0', '!default or !global written twice.'),
  'null-alpha': deprecation('1.62.3', '2.0.0', 'A null alpha in the JavaScript API.'),
  'abs-percent': deprecation('1.65.0', '2.0.0', 'A percentage given to the global abs().'),
  'fs-importer-cwd': deprecation('1.73.0', '2.0.0', 'The working directory used as a load path.'),
  'css-function-mixin': deprecation('1.76.0', '1.94.0', 'A function or mixin whose name starts with --.'),
  'mixed-decls': deprecation('1.77.7', '1.92.0', 'A declaration that follows a nested rule.'),
  'feature-exists': deprecation('1.78.0', '2.0.0', 'meta.feature-exists().'),
  'color-4-api': deprecation('1.79.0', '2.0.0', 'Colour methods of the JavaScript API that assume sRGB.'),
  'color-functions': deprecation('1.79.0', '2.0.0', 'Colour functions that assume sRGB.'),
  'legacy-js-api': deprecation('1.79.0', '2.0.0', 'render() and renderSync().'),
  import: deprecation('1.80.0', undefined, 'Loading Sass with @import.'),
  'global-builtin': deprecation('1.80.0', undefined, 'A global function that a sass: module also has.'),
  'type-function': deprecation('1.86.0', '1.92.0', 'A function named type.'),
  'compile-string-relative-url': deprecation('1.88.0', '2.0.0', 'A relative URL given to compileString().'),
  'misplaced-rest': deprecation('1.91.0', '2.0.0', 'A rest argument ahead of other arguments.'),
  'with-private': deprecation('1.92.0', '2.0.0', 'A private variable in a configuration.'),
  'if-function': deprecation('1.95.0', undefined, 'The three-argument if() function.'),
  'function-name': deprecation('1.98.0', '2.0.0', 'A function named like a special CSS function.'),
  'adjacent-compounds': deprecation('1.100.0', undefined, 'Compound selectors with no space between them.'),
  'deprecation-version': deprecation('1.107.0', undefined, 'A version given where a deprecation is expected.'),
  'color-opacity': deprecation('1.109.0', undefined, 'color.opacity().'),
  'meta-escape': deprecation('1.109.0', undefined, 'An escape in a name given to a sass:meta function.'),
  'list-slash': deprecation('2.0.0', undefined, 'list.slash().'),
} as const satisfies Record<string, Deprecation>;

export type DeprecationId = keyof typeof deprecations;

/** What Dart Sass announced as errors in its version 2: all that `upTo` deprecates, with exceptions. */
export const announcedForSass2 = {
  upTo: '1.105.0',
  except: ['color-module-compat', 'import', 'global-builtin', 'if-function'],
} as const;

/** Whether the deprecated behaviour no longer exists in `edition`. */
export function isRemoved(id: DeprecationId, edition: Edition): boolean {
  return edition === 2 && deprecations[id].obsoleteIn === '2.0.0';
}
