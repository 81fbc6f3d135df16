// Each option of a compilation, once. Flags, variables, help, validation, the API's types and cache keys follow.
import { defaultCacheBytes } from './cache-size';
import type { Declaration } from './declaration';
import { bytes, choice, edition, folders, type Kind, list, milliseconds, onSwitch, text, toggle } from './kinds';

export const optionTable = {
  /** `expanded` by default. */
  style: {
    kind: choice('expanded', 'compressed'),
    api: true,
    flag: { name: 'style', short: 's', placeholder: '<NAME>', help: ['files', 'expanded (default) or compressed.'] },
    field: 'style',
    changes: 'output',
  },
  /** Whether CSS that is not ASCII starts with `@charset` or a byte order mark. True by default. */
  charset: {
    kind: toggle,
    default: true,
    api: true,
    flag: { name: 'charset', help: ['files', 'Mark non-ASCII CSS with @charset or a BOM. On by default.'] },
    field: 'charset',
    changes: 'nothing',
  },
  /** Only in sassd: escapes every character of the CSS that is not ASCII. */
  asciiOnly: {
    kind: toggle,
    api: true,
    flag: { name: 'ascii-only', help: ['files', 'Escape every character of the CSS that is not ASCII.'] },
    field: 'asciiOnly',
    changes: 'output',
  },
  /** The URL of the output, for which each relative `url()` is made right. Output with one in it is never kept. */
  rebaseUrlsTo: { kind: text, field: 'rebaseUrlsTo', changes: 'nothing' },
  /** Whether the host is asked about each relative `url()`. */
  rewriteUrls: { kind: toggle, field: 'rewriteUrls', changes: 'nothing' },
  /** Follows from the two above, so that all outputs share one evaluation. */
  tracesUrls: { kind: toggle, changes: 'evaluation' },
  /** Only in sassd: returns the entry file's public variables. */
  variables: { kind: toggle, api: true, field: 'variables', changes: 'nothing' },
  variablesJson: { kind: toggle, field: 'variablesJson', changes: 'nothing' },
  /** Only in sassd: returns what each mixin, function and file cost. The compilation reuses nothing. */
  profile: { kind: toggle, api: true, field: 'profile', changes: 'nothing' },

  /** Returns a source map. No comment that points to it is added to the CSS. */
  sourceMap: {
    kind: toggle,
    api: true,
    flag: { name: 'source-map', help: ['maps', 'Write source maps. On by default for files.'] },
    field: 'sourceMap',
    changes: 'evaluation',
  },
  /** Puts the text of the sources into the source map. */
  sourceMapIncludeSources: {
    kind: toggle,
    api: true,
    flag: { name: 'embed-sources', help: ['maps', "Put the sources' text into the map."] },
    field: 'sourceMapIncludeSources',
    changes: 'nothing',
  },

  /** The signatures of the host's functions. */
  functions: { kind: list, field: 'globalFunctions', changes: 'evaluation' },
  /** The signatures of the host's mixins. */
  mixins: { kind: list, field: 'globalMixins', changes: 'evaluation' },

  silent: {
    kind: toggle,
    flag: { name: 'quiet', short: 'q', help: ['warnings', 'Print no warnings.'] },
    field: 'silent',
    changes: 'evaluation',
  },
  /** Hides the compiler's warnings about files that came through an importer or a load path. */
  quietDeps: {
    kind: toggle,
    api: true,
    flag: { name: 'quiet-deps', help: ['warnings', 'Print no compiler warnings for files found through load paths.'] },
    field: 'quietDeps',
    changes: 'evaluation',
  },
  /** Reports every repeat of a deprecation, not only the first five. */
  verbose: {
    kind: toggle,
    api: true,
    flag: { name: 'verbose', help: ['warnings', 'Print every repeat of a deprecation.'] },
    field: 'verbose',
    changes: 'nothing',
  },
  /** Ids or versions. */
  fatalDeprecations: {
    kind: list,
    flag: {
      name: 'fatal-deprecation',
      placeholder: '<ID>',
      help: [
        'warnings',
        'Fail on a deprecation. A version means all up to that release,',
        'dart-sass-2 all that Sass 2 rejects, and -<ID> takes one out again.',
      ],
    },
    field: 'fatalDeprecation',
    changes: 'evaluation',
  },
  fatalDeprecationsExcept: { kind: list, field: 'fatalDeprecationExcept', changes: 'evaluation' },
  silenceDeprecations: {
    kind: list,
    flag: { name: 'silence-deprecation', placeholder: '<ID>', help: ['warnings', 'Hide a deprecation.'] },
    field: 'silenceDeprecation',
    changes: 'evaluation',
  },
  futureDeprecations: {
    kind: list,
    flag: {
      name: 'future-deprecation',
      placeholder: '<ID>',
      help: ['warnings', 'Report a deprecation ahead of its release.'],
    },
    field: 'futureDeprecation',
    changes: 'evaluation',
  },
  /** Colours messages. By default they are coloured on a terminal. */
  alertColor: {
    kind: toggle,
    api: true,
    flag: { name: 'color', short: 'c', help: ['other', 'Colour messages. On by default on a terminal.'] },
    field: 'alertColor',
    changes: 'nothing',
  },
  /** Draws messages with ASCII characters only. */
  alertAscii: {
    kind: toggle,
    api: true,
    flag: {
      name: 'unicode',
      isInverted: true,
      help: ['other', 'Draw messages with Unicode characters. On by default.'],
    },
    field: 'alertAscii',
    changes: 'nothing',
  },

  /** Only in sassd. By default `SASSD_EDITION`, or else 1. */
  edition: {
    kind: edition,
    api: true,
    flag: {
      name: 'edition',
      placeholder: '<1|2>',
      help: ['language', 'The language of Dart Sass 1.109 (default) or 2.1.'],
    },
    variable: 'SASSD_EDITION',
    field: 'edition',
    changes: 'evaluation',
  },
  /** Only in sassd: the edition of dependencies. By default `SASSD_DEPENDENCY_EDITION`, or else `edition`. */
  dependencyEdition: {
    kind: edition,
    api: true,
    flag: {
      name: 'dependency-edition',
      placeholder: '<1|2>',
      help: ['language', 'The edition of libraries, where it differs.'],
    },
    variable: 'SASSD_DEPENDENCY_EDITION',
    field: 'dependencyEdition',
    // It decides which tree a load gives, and loads are checked one by one.
    changes: 'nothing',
  },
  /**
   * Only in sassd: promises that the importers' answers depend only on their arguments and on the files, so that they
   * can be kept. By default `SASSD_STABLE_IMPORTERS`.
   */
  stableImporters: {
    kind: toggle,
    api: true,
    variable: 'SASSD_STABLE_IMPORTERS',
    field: 'stableImporters',
    changes: 'nothing',
  },
  /** Whose importers they are. Kept answers serve only compilations with the same scope. */
  importerScope: { kind: text, field: 'importerScope', changes: 'nothing' },
  /** Which of a shared pool's clients asks. Each has scopes of its own, whatever it calls them. */
  client: { kind: text, changes: 'nothing' },
  /** How long a compilation may run. 0 means no limit. */
  timeoutMs: {
    kind: milliseconds,
    flag: { name: 'timeout', placeholder: '<MS>', help: ['language', 'Fail a compilation that takes longer.'] },
    variable: 'SASSD_TIMEOUT',
    field: 'timeoutMs',
    changes: 'nothing',
  },
  /** Absolute folders outside which no file is read or revealed. */
  allowRead: {
    kind: folders,
    flag: {
      name: 'allow-read',
      placeholder: '<DIR>',
      help: ['language', 'Read no stylesheet outside these folders. Repeatable.'],
    },
    variable: 'SASSD_ALLOW_READ',
    changes: 'nothing',
  },
  /** `readSettings` turns it into a `cacheBytes` of 0. */
  noCache: {
    kind: onSwitch,
    flag: { name: 'no-cache', help: ['language', 'Keep nothing between compilations.'] },
    variable: 'SASSD_NO_CACHE',
    changes: 'nothing',
  },
  /** The most that is kept between compilations. 0 keeps nothing. */
  cacheBytes: {
    kind: bytes,
    flag: {
      name: 'cache-size',
      placeholder: '<MIB>',
      help: ['language', `How much to keep between compilations. ${defaultCacheBytes / 2 ** 20} by default.`],
    },
    variable: 'SASSD_CACHE_SIZE',
    changes: 'nothing',
  },
} as const satisfies Record<string, Declaration>;

type Table = typeof optionTable;
export type OptionName = keyof Table;

/** The values of the options whose declarations have `Trait`. */
export type ValuesWith<Trait> = {
  -readonly [Name in keyof Table as Table[Name] extends Trait ? Name : never]?: Table[Name]['kind'] extends Kind<
    infer Value
  >
    ? Value
    : never;
};

export type OptionValues = Readonly<ValuesWith<unknown>>;

export const declarations = Object.entries(optionTable) as readonly [OptionName, Declaration][];
