/** How far a stylesheet may go before it fails with an error that names the limit. See docs/limits.md. */
export const limits = {
  /** Functions, mixins, content blocks and loads that are running at once. */
  callDepth: 10_000,
  /** Blocks, brackets and selector arguments inside one another in the source. */
  nesting: 1_000,
  /** How many times over the parser may read a stylesheet while it tries the meanings of ambiguous syntax. */
  rereading: 50,
  /** UTF-16 code units in one string. */
  stringLength: 2 ** 26,
  /** Items in one list or map. */
  collectionLength: 2 ** 24,
  /** Numerator and denominator units of one number. */
  unitCount: 1_000,
  /** Complex selectors in one selector list. */
  selectorListLength: 100_000,
  /** Simple selectors in one selector list, those inside pseudo selectors included. */
  selectorSize: 5_000_000,
  /** Simple selectors that `@extend`, or one selector function, may build or compare. */
  extendWork: 20_000_000,
  /** Queries that merging nested `@media` rules may give. */
  mediaQueryListLength: 100_000,
  /** Rules, declarations and comments in one module's CSS. */
  outputNodes: 4_000_000,
  /** UTF-16 code units of CSS. */
  outputLength: 2 ** 28,
  /** Bytes in one packet from the host. */
  packetBytes: 2 ** 28,
  /** MiB of heap for one compilation, on top of what the cache may hold. */
  memoryMiB: 1_024,
  /** Values, nested ones included, in the arguments of one call to the host. */
  callbackValues: 2 ** 20,
  /** Protobuf messages inside one another in a packet. A level of a Sass value takes two or three. */
  messageNesting: 4_000,
} as const;

/** The message for going past a limit, as in "Call depth exceeds the limit of 10000." */
export function limitMessage(what: string, limit: number): string {
  return `${what} exceeds the limit of ${limit}.`;
}

export function isLimitMessage(message: string): boolean {
  return / exceeds the (size )?limit/.test(message);
}

/** Runs `action` with other limits, for a thread that has less room. */
export function withLimits<Result>(others: { [Name in keyof typeof limits]?: number }, action: () => Result): Result {
  const usual = { ...limits };
  Object.assign(limits, others);
  try {
    return action();
  } finally {
    Object.assign(limits, usual);
  }
}
